import { sql } from "kysely";
import type { Dialect, Sql } from "../db/dialect.ts";
import type { AuditQuery } from "../wire/audit.ts";
import type { AuditPosition } from "./audit-row.ts";
import { mysqlConditions, mysqlPageCondition } from "./mysql/conditions.ts";
import { indexHint } from "./mysql/indexes.ts";
import { NAME_FILTERS } from "./name-filters.ts";
import type { RecordFilter } from "./record-filter.ts";
import { latestAppearances } from "./record-page.ts";
import { recordCondition, writeRanges } from "./record-sql.ts";
import { storableName } from "./storable.ts";

/** All of its parts must hold. Times are ISO text in UTC, to the millisecond, as the log stores them. */
export interface AuditFilter extends Omit<AuditQuery, "limit" | "cursor" | "record_key" | "store"> {
  id?: string;
  olderThan?: AuditPosition;
  record?: RecordFilter;
}

/** The actions that `notable` leaves out when they succeed. */
export const ROUTINE_ACTIONS = ["read", "describe"];

// These are spelt as in their indexes, which are used only for the same words.
export const IS_NOTABLE = "not (success and action in ('read', 'describe'))";
export const ERROR_CODE: Record<Dialect["name"], string> = {
  // PostgreSQL's JSON functions refuse some escapes that a stored error may hold.
  postgres: `substring(error from '"code":"([^"]*)"')`,
  sqlite: "json_extract(error, '$.code')",
  mysql: "error_code",
};

export const INSTANT: Record<Dialect["name"], Sql> = {
  postgres: sql`to_char("timestamp" at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
  sqlite: sql`"timestamp"`,
  mysql: sql`"timestamp"`,
};

/** Newest first. */
export function selectEntries(dialect: Dialect, filter: AuditFilter, limit: number): Sql {
  return sql`select *, ${INSTANT[dialect.name]} as instant from ${tableFor(dialect, filter)}
    where ${pageCondition(dialect, filter, limit)} ${newest(limit)}`;
}

/** The audit table, for a statement that applies the filter. */
export function tableFor(dialect: Dialect, filter: AuditFilter): Sql {
  const table = sql.table(dialect.stateTable("audit"));
  return dialect.name === "mysql" ? sql`${table} ${indexHint(filter)}` : table;
}

function newest(limit: number): Sql {
  return sql`order by "timestamp" desc, seq desc limit ${sql.lit(limit)}`;
}

/** Finds one page of a row's records without reading all that it has. */
function pageCondition(dialect: Dialect, filter: AuditFilter, limit: number): Sql {
  if (dialect.name === "mysql") return mysqlPageCondition(filter, limit);
  const { record } = filter;
  const table = sql.table(dialect.stateTable("audit"));
  const others = sql.join([sql`true`, ...plainConditions(dialect, filter)], sql` and `);
  if (record?.writesOnly) {
    const pages = writeRanges(dialect, record, filter.action === "delete").map(
      (range) => sql`select seq from (select seq from ${table} where ${range} and ${others} ${newest(limit)}) as page`,
    );
    return sql`seq in (${sql.join(pages, sql` union all `)})`;
  }
  return record ? sql`seq in (${latestAppearances(dialect, record, others, limit)})` : others;
}

/** The filter as one SQL condition on the audit table. */
export function conditionsOf(dialect: Dialect, filter: AuditFilter): Sql {
  if (dialect.name === "mysql") return mysqlConditions(filter);
  const ofRecord = filter.record ? [recordCondition(dialect, filter.record)] : [];
  return sql`${sql.join([sql`true`, ...plainConditions(dialect, filter), ...ofRecord], sql` and `)}`;
}

/** SQLite has no statistics to choose an index by, so it is left only the narrowest filter's. */
function indexedNames(filter: AuditFilter): string[] {
  if (filter.record) return [];
  const narrowest = NAME_FILTERS.find((column) => filter[column] !== undefined) ?? "tenant_id";
  return narrowest === "request_id" || narrowest === "trace_id" ? [narrowest] : [narrowest, "tenant_id"];
}

function* plainConditions(dialect: Dialect, filter: AuditFilter): Generator<Sql> {
  for (const column of NAME_FILTERS) {
    const name = filter[column];
    if (name === undefined) continue;
    const isIndexed = dialect.name === "postgres" || indexedNames(filter).includes(column);
    yield sql`${sql.raw(isIndexed ? "" : "+")}${sql.id(column)} = ${storableName(name)}`;
  }
  const { id, success, error_code, notable, timestamp_gte, timestamp_lt, olderThan } = filter;
  if (id !== undefined) yield sql`id = ${id}`;
  if (success !== undefined) yield success ? sql`success` : sql`not success`;
  if (error_code !== undefined)
    yield sql`error is not null and ${sql.raw(ERROR_CODE[dialect.name])} = ${storableName(error_code)}`;
  if (notable) yield sql.raw(IS_NOTABLE);
  if (timestamp_gte !== undefined) yield sql`"timestamp" >= ${timestamp_gte}`;
  if (timestamp_lt !== undefined) yield sql`"timestamp" < ${timestamp_lt}`;
  if (olderThan) yield sql`("timestamp", seq) < (${olderThan.timestamp}, ${BigInt(olderThan.seq)})`;
}
