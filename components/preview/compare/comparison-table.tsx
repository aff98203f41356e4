import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import type { ComparedField, ComparedSide, Pair } from "@/lib/wire/comparison";
import { FieldCell } from "./field-cell";
import { ReachCell, WriteCell, writeInWords } from "./side-cells";

export interface ComparisonTableProps {
  title: string;
  sides: Pair<ComparedSide>;
  fields: ComparedField[];
  onlyDifferences: boolean;
  onOnlyDifferences(isOn: boolean): void;
}

const WRITES = [
  ["update", "Changes it"],
  ["delete", "Deletes it"],
] as const;

// On a phone, a row's name takes a line of its own above the two sides.
const ROW = "max-sm:grid max-sm:grid-cols-2";
const CELL = "wrap-anywhere border-t px-3 py-2 text-left align-top";

export function ComparisonTable(props: ComparisonTableProps): ReactElement {
  const { title, sides, fields, onlyDifferences, onOnlyDifferences } = props;
  const [left, right] = sides;
  const differing = fields.filter(({ differs }) => differs);
  const isSeen = sides.some(({ writes }) => writes !== null);
  return (
    <Card className="overflow-hidden">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1 px-3 py-2.5">
        <h2 className="wrap-anywhere font-semibold text-lg">{title}</h2>
        <p role="status" className="mr-auto text-muted">
          {isSeen
            ? `${differing.length} of ${fields.length} fields ${differing.length === 1 ? "differs" : "differ"}`
            : "Neither sees this record"}
        </p>
        <label className="flex items-center gap-2">
          <Checkbox checked={onlyDifferences} onChange={({ target }) => onOnlyDifferences(target.checked)} />
          Only fields that differ
        </label>
      </div>
      <table aria-label={`${title}, side by side`} className="w-full table-fixed">
        <thead className="bg-subtle">
          <tr className={ROW}>
            <td className="w-48 border-t max-sm:hidden" />
            <SideHeader side={left} />
            <SideHeader side={right} />
          </tr>
        </thead>
        <tbody>
          <ComparedRow
            label="Sees the record"
            differs={left.reach?.kind !== right.reach?.kind}
            cells={[<ReachCell key="left" side={left} />, <ReachCell key="right" side={right} />]}
          />
          {isSeen && (
            <>
              {WRITES.map(([write, label]) => (
                <ComparedRow
                  key={write}
                  label={label}
                  differs={writeInWords(left, write) !== writeInWords(right, write)}
                  cells={[
                    <WriteCell key="left" side={left} write={write} />,
                    <WriteCell key="right" side={right} write={write} />,
                  ]}
                />
              ))}
              {(onlyDifferences ? differing : fields).map(({ name, label, differs, cells }) => (
                <ComparedRow
                  key={name}
                  label={label}
                  differs={differs}
                  cells={[
                    <FieldCell key="left" cell={cells[0]} explained={differs} />,
                    <FieldCell key="right" cell={cells[1]} explained={differs} />,
                  ]}
                />
              ))}
            </>
          )}
        </tbody>
      </table>
    </Card>
  );
}

function SideHeader({ side: { subject } }: { side: ComparedSide }): ReactElement {
  return (
    <th scope="col" className={clsx(CELL, "font-semibold")}>
      {subject.person ?? subject.role}{" "}
      <span className="font-normal text-muted">{subject.person === null ? "role" : `as ${subject.role}`}</span>
    </th>
  );
}

function ComparedRow({
  label,
  differs,
  cells,
}: {
  label: string;
  differs: boolean;
  cells: Pair<ReactNode>;
}): ReactElement {
  return (
    <tr className={clsx(ROW, differs && "bg-warning-soft/40")}>
      <th scope="row" className={clsx(CELL, "col-span-2 font-medium max-sm:pb-0")}>
        <span className="flex items-start justify-between gap-2">
          {label}{" "}
          {differs && (
            <Badge tone="warning" className="shrink-0">
              Differs
            </Badge>
          )}
        </span>
      </th>
      <td className={clsx(CELL, "max-sm:border-t-0")}>{cells[0]}</td>
      <td className={clsx(CELL, "max-sm:border-t-0")}>{cells[1]}</td>
    </tr>
  );
}
