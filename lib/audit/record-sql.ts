// Finding a row among the keys that records hold. Each expression is spelt as in its index (see index-migration.ts).
import { sql } from "kysely";
import type { Dialect, Sql } from "../db/dialect.ts";
import type { RecordFilter } from "./record-filter.ts";

export const IS_WRITE = "success and action in ('create', 'update', 'delete')";
export const IS_DELETE = "success and action = 'delete'";

/** PostgreSQL: the keys of a record's own rows and of its related ones, as `[{ model: keys }, { model: keys }]`. */
export const KEYS_BY_MODEL =
  "(jsonb_set('[{}]', array['0', coalesce(model, '')], record_keys::jsonb) || related_keys::jsonb)";

/** A write holds one key, and a second if it changed the key. PostgreSQL can't index a long one whole. */
export function writtenKey({ name }: Dialect, place: 0 | 1): string {
  if (name === "postgres") return `left(record_keys::jsonb ->> ${place}, 200)`;
  return `json_extract(record_keys, '$[${place}]')`;
}

/** SQLite: the full-text index of keys, in which a row is one word. */
export function keyIndex(dialect: Dialect): Sql {
  return sql.table(dialect.stateTable("audit_keys"));
}

export function keyWords({ model, keys }: RecordFilter): string {
  return keys.map((key) => `"${Buffer.from(`${model} ${key}`).toString("hex")}"`).join(" OR ");
}

/** Each of these is one range of an index, in the log's order. */
export function writeRanges(dialect: Dialect, { model, keys }: RecordFilter, deletesOnly = false): Sql[] {
  const [kind, places] = deletesOnly ? ([IS_DELETE, [0]] as const) : ([IS_WRITE, [0, 1]] as const);
  return keys.flatMap((key) =>
    places.map((place) => {
      const indexed = dialect.name === "postgres" ? key.slice(0, 200) : key;
      return sql`${sql.raw(kind)} and model = ${model} and ${sql.raw(writtenKey(dialect, place))} = ${indexed}
        and ${holdsKey(dialect, sql`record_keys`, [key])}`;
    }),
  );
}

export function recordCondition(dialect: Dialect, record: RecordFilter): Sql {
  if (record.writesOnly) return sql`(${sql.join(writeRanges(dialect, record), sql` or `)})`;
  if (dialect.name === "postgres") return appearance(dialect, record);
  const index = keyIndex(dialect);
  return sql`seq in (select rowid from ${index} where ${index} match ${keyWords(record)})
    and ${appearance(dialect, record)}`;
}

/** The exact test. In SQLite it uses no index. */
export function appearance(dialect: Dialect, record: RecordFilter): Sql {
  const { model, keys } = record;
  const held =
    dialect.name === "postgres"
      ? holdsRow(record)
      : sql`(+model = ${model} and ${holdsKey(dialect, sql`record_keys`, keys)}
          or ${holdsKey(dialect, listUnder(sql`related_keys`, sql`${model}`), keys)})`;
  return sql`${held} and ${mayBeFound(dialect, record)}`;
}

/** PostgreSQL: the row is among the record's own or its related ones. */
export function holdsRow({ model, keys }: RecordFilter): Sql {
  const forms = keys.map((key) => sql`${JSON.stringify([{ [model]: [key] }])}::jsonb`);
  return sql`${sql.raw(KEYS_BY_MODEL)} @> any (array[${sql.join(forms)}])`;
}

/** Of a record that holds the row: whether the reader may learn that it does. */
export function mayBeFound(dialect: Dialect, { model, keys, askable, unlinked = [] }: RecordFilter): Sql {
  const allowed = sql`${JSON.stringify(askable)}`;
  const fields = listUnder(allowed, sql`model`);
  const isAskable =
    dialect.name === "postgres"
      ? sql`(${allowed}::jsonb -> model) @> fields_queried::jsonb`
      : sql`${fields} is not null and not exists (
          select 1 from json_each(fields_queried) where value not in (select value from json_each(${fields})))`;
  const isOwn = sql`model = ${model} and ${holdsKey(dialect, sql`record_keys`, keys)}`;
  const isLinked = unlinked.length === 0 ? sql`true` : sql`(model not in (${sql.join(unlinked)}) or ${isOwn})`;
  return sql`(model is null or ${isAskable} and ${isLinked})`;
}

/** SQLite: a JSON path can't spell every name. */
function listUnder(lists: Sql, name: Sql): Sql {
  return sql`(select value from json_each(${lists}) where key = ${name})`;
}

function holdsKey({ name }: Dialect, list: Sql, keys: string[]): Sql {
  const elements = name === "postgres" ? sql`json_array_elements_text(${list}::json)` : sql`json_each(${list})`;
  return sql`exists (select 1 from ${elements} where value in (${sql.join(keys)}))`;
}
