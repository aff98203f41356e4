import { sql } from "kysely";
import type { Dialect, Sql } from "../db/dialect.ts";
import type { AuditQuery } from "../wire/audit.ts";
import type { AuditPosition } from "./audit-row.ts";
import { storableName } from "./storable.ts";

/** All of its parts must hold. Times are ISO text in UTC, to the millisecond, as the log stores them. */
export interface AuditFilter extends Omit<AuditQuery, "limit" | "cursor"> {
  id?: string;
  olderThan?: AuditPosition;
}

const NAME_FILTERS = ["user_id", "tenant_id", "model", "action", "tool_name", "trace_id"] as const;

export const INSTANT: Record<Dialect["name"], Sql> = {
  postgres: sql`to_char("timestamp" at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
  sqlite: sql`"timestamp"`,
};

/** Newest first. */
export function selectEntries(dialect: Dialect, filter: AuditFilter, limit: number): Sql {
  return sql`select *, ${INSTANT[dialect.name]} as instant from ${sql.table(dialect.stateTable("audit"))}
    where ${sql.join([sql`true`, ...conditionsOf(filter)], sql` and `)}
    order by "timestamp" desc, seq desc limit ${sql.lit(limit)}`;
}

function* conditionsOf(filter: AuditFilter): Generator<Sql> {
  for (const column of NAME_FILTERS) {
    const name = filter[column];
    if (name !== undefined) yield sql`${sql.id(column)} = ${storableName(name)}`;
  }
  const { id, success, timestamp_gte, timestamp_lt, olderThan } = filter;
  if (id !== undefined) yield sql`id = ${id}`;
  // Spelt as in the partial index, which SQLite uses only for the same words.
  if (success !== undefined) yield success ? sql`success` : sql`not success`;
  if (timestamp_gte !== undefined) yield sql`"timestamp" >= ${timestamp_gte}`;
  if (timestamp_lt !== undefined) yield sql`"timestamp" < ${timestamp_lt}`;
  if (olderThan) yield sql`("timestamp", seq) < (${olderThan.timestamp}, ${BigInt(olderThan.seq)})`;
}
