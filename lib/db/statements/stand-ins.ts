import { randomInt } from "node:crypto";
import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { Model } from "../../policy/policy.ts";
import { columnOf, type Store } from "./store.ts";
import type { ColumnValues } from "./write-rows.ts";

const FARTHEST_TRIAL_KEY = 10_000n;

/** Only the first stand-in of a transaction leaves a gap, or a long rehearsal would run out of numbers. */
const pastGap = new WeakSet<Store>();

/**
 * Adds numbers for the key columns that a sequence would fill, for an insert that is to be rolled back: a rollback does
 * not undo a sequence. They lie a little past the highest in use, clear of the rows that others are inserting.
 */
export async function withStandInKeys(store: Store, model: Model, given: ColumnValues): Promise<ColumnValues> {
  const { dialect } = store;
  const columns = model.keyColumns.filter(
    (column) => dialect.overrideSequences && column.generated && column.privileges.insert && !given.has(column),
  );
  const values = new Map(given);
  for (const column of columns.filter(({ type }) => type.kind === "integer")) {
    const step = BigInt(pastGap.has(store) ? 1 : randomInt(100, 1000));
    values.set(column, String((await highestOf(store, model, column)) + step));
    pastGap.add(store);
  }
  return dialect.countsRolledBackKeys ? withoutFarKeys(store, model, values) : values;
}

/** Leaves the engine to number a row whose own number, though rolled back, could use up the column's range. */
async function withoutFarKeys(store: Store, model: Model, given: ColumnValues): Promise<ColumnValues> {
  const values = new Map(given);
  for (const [column, value] of given) {
    if (column.generated !== "by_default" || column.type.kind !== "integer" || value === null) continue;
    if (BigInt(String(value)) > (await highestOf(store, model, column)) + FARTHEST_TRIAL_KEY) values.delete(column);
  }
  return values;
}

async function highestOf(store: Store, { table }: Model, column: Column): Promise<bigint> {
  const { rows } = await store.execute(
    sql`select max(${columnOf(column)}) as highest from ${store.dialect.table(table)} as t`,
  );
  return BigInt(String(rows[0]?.highest ?? 0));
}
