import clsx from "clsx";
import type { ReactElement } from "react";
import { TextLink } from "@/components/ui/link";
import { Cell } from "@/components/ui/table";
import { FieldValue } from "@/components/values/field-value";
import { valueText } from "@/components/values/format";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn } from "@/lib/views/json";
import type { RecordRow } from "@/lib/wire/records";
import { useContentWidth } from "./column-settings/column-layout";
import { isRightAligned } from "./columns";
import { CellButton } from "./grid/cell-button";
import type { RecordGrid } from "./grid/use-record-grid";

export interface RecordCellProps {
  field: FieldSpec;
  row: RecordRow;
  /** Whether the field is part of the row's name. */
  isLabel: boolean;
  recordHref: ((model: string, key: string) => string) | null;
  grid?: RecordGrid;
}

// About what fits in a cell. Longer text is cut off, so its tooltip has all of it.
const LONG_TEXT = 36;

export function RecordCell({ field, row, isLabel, recordHref, grid }: RecordCellProps): ReactElement {
  const value = getOwn(row.values, field.name);
  const truncated = row.truncated?.includes(field.name);
  const text = value === undefined || truncated || field.action !== "allow" ? "" : valueText(value);
  const target = field.reference && row.references && getOwn(row.references, field.reference.relation);
  const isRight = isRightAligned(field);
  const contentWidth = useContentWidth(field.name, !isRight);
  return (
    <Cell
      data-column={field.name}
      className={clsx("group/cell relative -outline-offset-2", isRight && "text-right", isLabel && "font-medium")}
    >
      <div
        title={target ? `${field.label}: ${text}` : text.length > LONG_TEXT ? text : undefined}
        style={contentWidth}
        // The padding leaves room for a focus ring. A number is never cut short.
        className={clsx("-mx-1 box-content truncate p-1", !isRight && "max-w-80")}
      >
        {!field.reference || !target ? (
          <FieldValue field={field} value={value} truncated={truncated} layout="line" />
        ) : recordHref && target.key !== null ? (
          <TextLink href={recordHref(field.reference.model, target.key)}>{target.label}</TextLink>
        ) : (
          target.label
        )}
      </div>
      {grid?.mayUpdate && <CellButton grid={grid} row={row} field={field} />}
    </Cell>
  );
}
