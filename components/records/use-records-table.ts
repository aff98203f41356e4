import {
  createColumnHelper,
  functionalUpdate,
  metaHelper,
  type ReactTable,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { useMemo } from "react";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn } from "@/lib/views/json";
import type { Order, RecordRow } from "@/lib/wire/records";
import { fieldsIn } from "./columns";

const features = tableFeatures({ rowSortingFeature, columnMeta: metaHelper<{ field: FieldSpec }>() });
const helper = createColumnHelper<typeof features, RecordRow>();

// The table keeps columns in plain objects, where a bare `__proto__` would not be a key.
const ID_PREFIX = "field:";

export interface RecordsTableOptions {
  fields: FieldSpec[];
  rows: RecordRow[];
  order: Order[];
  onOrderChange: ((order: Order[]) => void) | undefined;
}

/** The server sorts. The table only turns presses on headers into the next order. */
export function useRecordsTable({
  fields,
  rows,
  order,
  onOrderChange,
}: RecordsTableOptions): ReactTable<typeof features, RecordRow> {
  const columns = useMemo(
    () =>
      helper.columns(
        fieldsIn(rows, fields).map((field) =>
          helper.accessor((row): unknown => getOwn(row.values, field.name), {
            id: ID_PREFIX + field.name,
            enableSorting: field.sortable,
            meta: { field },
          }),
        ),
      ),
    [fields, rows],
  );
  const sorting = useMemo(
    () => order.map(({ field, direction }) => ({ id: ID_PREFIX + field, desc: direction === "desc" })),
    [order],
  );
  return useTable({
    features,
    columns,
    data: rows,
    state: { sorting },
    manualSorting: true,
    sortDescFirst: false,
    enableSorting: onOrderChange !== undefined,
    onSortingChange: (updater) =>
      onOrderChange?.(
        functionalUpdate(updater, sorting).map(({ id, desc }) => ({
          field: id.slice(ID_PREFIX.length),
          direction: desc ? "desc" : "asc",
        })),
      ),
  });
}
