import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { StatementOptions } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";
import type { Cursor, Snapshot } from "../snapshot.ts";
import { and, conditionOf } from "./condition.ts";
import { type OrderTerm, orderClause } from "./keyset.ts";
import type { RowSource } from "./select-rows.ts";
import { Selection, type StoredRow } from "./selection.ts";

/** About how many bytes of large values one batch holds. A single row may hold more. */
const BATCH_BYTES = 4 * 1024 * 1024;

export interface ScanQuery extends RowSource, StatementOptions {
  columns: Column[];
  order: OrderTerm[];
  batchRows: number;
}

/**
 * Every matching row once, with whole values, in batches of bounded size. One cursor reads all rows, with lengths in
 * place of large values. Those say how many rows to take from a second, which reads only the rows that have any.
 */
export async function* scanRows(snapshot: Snapshot, dialect: Dialect, query: ScanQuery): AsyncGenerator<StoredRow[]> {
  const { table, where, columns, order, batchRows, timeoutMs } = query;
  const open = (selection: Selection, ...conditions: Sql[]): Promise<Cursor> =>
    snapshot.openCursor(
      sql`select ${selection.toSql(dialect)} from ${dialect.table(table)} as t
        where ${and([conditionOf(dialect, where), ...conditions])} ${orderClause(order)}`,
      { timeoutMs },
    );
  const bounded = new Selection().bounded(columns);
  const whole = new Selection().whole(columns);
  const sizeOf = (row: StoredRow): number | undefined => {
    const overflows = columns.flatMap((column) => row.overflow(column) ?? []);
    return overflows.length > 0 ? overflows.reduce((sum, { length }) => sum + length, 0) : undefined;
  };

  const allRows = await open(bounded);
  let largeRows: Cursor | undefined;
  async function completed(batch: SizedRow[]): Promise<StoredRow[]> {
    const count = batch.filter(({ size }) => size !== undefined).length;
    if (count === 0) return batch.map(({ row }) => row);
    largeRows ??= await open(whole, bounded.overflowCondition(dialect));
    const found = (await largeRows.fetch(count, { timeoutMs })).values();
    return batch.map(({ row, size }) => {
      if (size === undefined) return row;
      const { value } = found.next();
      if (!value) throw new Error("The table gave other rows when it was read again in the same snapshot.");
      return whole.read(dialect, value);
    });
  }

  for (let isDone = false; !isDone; ) {
    const rows = (await allRows.fetch(batchRows, { timeoutMs })).map((row) => bounded.read(dialect, row));
    isDone = rows.length < batchRows;
    for (const batch of inBatches(rows.map((row) => ({ row, size: sizeOf(row) })))) yield await completed(batch);
  }
}

interface SizedRow {
  row: StoredRow;
  /** The bytes that were left unread. Undefined when the row is whole. */
  size: number | undefined;
}

function* inBatches(rows: SizedRow[]): Generator<SizedRow[]> {
  let start = 0;
  let bytes = 0;
  for (const [at, { size = 0 }] of rows.entries()) {
    bytes += size;
    if (bytes < BATCH_BYTES && at < rows.length - 1) continue;
    yield rows.slice(start, at + 1);
    start = at + 1;
    bytes = 0;
  }
}
