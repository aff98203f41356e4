import { ListChecks } from "lucide-react";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { Panel } from "@/components/review/panel";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { EmptyState } from "@/components/ui/empty-state";
import { TextLink } from "@/components/ui/link";
import { counted } from "@/lib/views/labels";
import type { UnnamedOverview as Overview } from "@/lib/wire/policy";
import { ListHeading, Pager, type Paging } from "../paging";
import { policyHref } from "../policy-url";
import { UnnamedList } from "./unnamed-list";

export function UnnamedOverview({ action, page, onPage, onLeave }: Paging & { action: BoundAction }): ReactElement {
  const { data, error, isStale, reload } = useActionQuery<Overview>("policy-unnamed", action, { page });
  if (error) {
    const wayOut = { label: "Back to the policy", href: "/policy" };
    return <LoadFailure title="The columns can't be listed" error={error} onRetry={reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Loading the columns" />;
  const { column_count, model_count, models } = data;
  return (
    <div aria-busy={isStale} className="flex flex-col gap-4 aria-busy:opacity-60">
      <ListHeading onLeave={onLeave}>
        {column_count > 0 &&
          `${counted(column_count, "column")} that no rule names, in ${counted(model_count, "model")}. Each role gets them by a "*" rule, or else by the policy's default. Models with likely secrets or personal data come first.`}
      </ListHeading>
      {column_count === 0 && <EmptyState icon={ListChecks} title="A rule names every column" />}
      {models.map(({ name, label, columns }) => (
        <Panel
          key={name}
          title={label}
          actions={
            <TextLink aria-label={`Rules of ${label}`} href={policyHref({ model: name })}>
              Rules
            </TextLink>
          }
        >
          <UnnamedList model={name} columns={columns} />
        </Panel>
      ))}
      <Pager page={data.page} pages={data.pages} onPage={onPage} />
    </div>
  );
}
