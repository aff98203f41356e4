import { sql } from "kysely";
import type { Dialect, Sql } from "../db/dialect.ts";
import type { AuditQuery } from "../wire/audit.ts";
import type { AuditPosition } from "./audit-row.ts";
import type { RecordFilter } from "./record-filter.ts";
import { recordCondition } from "./record-sql.ts";
import { storableName } from "./storable.ts";

/** All of its parts must hold. Times are ISO text in UTC, to the millisecond, as the log stores them. */
export interface AuditFilter extends Omit<AuditQuery, "limit" | "cursor" | "record_key" | "store"> {
  id?: string;
  olderThan?: AuditPosition;
  record?: RecordFilter;
}

export const NAME_FILTERS = [
  "user_id",
  "tenant_id",
  "model",
  "action",
  "tool_name",
  "trace_id",
  "active_role",
  "request_id",
] as const;

/** The actions that `notable` leaves out when they succeed. */
export const ROUTINE_ACTIONS = ["read", "describe"];

// These are spelt as in their indexes, which are used only for the same words.
export const IS_NOTABLE = "(not success or action not in ('read', 'describe'))";
export const ERROR_CODE: Record<Dialect["name"], string> = {
  // PostgreSQL's JSON functions refuse some escapes that a stored error may hold.
  postgres: `substring(error from '"code":"([^"]*)"')`,
  sqlite: "(error ->> 'code')",
};

export const INSTANT: Record<Dialect["name"], Sql> = {
  postgres: sql`to_char("timestamp" at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
  sqlite: sql`"timestamp"`,
};

/** Newest first. */
export function selectEntries(dialect: Dialect, filter: AuditFilter, limit: number): Sql {
  return sql`select *, ${INSTANT[dialect.name]} as instant from ${sql.table(dialect.stateTable("audit"))}
    where ${conditionsOf(dialect, filter)}
    order by "timestamp" desc, seq desc limit ${sql.lit(limit)}`;
}

/** The filter as one SQL condition on the audit table. */
export function conditionsOf(dialect: Dialect, filter: AuditFilter): Sql {
  return sql`${sql.join([sql`true`, ...eachCondition(dialect, filter)], sql` and `)}`;
}

function* eachCondition(dialect: Dialect, filter: AuditFilter): Generator<Sql> {
  for (const column of NAME_FILTERS) {
    const name = filter[column];
    if (name !== undefined) yield sql`${sql.id(column)} = ${storableName(name)}`;
  }
  const { id, success, error_code, notable, record, timestamp_gte, timestamp_lt, olderThan } = filter;
  if (id !== undefined) yield sql`id = ${id}`;
  if (success !== undefined) yield success ? sql`success` : sql`not success`;
  if (error_code !== undefined)
    yield sql`error is not null and ${sql.raw(ERROR_CODE[dialect.name])} = ${storableName(error_code)}`;
  if (notable) yield sql.raw(IS_NOTABLE);
  if (record) yield recordCondition(dialect, record);
  if (timestamp_gte !== undefined) yield sql`"timestamp" >= ${timestamp_gte}`;
  if (timestamp_lt !== undefined) yield sql`"timestamp" < ${timestamp_lt}`;
  if (olderThan) yield sql`("timestamp", seq) < (${olderThan.timestamp}, ${BigInt(olderThan.seq)})`;
}
