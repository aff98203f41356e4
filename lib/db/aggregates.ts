import type { Column } from "../policy/catalogue.ts";
import type { DateUnit } from "../wire/aggregates.ts";
import type { Sql } from "./dialect.ts";

/** One result of a group: the cell to read, and what it sorts by. They differ where cells don't sort by their meaning. */
export interface Summary {
  cell: Sql;
  key: Sql;
}

/** The part of a dialect that groups and sums. */
export interface Aggregates {
  /** The column's value, for a GROUP BY on its `key`. */
  group(column: Column, reference: Sql): Summary;
  /** The first day of the unit that holds a date, in UTC. Weeks start on Monday. */
  bucket(column: Column, reference: Sql, unit: DateUnit): Sql;
  extreme(column: Column, reference: Sql, end: "min" | "max"): Summary;
  /** As decimal text. It neither rounds nor overflows. */
  exactSum(reference: Sql): Summary;
  /** As decimal text, rounded half away from zero. */
  exactAverage(reference: Sql, places: number): Summary;
  /** A float column as the argument of the engine's own `sum` and `avg`. */
  float(column: Column, reference: Sql): Sql;
}

export function sortedAsItIs(cell: Sql): Summary {
  return { cell, key: cell };
}
