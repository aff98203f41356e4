// One page of the records in which a row appears, found without reading all that it has.
import { sql } from "kysely";
import type { Dialect, Sql } from "../db/dialect.ts";
import type { RecordFilter } from "./record-filter.ts";
import { appearance, holdsRow, keyIndex, keyWords, mayBeFound } from "./record-sql.ts";

/** A record is numbered when it is stored, so it may come this many places after others of its row with later times. */
const OUT_OF_ORDER = 100;

/** A stretch is 2 to this power records long. The last is the whole log. */
const SIZES = [8, 11, 14, 17, 20, 62];
const stretchOf = (seq: string, size: string | number, back = 0): string =>
  `((${seq} >> ${size}) - ${back}) * 64 + ${size}`;

/** PostgreSQL: the stretches of each size in which a record lies. A GIN index has no order, so it holds these too. */
export const STRETCHES = `(array[${SIZES.map((size) => stretchOf("seq", size)).join(", ")}])`;

/** The numbers of the row's latest records that meet `others`, among which are the `limit` newest. */
export function latestAppearances(dialect: Dialect, record: RecordFilter, others: Sql, limit: number): Sql {
  const table = sql.table(dialect.stateTable("audit"));
  const most = sql.lit(limit + OUT_OF_ORDER);
  if (dialect.name === "sqlite") {
    const index = keyIndex(dialect);
    return sql`select seq from ${index} cross join ${table} on seq = ${index}.rowid
      where ${index} match ${keyWords(record)} and ${others} and ${appearance(dialect, record)}
      order by ${index}.rowid desc limit ${most}`;
  }
  // It searches the last two stretches of each size in turn, and stops at the first size that fills the page.
  // `offset 0` keeps the planner to the GIN index.
  const steps = sql.raw(SIZES.map((size, at) => `(${size}, ${SIZES[at - 1] ?? "null"})`).join(", "));
  const last = `(select max(seq) from ${dialect.stateTable("audit")})`;
  return sql`select seq from (values ${steps}) as step (size, searched) cross join lateral (
    select seq from (
      select * from ${table} where ${holdsRow(record)}
        and ${sql.raw(`${STRETCHES} && array[${stretchOf(last, "size")}, ${stretchOf(last, "size", 1)}]`)} offset 0
    ) as held
    where (searched is null or seq >> searched < (${sql.raw(last)} >> searched) - 1)
      and ${others} and ${mayBeFound(dialect, record)}
    order by seq desc limit ${most}
  ) as found limit ${most}`;
}
