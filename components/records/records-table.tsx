"use client";

import { type ReactElement, useMemo } from "react";
import { pagePaths } from "@/components/api/paths";
import { HeaderCell, Row, Table } from "@/components/ui/table";
import type { ModelDescription, ViewSummary } from "@/lib/wire/models";
import type { Order, RecordRow } from "@/lib/wire/records";
import { withFields } from "./chosen-view";
import { ColumnHeader } from "./column-header";
import { onGridKey } from "./grid/grid-keys";
import { PageCheckbox } from "./grid/page-checkbox";
import type { RecordGrid } from "./grid/use-record-grid";
import { OpenableRow } from "./openable-row";
import { RecordCell } from "./record-cell";
import { RelationCell } from "./relation-cell";
import { useRecordsTable } from "./use-records-table";

export interface RecordsTableProps {
  description: ModelDescription;
  /** The view that the rows were read through, which sets the columns and their order. */
  view: ViewSummary | undefined;
  rows: RecordRow[];
  order?: Order[];
  /** Makes the headers sort. */
  onOrderChange?: (order: Order[]) => void;
  /** Where a row or a reference leads: by default, to the record's page. With null, nothing is a link. */
  recordHref?: ((model: string, key: string) => string) | null;
  /** Adds the keys, the selection, the side panel and the editing of cells. */
  grid?: RecordGrid;
}

const NO_ORDER: Order[] = [];

/** Shows rows and fetches nothing. Put it in a box that scrolls, and that can take the focus unless there is a `grid`. */
export function RecordsTable(props: RecordsTableProps): ReactElement {
  const { description, view, rows, grid, order = NO_ORDER, onOrderChange, recordHref = pagePaths.record } = props;
  const { fields } = useMemo(() => (view ? withFields(description, view.fields) : description), [description, view]);
  // A foreign key's own column already shows the related row's name.
  const relations = (view?.relations ?? []).filter(
    ({ name }) => !fields.some(({ reference }) => reference?.relation === name),
  );
  const table = useRecordsTable({ fields, rows, order, onOrderChange });
  const columns = table.getAllLeafColumns().flatMap((column) => {
    const field = column.columnDef.meta?.field;
    return field ? [{ column, field }] : [];
  });
  const rowHref = description.has_key ? recordHref : null;
  return (
    <Table
      ref={grid?.focus.ref}
      role={grid && "grid"}
      aria-multiselectable={grid?.selection && true}
      onKeyDown={grid && ((event) => onGridKey(grid, event))}
      aria-label={description.label}
    >
      <thead>
        <tr>
          {rowHref && (
            <HeaderCell className="w-px pr-0!">
              {grid?.selection && <PageCheckbox selection={grid.selection} />}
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
          {relations.map(({ name, label }) => (
            <HeaderCell key={name}>{label}</HeaderCell>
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
              grid={grid}
              isLabel={description.label_fields.includes(field.name)}
              recordHref={recordHref}
            />
          ));
          for (const relation of relations) {
            cells.push(
              <RelationCell key={`relation:${relation.name}`} relation={relation} row={row} recordHref={recordHref} />,
            );
          }
          if (!rowHref) return <Row key={id}>{cells}</Row>;
          const href = row.key === null ? undefined : rowHref(description.name, row.key);
          return (
            <OpenableRow key={id} href={href} row={row} grid={grid}>
              {cells}
            </OpenableRow>
          );
        })}
      </tbody>
    </Table>
  );
}
