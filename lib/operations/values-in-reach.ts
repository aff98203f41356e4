import { DatabaseFault } from "../db/fault.ts";
import type { Store } from "../db/statements/store.ts";
import { testValues } from "../db/statements/test-values.ts";
import type { ColumnValues } from "../db/statements/write-rows.ts";
import type { Column } from "../policy/catalogue.ts";
import { convertValue } from "../policy/convert-value.ts";
import type { Grant } from "../policy/grant.ts";
import { columnsOf, holdsForEveryRow, type Predicate } from "../policy/predicate.ts";
import { getOwn, type JsonObject, type JsonValue } from "../views/json.ts";
import type { RunContext } from "./context.ts";
import { storeFor } from "./record-operation.ts";

/**
 * Whether rows that are not in the table, such as snapshots or a proposed record, would be within the grant.
 * One that lacks a value which the rules test is not. Inside a transaction, pass its store.
 */
export async function valuesInReach(
  context: RunContext,
  grant: Grant,
  rows: JsonObject[],
  store: Store = storeFor(context, grant),
): Promise<boolean[]> {
  if (holdsForEveryRow(grant.rowsWithDeleted)) return rows.map(() => true);
  const columns = [...new Set(columnsOf(grant.rowsWithDeleted))];
  const candidates = rows.map((row) => testedValues(columns, row));
  const outcomes = await testEach(
    store,
    grant.rowsWithDeleted,
    candidates.filter((values) => values !== undefined),
  );
  return candidates.map((values) => values !== undefined && outcomes.shift() === true);
}

function testedValues(columns: Column[], row: JsonObject): ColumnValues | undefined {
  const values = new Map<Column, JsonValue>();
  for (const column of columns) {
    const held = getOwn(row, column.name);
    const converted =
      held === undefined ? undefined : held === null ? { value: null } : convertValue(column.type, held);
    if (!converted || !("value" in converted)) return undefined;
    values.set(column, converted.value);
  }
  return values;
}

/** A value that the column's present type refuses must cost only its own row the answer. */
async function testEach(store: Store, where: Predicate, rows: ColumnValues[]): Promise<boolean[]> {
  try {
    return await testValues(store, where, rows);
  } catch (error) {
    if (!(error instanceof DatabaseFault) || error.kind !== "bad_value") throw error;
    if (rows.length === 1) return [false];
    const outcomes: boolean[] = [];
    for (const row of rows) outcomes.push(...(await testEach(store, where, [row])));
    return outcomes;
  }
}
