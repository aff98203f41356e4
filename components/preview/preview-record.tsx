import { Lock } from "lucide-react";
import type { ReactElement } from "react";
import { CreatePreview, RecordPreview } from "@/components/form/record-preview";
import { chosenView } from "@/components/records/chosen-view";
import { formUnderView } from "@/components/records/record-view";
import { RelatedRows } from "@/components/records/related-rows";
import { Badge } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { EmptyState } from "@/components/ui/empty-state";
import type { PreviewContent } from "@/lib/wire/preview";

const DELETE_WORDS = { allow: "May delete", require_approval: "Deleting needs approval", deny: "May not delete" };

export interface PreviewRecordProps {
  content: Extract<PreviewContent, { kind: "record" | "edit" | "create" }>;
  role: string;
  recordHref(model: string, key: string): string;
}

export function PreviewRecord({ content, role, recordHref }: PreviewRecordProps): ReactElement {
  const { label, permissions, require_reason, read_only_reason } = content.description;
  const whyNot = (verb: string): string => read_only_reason ?? `The ${role} role may not ${verb} records in ${label}.`;
  if (content.kind === "create" && permissions.create === "deny") {
    return (
      <EmptyState icon={Lock} title="No create form">
        {whyNot("create")}
      </EmptyState>
    );
  }
  const view = chosenView(content.description, "detail");
  const isLocked = content.kind === "edit" && permissions.update === "deny";
  const needsApproval =
    content.kind !== "record" && permissions[content.kind === "edit" ? "update" : "create"] === "require_approval";
  return (
    <div className="flex max-w-3xl flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="wrap-anywhere mr-auto font-semibold text-lg">
          {content.kind === "create" ? `New record in ${label}` : (content.row.label ?? content.row.key)}
        </h2>
        {content.kind !== "record" && !isLocked && require_reason && <Badge>Saving needs a reason</Badge>}
        {needsApproval && <Badge>Saving needs approval</Badge>}
        {content.kind !== "create" && <Badge>{DELETE_WORDS[permissions.delete]}</Badge>}
      </div>
      {isLocked && <Banner icon={Lock}>{whyNot("change")} It gets this page in place of a form.</Banner>}
      {content.kind === "create" ? (
        <CreatePreview fields={content.fields} />
      ) : (
        <RecordPreview
          {...formUnderView(content.description, content.kind === "edit" ? content.fields : [], view)}
          row={content.row}
          recordHref={recordHref}
        />
      )}
      {content.kind !== "create" && <RelatedRows view={view} row={content.row} />}
    </div>
  );
}
