import { sql } from "kysely";
import { type Aggregates, sortedAsItIs } from "../aggregates.ts";
import type { Dialect } from "../dialect.ts";

/** A quotient has the scale of its dividend, or 16 digits in all. These spare places keep it from rounding twice. */
const SPARE_PLACES = 20;

export function postgresAggregates(operand: Dialect["operand"]): Aggregates {
  return {
    group: (column, reference) => sortedAsItIs(operand(column, reference)),
    bucket({ type }, reference, unit) {
      // With a zone, `date_trunc` would follow the session's, which is the user's to set.
      const hasZone = type.kind === "timestamp" && type.zone === "required";
      const inUtc = hasZone ? sql`${reference} at time zone 'UTC'` : sql`cast(${reference} as timestamp)`;
      return sql`cast(date_trunc(${sql.lit(unit)}, ${inUtc}) as date)`;
    },
    extreme: (_column, reference, end) => sortedAsItIs(sql`${sql.raw(end)}(${reference})`),
    exactSum: (reference) => sortedAsItIs(sql`sum(${reference})`),
    exactAverage(reference, places) {
      const sum = sql`round(sum(${reference}), ${sql.lit(places + SPARE_PLACES)})`;
      return sortedAsItIs(sql`round(${sum} / count(${reference}), ${sql.lit(places)})`);
    },
    // A sum of `real` keeps only six digits, and a direct cast would make 0.1 into 0.10000000149.
    float: ({ type }, reference) =>
      type.kind === "float" && type.bits === 32 ? sql`cast(cast(${reference} as text) as float8)` : reference,
  };
}
