import { sql } from "kysely";
import type { Dialect, Sql } from "../db/dialect.ts";
import type { Migration } from "../db/state/migration.ts";
import { STRETCHES } from "./record-page.ts";
import { IS_DELETE, IS_WRITE, KEYS_BY_MODEL, keyIndex, writtenKey } from "./record-sql.ts";
import { ERROR_CODE, IS_NOTABLE } from "./select-entries.ts";

interface OrderedIndex {
  name: string;
  leading: string[];
  where: string[];
}

/** Like those of the first migration, each ends in the log's order. */
function orderedIndexes(dialect: Dialect): OrderedIndex[] {
  const on = (name: string, column: string): OrderedIndex => ({
    name,
    leading: [column],
    where: [`${column} is not null`],
  });
  const added = [
    on("role", "active_role"),
    { name: "notable", leading: [], where: [IS_NOTABLE] },
    { name: "error", leading: [ERROR_CODE[dialect.name]], where: ["error is not null"] },
  ];
  const earlier = [
    { name: "failure", leading: [], where: ["not success"] },
    on("action", "action"),
    on("tool", "tool_name"),
    on("model", "model"),
    on("user", "user_id"),
  ];
  // A value may be common in the log and rare in the reader's tenant. A record with no tenant pays for none of these.
  const inTenant = [...added, ...earlier].map(({ name, leading, where }) => ({
    name: `${name}_in_tenant`,
    leading: ["tenant_id", ...leading],
    where: ["tenant_id is not null", ...where],
  }));
  const [oldKey, newKey] = [writtenKey(dialect, 0), writtenKey(dialect, 1)];
  return [
    ...added,
    ...inTenant,
    { name: "request", leading: ["request_id"], where: [] },
    { name: "written_key", leading: ["model", oldKey], where: [IS_WRITE] },
    { name: "changed_key", leading: ["model", newKey], where: [IS_WRITE, `${newKey} is not null`] },
    { name: "deleted_key", leading: ["model", oldKey], where: [IS_DELETE] },
  ];
}

/** An inverted index takes all of a list's keys in one insert. Every search reads its pending list, so that is kept short. */
function postgresKeyIndex(table: Sql): Sql[] {
  return [
    sql`create index louver_audit_by_keys on ${table} using gin (${sql.raw(KEYS_BY_MODEL)} jsonb_path_ops, ${sql.raw(STRETCHES)})
      with (gin_pending_list_limit = 512)`,
  ];
}

/**
 * The application may open this file with an older SQLite, so the schema keeps to old syntax. With `->>` in it, one before
 * 3.38 could not open the file, and with `contentless_delete`, one before 3.43 could not alter its own tables.
 */
function sqliteKeyIndex(table: Sql, index: Sql): Sql[] {
  const wordsOf = (row: Sql): Sql => sql`(select group_concat(hex(word), ' ') from (
    select ${row}.model || ' ' || value as word from json_each(${row}.record_keys)
    union all
    select list.key || ' ' || item.value from json_each(${row}.related_keys) as list,
      json_each(case list.type when 'array' then list.value end) as item))`;
  const holdsKeys = (row: Sql): Sql =>
    sql`(${row}.model is not null and ${row}.record_keys <> '[]' or ${row}.related_keys <> '{}')`;
  const isIndexed = (row: Sql): Sql =>
    sql`${holdsKeys(row)} and json_valid(${row}.record_keys) and json_valid(${row}.related_keys)`;
  const [added, removed, kept] = [sql`new`, sql`old`, sql`kept`];
  const add = sql`insert into ${index} (rowid, words) select new.seq, ${wordsOf(added)} where ${isIndexed(added)}`;
  const remove = sql`insert into ${index} (${index}, rowid, words)
    select 'delete', old.seq, ${wordsOf(removed)} where ${isIndexed(removed)}`;
  return [
    sql`create virtual table ${index} using fts5(words, content = '', detail = none, tokenize = ascii)`,
    sql`insert into ${index} (rowid, words) select seq, ${wordsOf(kept)} from ${table} as kept where ${holdsKeys(kept)}`,
    sql`create trigger louver_audit_keys_added after insert on ${table} when ${holdsKeys(added)} begin ${add}; end`,
    sql`create trigger louver_audit_keys_removed after delete on ${table} begin ${remove}; end`,
    // A removal must name the very words that were added, or a record that was tampered with could not be pruned.
    sql`create trigger louver_audit_keys_changed after update on ${table} begin ${remove}; ${add}; end`,
  ];
}

export const auditIndexMigration: Migration = {
  version: 7,
  name: "audit indexes",
  statements({ dialect }) {
    if (dialect.name === "mysql") return [];
    const table = sql`${sql.table(dialect.stateTable("audit"))}`;
    const ordered = orderedIndexes(dialect).map(({ name, leading, where }) => {
      const columns = sql.raw([...leading, '"timestamp"', "seq"].join(", "));
      const condition = sql.raw(where.length > 0 ? ` where ${where.join(" and ")}` : "");
      return sql`create index ${sql.id(`louver_audit_by_${name}`)} on ${table} (${columns})${condition}`;
    });
    const ofKeys = dialect.name === "postgres" ? postgresKeyIndex(table) : sqliteKeyIndex(table, keyIndex(dialect));
    return [...ordered, ...ofKeys];
  },
};
