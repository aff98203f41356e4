import { ArchiveRestore, Undo2 } from "lucide-react";
import { type ReactElement, useId } from "react";
import { AuditTime } from "@/components/audit/audit-time";
import { auditHref } from "@/components/audit/audit-url";
import { diffLines } from "@/components/audit/diff-lines";
import { DiffTable } from "@/components/audit/diff-table";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { FieldSpec } from "@/lib/views/field";
import { labelFor } from "@/lib/views/labels";
import type { RecordChange } from "@/lib/wire/record-audit";

interface ChangeCardProps {
  change: RecordChange;
  fields: FieldSpec[];
  canAudit: boolean;
  /** It was made to another record, which had this key before. */
  isOfEarlierRecord: boolean;
  restoreHref: string;
  onRevert: (() => void) | undefined;
}

const VERBS: Record<RecordChange["action"], string> = { create: "Created", update: "Changed", delete: "Deleted" };

export function ChangeCard(props: ChangeCardProps): ReactElement {
  const { change, fields, canAudit, isOfEarlierRecord, restoreHref, onRevert } = props;
  const bylineId = useId();
  const { before_snapshot: before, after_snapshot: after } = change;
  const lines = diffLines({ record: change, fields }).filter(({ state }) => state !== "unchanged");
  const canRevert = change.action === "update" && before !== null && lines.some(({ state }) => state === "changed");
  return (
    <Card className="overflow-hidden">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2">
        <div className="wrap-anywhere min-w-0 flex-1 basis-64">
          <p id={bylineId}>
            <span className="font-medium">
              {change.restores ? "Restored" : VERBS[change.action]}
              {change.user_id && ` by ${change.user_id}`}
            </span>{" "}
            <span className="text-muted">
              {change.active_role && `as ${change.active_role} `}·{" "}
              <AuditTime timestamp={change.timestamp} precision="seconds" />
            </span>
          </p>
          {isOfEarlierRecord && <p className="text-muted">Not this record: an earlier one that had the same key.</p>}
          {change.reason && <p className="whitespace-pre-wrap text-muted">Reason: {change.reason}</p>}
        </div>
        {canAudit && (
          <ButtonLink variant="ghost" size="sm" href={auditHref({ id: change.id })} aria-describedby={bylineId}>
            Audit record
          </ButtonLink>
        )}
        {isOfEarlierRecord && change.action === "delete" && onRevert && (
          <ButtonLink size="sm" href={restoreHref} aria-describedby={bylineId}>
            <ArchiveRestore /> Restore
          </ButtonLink>
        )}
        {canRevert && !isOfEarlierRecord && onRevert && (
          <Button size="sm" aria-describedby={bylineId} onClick={onRevert}>
            <Undo2 /> Revert
          </Button>
        )}
      </div>
      <div className="border-t">
        {lines.length === 0 ? (
          <p className="px-4 py-2 text-muted">{whyNoValues(change, fields)}</p>
        ) : (
          <DiffTable
            lines={lines}
            headings={{ before: before ? "Before" : undefined, after: after ? "After" : undefined }}
            unrecorded={<span className="text-muted">Changed, value not recorded</span>}
          />
        )}
      </div>
    </Card>
  );
}

function whyNoValues(change: RecordChange, fields: FieldSpec[]): string {
  if (change.withheld.some((part) => part.endsWith("_snapshot"))) return "Its values are withheld from your role.";
  if (change.before_snapshot || change.after_snapshot) return "Nothing that your role can see was changed.";
  const labels = change.changed_fields.map(
    (name) => fields.find((field) => field.name === name)?.label ?? labelFor(name),
  );
  return labels.length > 0 ? `${labels.join(", ")}: values not recorded.` : "No values were recorded.";
}
