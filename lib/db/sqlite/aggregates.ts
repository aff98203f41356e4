// A column may hold one value in several forms, and cells of the wrong type. The `louver_` functions are in `functions.ts`.
import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { DateUnit } from "../../wire/aggregates.ts";
import { type Aggregates, type Summary, sortedAsItIs } from "../aggregates.ts";
import type { Sql } from "../dialect.ts";
import { BOOLEAN_FORMS } from "./codec.ts";
import { affinityOf } from "./column-types.ts";
import { meaningOf } from "./comparisons.ts";
import { julianMidnightOf } from "./instants.ts";

const START_OF: Record<DateUnit, string[]> = {
  day: [],
  week: ["-6 days", "weekday 1"],
  month: ["start of month"],
  year: ["start of year"],
};

export const sqliteAggregates: Aggregates = {
  group(column, reference) {
    const meaning = rankOf(column, reference);
    // The least of a group's spellings, so that the order of the rows does not choose one.
    const cell = sql`min(${reference} collate binary)`;
    return { cell, key: meaning ? sql`coalesce(${meaning}, ${reference})` : reference };
  },
  bucket: (_column, reference, unit) =>
    sql`date(${sql.join([julianMidnightOf(reference), ...START_OF[unit].map((modifier) => sql.lit(modifier))])})`,
  extreme(column, reference, end) {
    const extremeOf = (value: Sql): Sql => sql`${sql.raw(end)}(${value})`;
    const rank = rankOf(column, reference);
    if (rank) return { cell: sql`${sql.raw(`louver_${end}_by`)}(${rank}, ${reference})`, key: extremeOf(rank) };
    if (isNumeric(column)) return sortedAsItIs(extremeOf(numbersIn(reference)));
    const cell = extremeOf(reference);
    return { cell, key: sql`${cell} collate ${sql.raw(column.storage?.collation ?? "binary")}` };
  },
  exactSum: (reference) => decimalText(sql`louver_sum(${reference})`),
  exactAverage: (reference, places) => decimalText(sql`louver_avg(${reference}, ${sql.lit(places)})`),
  float: (_column, reference) => numbersIn(reference),
};

/** What a cell means, where the cells themselves don't compare that way. NULL for one of the wrong type. */
function rankOf(column: Column, reference: Sql): Sql | undefined {
  switch (column.type.kind) {
    case "boolean": {
      const spellings = (at: 0 | 1): Sql => sql.join(BOOLEAN_FORMS.map((form) => sql.lit(form[at])));
      return sql`(case when ${reference} in (${spellings(0)}) then 0 when ${reference} in (${spellings(1)}) then 1 end)`;
    }
    case "date":
    case "time":
    case "timestamp":
    case "uuid":
      return meaningOf({ column, reference });
    case "decimal":
      return ["text", "none"].includes(affinityOf(column.databaseType)) ? numberKey(reference) : undefined;
    default:
      return undefined;
  }
}

function isNumeric({ type }: Column): boolean {
  return type.kind === "integer" || type.kind === "decimal" || type.kind === "float";
}

function numbersIn(reference: Sql): Sql {
  return sql`iif(typeof(${reference}) in ('integer', 'real'), ${reference}, null)`;
}

function numberKey(cell: Sql): Sql {
  return sql`louver_number_key(${cell})`;
}

function decimalText(cell: Sql): Summary {
  return { cell, key: numberKey(cell) };
}
