import { sql } from "kysely";
import type { DateUnit } from "../../wire/aggregates.ts";
import { type Aggregates, sortedAsItIs } from "../aggregates.ts";
import type { Dialect, Sql } from "../dialect.ts";
import { selected } from "./comparisons.ts";

/** A decimal has no more places than this. */
const MOST_PLACES = 30;

const DAYS_INTO: Record<DateUnit, (day: Sql) => Sql> = {
  day: () => sql`0`,
  week: (day) => sql`weekday(${day})`,
  month: (day) => sql`dayofmonth(${day}) - 1`,
  year: (day) => sql`dayofyear(${day}) - 1`,
};

export function mysqlAggregates(operand: Dialect["operand"]): Aggregates {
  return {
    group(column, reference) {
      const { kind } = column.type;
      const value = selected(column, reference);
      // The least of a group's spellings, so that the order of the rows does not choose one.
      if (kind === "text")
        return { cell: sql`convert(min(cast(convert(${value} using utf8mb4) as binary)) using utf8mb4)`, key: value };
      if (kind === "enum") return { cell: value, key: sql`${reference} + 0` };
      return { cell: value, key: column.comparable ? value : operand(column, reference) };
    },
    // The session is in UTC. A zero date falls in no bucket.
    bucket: (_column, reference, unit) =>
      sql`cast(date_sub(date(${reference}), interval ${DAYS_INTO[unit](reference)} day) as date)`,
    extreme: (column, reference, end) => sortedAsItIs(sql`${sql.raw(end)}(${selected(column, reference)})`),
    exactSum: (reference) => sortedAsItIs(sql`sum(${reference})`),
    exactAverage(reference, places) {
      // A quotient has the places of its dividend and a few more. Spare ones keep it from rounding twice.
      const sum = sql`sum(${reference}) * ${sql.raw(`1.${"0".repeat(MOST_PLACES)}`)}`;
      return sortedAsItIs(sql`round(${sum} / count(${reference}), ${sql.lit(Math.min(places, MOST_PLACES))})`);
    },
    // Through its digits, since a direct cast would make 0.1 into 0.10000000149. They are only six, so not where they lose any.
    float({ type }, reference) {
      if (type.kind !== "float" || type.bits !== 32) return sql`cast(${reference} as double)`;
      const printed = sql`cast(cast(${reference} as char) as double)`;
      return sql`if(cast(${printed} as float) = ${reference}, ${printed}, cast(${reference} as double))`;
    },
  };
}
