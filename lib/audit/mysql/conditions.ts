// A filter as conditions that MySQL can turn into ranges of the log's indexes.
import { sql } from "kysely";
import type { Sql } from "../../db/dialect.ts";
import { NAME_FILTERS } from "../name-filters.ts";
import type { AuditFilter } from "../select-entries.ts";
import { storableName } from "../storable.ts";
import { holdsRecord, newestOfRecord } from "./find-record.ts";
import { TENANT_START } from "./indexes.ts";

export function mysqlConditions(filter: AuditFilter): Sql {
  const ofRecord = filter.record ? [holdsRecord(filter.record)] : [];
  return allOf([...valueConditions(filter), ...timeConditions(filter, sql`"timestamp"`, sql`seq`), ...ofRecord]);
}

/** Finds one page of a row's records without reading all that it has. */
export function mysqlPageCondition(filter: AuditFilter, limit: number): Sql {
  if (!filter.record) return mysqlConditions(filter);
  const others = allOf([...valueConditions(filter), ...timeConditions(filter, sql`record_time`, sql`record_seq`)]);
  return sql`seq in (${newestOfRecord(filter.record, filter.action === "delete", others, limit)})`;
}

function allOf(conditions: Sql[]): Sql {
  return sql`${sql.join([sql`true`, ...conditions], sql` and `)}`;
}

function* valueConditions(filter: AuditFilter): Generator<Sql> {
  for (const column of [...NAME_FILTERS, "error_code"] as const) {
    const name = filter[column];
    if (name !== undefined) yield sql`${sql.id(column)} = ${storableName(name)}`;
  }
  const { id, tenant_id, success, notable } = filter;
  if (tenant_id !== undefined)
    yield sql`tenant_start = ${[...storableName(tenant_id)].slice(0, TENANT_START).join("")}`;
  if (id !== undefined) yield sql`id = ${id}`;
  if (success !== undefined) yield sql`success = ${sql.lit(Number(success))}`;
  if (notable) yield sql`notable = 1`;
}

function* timeConditions({ timestamp_gte, timestamp_lt, olderThan }: AuditFilter, time: Sql, seq: Sql): Generator<Sql> {
  if (timestamp_gte !== undefined) yield sql`${time} >= ${timestamp_gte}`;
  if (timestamp_lt !== undefined) yield sql`${time} < ${timestamp_lt}`;
  if (!olderThan) return;
  // A comparison of two rows is never made a range.
  yield sql`(${time} < ${olderThan.timestamp} or ${time} = ${olderThan.timestamp} and ${seq} < ${BigInt(olderThan.seq)})`;
}
