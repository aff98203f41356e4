// Finding a row's records through the index of keys. These give the same answers as `matchesRecord`.
import { sql } from "kysely";
import type { Sql } from "../../db/dialect.ts";
import type { RecordFilter } from "../record-filter.ts";
import { type Holding, KEY_TABLE, keyDigest } from "./key-index.ts";

interface Range {
  digest: Buffer;
  /** What else the record must meet. */
  condition: Sql;
}

const KEYS = sql.table(KEY_TABLE);

export function holdsRecord(record: RecordFilter): Sql {
  const ranges = rangesOf(record, false);
  const tests = ranges.map(({ digest, condition }) => sql`digest = ${digest} and ${condition}`);
  return sql`seq in (select record_seq from ${KEYS}
    where digest in (${sql.join(ranges.map(({ digest }) => digest))}) and (${sql.join(tests, sql` or `)}))`;
}

/** The numbers of some of the row's records, among which are the `limit` newest. `where` may test `record_time` too. */
export function newestOfRecord(record: RecordFilter, deletesOnly: boolean, where: Sql, limit: number): Sql {
  const pages = rangesOf(record, deletesOnly).map(
    ({ digest, condition }) => sql`(select record_seq from ${KEYS} force index (primary)
      straight_join louver_audit force index (primary) on seq = record_seq
      where digest = ${digest} and ${where} and ${condition}
      order by record_time desc, record_seq desc limit ${sql.lit(limit)})`,
  );
  return sql`select record_seq from (${sql.join(pages, sql` union all `)}) as pages`;
}

function rangesOf(record: RecordFilter, deletesOnly: boolean): Range[] {
  const { model, keys, writesOnly, unlinked = [] } = record;
  const ranges = (holding: Holding, condition: Sql): Range[] =>
    keys.map((key) => ({ digest: keyDigest(holding, model, key), condition }));
  if (writesOnly) return ranges(deletesOnly ? "deleted" : "written", sql`true`);
  const isLinked = unlinked.length === 0 ? sql`true` : sql`model not in (${sql.join(unlinked)})`;
  return [
    ...ranges("own", isAskable(record, [model])),
    ...ranges("related", sql`(model is null or ${isLinked} and ${isAskable(record, Object.keys(record.askable))})`),
  ];
}

/** The record is on one of `models`, and only fields that the reader may ask about chose its rows. */
function isAskable({ askable }: RecordFilter, models: string[]): Sql {
  const cases = Object.entries(askable)
    .filter(([name]) => models.includes(name))
    .map(([name, fields]) => sql`when ${name} then json_contains(${JSON.stringify(fields)}, fields_queried)`);
  return cases.length === 0 ? sql`false` : sql`case model ${sql.join(cases, sql` `)} else false end`;
}
