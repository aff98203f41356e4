"use client";

import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { HeaderCell, Row, Table } from "@/components/ui/table";
import type { ModelDescription } from "@/lib/wire/models";
import type { Order, RecordRow } from "@/lib/wire/records";
import { ColumnHeader } from "./column-header";
import { OpenableRow } from "./openable-row";
import { RecordCell } from "./record-cell";
import { useRecordsTable } from "./use-records-table";

export interface RecordsTableProps {
  description: ModelDescription;
  rows: RecordRow[];
  order?: Order[];
  /** Makes the headers sort. */
  onOrderChange?: (order: Order[]) => void;
  /** Where a row or a reference leads: by default, to the record's page. With null, nothing is a link. */
  recordHref?: ((model: string, key: string) => string) | null;
}

const NO_ORDER: Order[] = [];

/** Shows rows and fetches nothing. Put it in a box that scrolls and can take the focus. */
export function RecordsTable(props: RecordsTableProps): ReactElement {
  const { description, rows, order = NO_ORDER, onOrderChange, recordHref = pagePaths.record } = props;
  const table = useRecordsTable({ fields: description.fields, rows, order, onOrderChange });
  const columns = table.getAllLeafColumns().flatMap((column) => {
    const field = column.columnDef.meta?.field;
    return field ? [{ column, field }] : [];
  });
  const rowHref = description.has_key ? recordHref : null;
  return (
    <Table aria-label={description.label}>
      <thead>
        <tr>
          {rowHref && (
            <HeaderCell className="w-px pr-0!">
              <span className="sr-only">Open</span>
            </HeaderCell>
          )}
          {columns.map(({ column, field }) => (
            <ColumnHeader
              key={column.id}
              field={field}
              direction={column.getIsSorted()}
              onSort={column.getCanSort() ? column.getToggleSortingHandler() : undefined}
            />
          ))}
        </tr>
      </thead>
      <tbody>
        {table.getRowModel().rows.map(({ id, original: row }) => {
          const cells = columns.map(({ column, field }) => (
            <RecordCell
              key={column.id}
              field={field}
              row={row}
              isLabel={description.label_fields.includes(field.name)}
              recordHref={recordHref}
            />
          ));
          if (!rowHref) return <Row key={id}>{cells}</Row>;
          const href = row.key === null ? undefined : rowHref(description.name, row.key);
          return (
            <OpenableRow key={id} href={href} label={row.label ?? row.key ?? "record"}>
              {cells}
            </OpenableRow>
          );
        })}
      </tbody>
    </Table>
  );
}
