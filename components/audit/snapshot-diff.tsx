import { type ReactElement, useId, useState } from "react";
import { Panel } from "@/components/review/panel";
import { Checkbox } from "@/components/ui/checkbox";
import { Explained } from "@/components/ui/tooltip";
import type { AuditDetail } from "@/lib/wire/audit";
import { diffLines } from "./diff-lines";
import { DiffTable } from "./diff-table";

export function SnapshotDiff({ detail }: { detail: AuditDetail }): ReactElement | null {
  const toggleId = useId();
  const [showsAll, setShowsAll] = useState(false);
  const lines = diffLines(detail);
  if (lines.length === 0) return null;
  const { before_snapshot, after_snapshot } = detail.record;
  const headings = { before: before_snapshot ? "Before" : undefined, after: after_snapshot ? "After" : undefined };
  const changes = lines.filter(({ state }) => state !== "unchanged");
  const shown = showsAll ? lines : changes;
  const mayHideChanges = lines.some(
    ({ state, field }) => state === "unchanged" && (field.action === "mask" || field.action === "redact"),
  );
  const toggle = changes.length < lines.length && (
    <label htmlFor={toggleId} className="flex items-center gap-2 text-muted">
      <Checkbox id={toggleId} checked={showsAll} onChange={(event) => setShowsAll(event.target.checked)} />
      Show unchanged fields
    </label>
  );
  return (
    <Panel title="Changes" actions={toggle}>
      {shown.length === 0 ? (
        <p className="px-4 py-3 text-muted">Nothing that your role can see was changed.</p>
      ) : (
        <DiffTable lines={shown} headings={headings} unrecorded={<NotRecorded />} />
      )}
      {mayHideChanges && (
        <p className="border-t px-4 py-2 text-faint text-xs">
          A masked or redacted field counts as changed only if what you see of it differs.
        </p>
      )}
    </Panel>
  );
}

function NotRecorded(): ReactElement {
  return (
    <Explained
      explanation="No role can read this field back, so the log keeps only the fact that it changed."
      className="text-left text-muted underline decoration-line-strong decoration-dotted underline-offset-4"
    >
      Changed, value not recorded
    </Explained>
  );
}
