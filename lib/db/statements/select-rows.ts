import { sql } from "kysely";
import type { Column, Table } from "../../policy/catalogue.ts";
import type { Predicate } from "../../policy/predicate.ts";
import type { Cell } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { and, cellsCondition, conditionOf } from "./condition.ts";
import { afterCondition, type OrderTerm, orderClause } from "./keyset.ts";
import type { Selection, StoredRow } from "./selection.ts";
import type { Store } from "./store.ts";

export interface RowSource {
  table: Table;
  where: Predicate;
}

/** Where a page starts: past the row whose ordered cells are `after`, and then `skip` rows on. */
export interface Position {
  after: Cell[] | undefined;
  skip: number;
}

export interface PageQuery extends RowSource {
  selection: Selection;
  order: OrderTerm[];
  position: Position;
  limit: number;
  /** Keeps the rows locked until the transaction ends. */
  lock?: boolean;
}

export interface CellQuery extends RowSource {
  selection: Selection;
  columns: Column[];
  cells: Cell[];
  /** Keeps the row locked until the transaction ends. */
  lock?: boolean;
}

export async function selectPage(store: Store, query: PageQuery): Promise<StoredRow[]> {
  const { dialect } = store;
  const { table, where, selection, order, position, limit } = query;
  const after = position.after ? [afterCondition(dialect, order, position.after)] : [];
  const offset = position.skip > 0 ? sql`offset ${sql.lit(position.skip)}` : sql``;
  const { rows } = await store.execute(
    sql`select ${selection.toSql(dialect)} from ${dialect.table(table)} as t
      where ${and([conditionOf(dialect, where), ...after])} ${orderClause(order)} limit ${sql.lit(limit)} ${offset}
      ${query.lock ? dialect.forUpdate : sql``}`,
  );
  return rows.map((row) => selection.read(dialect, row));
}

/** A row whose columns hold these cells: the only one, when they are its key. */
export async function selectByCells(store: Store, query: CellQuery): Promise<StoredRow | undefined> {
  const { dialect } = store;
  const { table, where, selection, columns, cells, lock } = query;
  const { rows } = await store
    .execute(
      sql`select ${selection.toSql(dialect)} from ${dialect.table(table)} as t
      where ${and([cellsCondition(dialect, columns, cells), conditionOf(dialect, where)])}
      limit 1 ${lock ? dialect.forUpdate : sql``}`,
    )
    .catch((error: unknown) => Promise.reject(lock ? asLockWait(error) : error));
  return rows[0] && selection.read(dialect, rows[0]);
}

/** Counts no further than `most`. */
export async function countRows(store: Store, { table, where }: RowSource, most: number): Promise<number> {
  const { dialect } = store;
  const { rows } = await store.execute(
    sql`select count(*) as total from (
      select 1 as present from ${dialect.table(table)} as t where ${conditionOf(dialect, where)} limit ${sql.lit(most)}
    ) as counted`,
  );
  return Number(rows[0]?.total);
}

/** One row is found at once, so the time went on its lock. PostgreSQL starts that wait afresh for each writer ahead. */
function asLockWait(error: unknown): unknown {
  const isTimeout = error instanceof DatabaseFault && error.kind === "timeout";
  return isTimeout ? new DatabaseFault("locked", error.code, error.message) : error;
}
