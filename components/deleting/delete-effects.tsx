import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { toApiError } from "@/components/api/api-error";
import { pagePaths } from "@/components/api/paths";
import { Banner } from "@/components/ui/banner";
import { Link } from "@/components/ui/link";
import type { Tone } from "@/components/ui/tone";
import { counted } from "@/lib/views/labels";
import type { AffectedRecords, DeletePreview } from "@/lib/wire/delete-preview";

/** What a delete would do to other records, or what stops it. `preview` comes from `useDeletePreview`. */
export function DeleteEffects({ preview }: { preview: UseQueryResult<DeletePreview> }): ReactElement {
  return (
    <div aria-live="polite" className="flex flex-col gap-2">
      {preview.data ? (
        <Effects preview={preview.data} />
      ) : preview.error ? (
        <Banner tone="warning" title="Could not check what else this affects">
          {toApiError(preview.error).message}
        </Banner>
      ) : (
        <p className="text-muted">Checking what else this affects…</p>
      )}
    </div>
  );
}

function Effects({ preview }: { preview: DeletePreview }): ReactElement {
  const { deleted, set_null, set_default, blocked_by } = preview;
  if (preview.is_soft)
    return <p className="text-muted">The data stays in the database, and no other record changes.</p>;
  if (blocked_by.length > 0) return <Group tone="warning" title="Other records stand in the way" of={blocked_by} />;
  if (deleted.length + set_null.length + set_default.length === 0)
    return <p className="text-muted">No other record that you can see is affected.</p>;
  return (
    <>
      <Group tone="warning" title="These are deleted too" of={deleted} />
      <Group tone="neutral" title="These stay, with their reference set to NULL" of={set_null} />
      <Group tone="neutral" title="These stay, with their reference set to its default" of={set_default} />
    </>
  );
}

interface GroupProps {
  tone: Tone;
  title: string;
  of: (AffectedRecords & { why?: string })[];
}

function Group({ tone, title, of }: GroupProps): ReactElement | null {
  if (of.length === 0) return null;
  return (
    <Banner tone={tone} title={title}>
      <ul>
        {of.map(({ model, label, count, is_capped, filters, why }) => (
          <li key={`${model} ${why}`}>
            {filters ? (
              <Link href={pagePaths.filtered(model, filters)} className="underline underline-offset-2">
                {label}
              </Link>
            ) : (
              label
            )}
            : {is_capped && "at least "}
            {counted(count, "record")}
            {why && `. ${why}`}
          </li>
        ))}
      </ul>
    </Banner>
  );
}
