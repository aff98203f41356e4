// Each statement here writes exactly one row, or throws so that its transaction rolls back.
import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { Model } from "../../policy/policy.ts";
import type { JsonValue } from "../../views/json.ts";
import type { Cell, CellRow } from "../database.ts";
import type { Sql } from "../dialect.ts";
import { wrongRowCount } from "../fault.ts";
import { cellsCondition } from "./condition.ts";
import type { StoredRow } from "./selection.ts";
import { withStandInKeys } from "./stand-ins.ts";
import type { Store } from "./store.ts";

/** Checked wire values, by column. */
export type ColumnValues = ReadonlyMap<Column, JsonValue>;

export function keyCellsOf(model: Model, row: StoredRow): Cell[] {
  return model.keyColumns.map((column) => row.cell(column));
}

/** Gives the new row's key. */
export function insertRow(store: Store, model: Model, values: ColumnValues): Promise<Cell[]> {
  return insert(store, model, values, sql``);
}

/** For a transaction that will be rolled back. It draws no key from a sequence. */
export async function insertTrialRow(store: Store, model: Model, values: ColumnValues): Promise<Cell[]> {
  return insert(store, model, await withStandInKeys(store, model, values), store.dialect.overrideSequences ?? sql``);
}

/** For a row that comes back with the numbers that sequences once gave it. */
export async function reinsertRow(store: Store, model: Model, values: ColumnValues): Promise<Cell[]> {
  const { overrideSequences = sql``, advanceSequence } = store.dialect;
  const key = await insert(store, model, values, overrideSequences);
  for (const [column, value] of values) {
    const isNumbered = column.generated && column.type.kind === "integer" && value !== null;
    if (isNumbered && advanceSequence) await store.execute(advanceSequence(model.table, column, String(value)));
  }
  return key;
}

async function insert(store: Store, model: Model, values: ColumnValues, overriding: Sql): Promise<Cell[]> {
  const { dialect } = store;
  if (dialect.rowWriter) return dialect.rowWriter.insert(store, model, values);
  const names = [...values.keys()].map((column) => sql.id(column.name));
  const cells = [...values].map(([column, value]) => dialect.encode(column, value));
  const content =
    values.size > 0 ? sql`(${sql.join(names)}) ${overriding} values (${sql.join(cells)})` : sql`default values`;
  return writeOne(
    store,
    model,
    sql`insert ${dialect.refuseConflicts(model.table)} into ${dialect.table(model.table)} ${content}`,
  );
}

/** Gives the row's key afterwards. */
export async function updateRow(store: Store, model: Model, row: StoredRow, values: ColumnValues): Promise<Cell[]> {
  const { dialect } = store;
  if (dialect.rowWriter) return dialect.rowWriter.update(store, model, keyCellsOf(model, row), values);
  const assignments = [...values].map(([column, value]) => {
    const stored = column.privileges.select ? row.cell(column) : undefined;
    return sql`${sql.id(column.name)} = ${dialect.encode(column, value, stored)}`;
  });
  const where = cellsCondition(dialect, model.keyColumns, keyCellsOf(model, row));
  return writeOne(
    store,
    model,
    sql`update ${dialect.refuseConflicts(model.table)} ${dialect.table(model.table)} as t set ${sql.join(assignments)} where ${where}`,
  );
}

export async function deleteRow(store: Store, model: Model, row: StoredRow): Promise<void> {
  if (store.dialect.rowWriter) return store.dialect.rowWriter.delete(store, model, keyCellsOf(model, row));
  const where = cellsCondition(store.dialect, model.keyColumns, keyCellsOf(model, row));
  await writeOne(store, model, sql`delete from ${store.dialect.table(model.table)} as t where ${where}`);
}

async function writeOne(store: Store, { keyColumns }: Model, statement: Sql): Promise<Cell[]> {
  const key = keyColumns.map((column, at) => sql`${sql.id(column.name)} as ${sql.raw(`k${at}`)}`);
  const { rows } = await store.execute(sql`${statement} returning ${sql.join(key)}`);
  const row: CellRow | undefined = rows[0];
  if (!row || rows.length > 1) throw wrongRowCount(rows.length);
  return keyColumns.map((_column, at) => row[`k${at}`] ?? null);
}
