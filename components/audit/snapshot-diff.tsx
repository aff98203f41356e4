import clsx from "clsx";
import { type ReactElement, useId, useState } from "react";
import { Panel } from "@/components/review/panel";
import { Checkbox } from "@/components/ui/checkbox";
import { Explained } from "@/components/ui/tooltip";
import { FieldValue } from "@/components/values/field-value";
import type { AuditDetail } from "@/lib/wire/audit";
import { type DiffLine, diffLines } from "./diff-lines";

type Side = "before" | "after";

const SIDES: Record<Side, { label: string; tint: string }> = {
  before: { label: "Before", tint: "bg-danger-soft/60" },
  after: { label: "After", tint: "bg-success-soft/60" },
};
const CELL = "border-t px-3 py-2 text-left align-top first:pl-4";

export function SnapshotDiff({ detail }: { detail: AuditDetail }): ReactElement | null {
  const toggleId = useId();
  const [showsAll, setShowsAll] = useState(false);
  const lines = diffLines(detail);
  if (lines.length === 0) return null;
  const sides = (["before", "after"] as const).filter((side) => detail.record[`${side}_snapshot`] !== null);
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
        <table className="w-full table-fixed">
          <thead className="bg-subtle text-muted text-xs">
            <tr className="*:px-3 *:py-2 *:text-left *:font-medium *:first:pl-4">
              <th scope="col" className="w-1/4">
                Field
              </th>
              {sides.map((side) => (
                <th key={side} scope="col">
                  {SIDES[side].label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((line) => (
              <Line key={line.id} line={line} sides={sides} />
            ))}
          </tbody>
        </table>
      )}
      {mayHideChanges && (
        <p className="border-t px-4 py-2 text-faint text-xs">
          A masked or redacted field counts as changed only if what you see of it differs.
        </p>
      )}
    </Panel>
  );
}

function Line({ line, sides }: { line: DiffLine; sides: Side[] }): ReactElement {
  const isTinted = line.state !== "unchanged" && sides.length > 1;
  return (
    <tr className={clsx(line.state === "unchanged" && "text-muted")}>
      <th
        scope="row"
        className={clsx(CELL, "wrap-anywhere", line.state === "unchanged" ? "font-normal" : "font-medium")}
      >
        {[line.label, ...line.path].join(" › ")}
      </th>
      {line.state === "not_recorded" ? (
        <td colSpan={sides.length} className={CELL}>
          <Explained
            explanation="No role can read this field back, so the log keeps only the fact that it changed."
            className="text-left text-muted underline decoration-line-strong decoration-dotted underline-offset-4"
          >
            Changed, value not recorded
          </Explained>
        </td>
      ) : (
        sides.map((side) => (
          <td key={side} className={clsx(CELL, isTinted && SIDES[side].tint)}>
            {line[side] === undefined ? (
              <span className="text-faint italic">absent</span>
            ) : (
              <FieldValue field={line.field} value={line[side]} />
            )}
          </td>
        ))
      )}
    </tr>
  );
}
