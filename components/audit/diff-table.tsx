import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";
import { FieldValue } from "@/components/values/field-value";
import type { DiffLine } from "./diff-lines";

type Side = "before" | "after";

/** A side with no heading is left out. */
export type DiffHeadings = Partial<Record<Side, string>>;

export interface DiffTableProps {
  lines: DiffLine[];
  headings: DiffHeadings;
  /** Stands for the values of a field that is known only to change. */
  unrecorded: ReactNode;
}

const TINTS: Record<Side, string> = { before: "bg-danger-soft/60", after: "bg-success-soft/60" };
const CELL = "border-t px-3 py-2 text-left align-top first:pl-4";

export function DiffTable({ lines, headings, unrecorded }: DiffTableProps): ReactElement {
  const sides = (["before", "after"] as const).filter((side) => headings[side] !== undefined);
  return (
    <table className="w-full table-fixed">
      <thead className="bg-subtle text-muted text-xs">
        <tr className="*:px-3 *:py-2 *:text-left *:font-medium *:first:pl-4">
          <th scope="col" className="w-1/3 sm:w-1/4">
            Field
          </th>
          {sides.map((side) => (
            <th key={side} scope="col">
              {headings[side]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map((line) => (
          <Line key={line.id} line={line} sides={sides} unrecorded={unrecorded} />
        ))}
      </tbody>
    </table>
  );
}

function Line({ line, sides, unrecorded }: { line: DiffLine; sides: Side[]; unrecorded: ReactNode }): ReactElement {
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
          {unrecorded}
        </td>
      ) : (
        sides.map((side) => (
          <td key={side} className={clsx(CELL, isTinted && TINTS[side])}>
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
