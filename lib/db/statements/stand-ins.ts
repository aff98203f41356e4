import { randomInt } from "node:crypto";
import { sql } from "kysely";
import type { Model } from "../../policy/policy.ts";
import { columnOf, type Store } from "./store.ts";
import type { ColumnValues } from "./write-rows.ts";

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
    const { rows } = await store.execute(
      sql`select max(${columnOf(column)}) as highest from ${dialect.table(model.table)} as t`,
    );
    values.set(
      column,
      String(BigInt(String(rows[0]?.highest ?? 0)) + BigInt(pastGap.has(store) ? 1 : randomInt(100, 1000))),
    );
    pastGap.add(store);
  }
  return values;
}
