import { sql } from "kysely";
import type { Migration } from "../db/state/migration.ts";
import { mysqlAuditTables } from "./mysql/tables.ts";

const TYPES = {
  postgres: {
    sequence: "bigint generated always as identity primary key",
    id: "uuid",
    instant: "timestamp(3) with time zone",
  },
  // Without `autoincrement`, SQLite would give the number of a removed last record to the next one.
  sqlite: { sequence: "integer primary key autoincrement", id: "text", instant: "text" },
};

// Each index ends in the log's order, so a filtered page is one range of it and a new record lands at the end
// of its range. The partial ones skip the many records that no filter of theirs can ask for.
// Given several filters and no statistics, SQLite takes the index made last, so the narrowest come last.
const INDEXES: { name: string; leading?: string; where?: string }[] = [
  { name: "time" },
  { name: "tenant", leading: "tenant_id", where: "tenant_id is not null" },
  { name: "action", leading: "action" },
  { name: "tool", leading: "tool_name" },
  { name: "model", leading: "model", where: "model is not null" },
  { name: "user", leading: "user_id", where: "user_id is not null" },
  { name: "trace", leading: "trace_id", where: "trace_id is not null" },
  { name: "failure", where: "not success" },
];

export const auditMigration: Migration = {
  version: 1,
  name: "audit",
  statements({ dialect }) {
    if (dialect.name === "mysql") return mysqlAuditTables();
    const table = sql.table(dialect.stateTable("audit"));
    const types = TYPES[dialect.name];
    // JSON is kept as text: `jsonb` would reorder keys and respell numbers.
    const createTable = sql`create table ${table} (
      seq ${sql.raw(types.sequence)},
      id ${sql.raw(types.id)} not null unique,
      "timestamp" ${sql.raw(types.instant)} not null,
      request_id text not null,
      trace_id text,
      tenant_id text,
      user_id text,
      roles text not null,
      active_role text,
      tool_name text not null,
      model text,
      action text not null,
      success boolean not null,
      row_count bigint,
      execution_time_ms double precision not null,
      record_keys text not null,
      reason text,
      inputs text not null,
      policy_version text,
      policies_applied text not null,
      scopes_injected text not null,
      fields_redacted text not null,
      fields_queried text not null,
      fields_read text not null,
      related_keys text not null,
      changed_fields text not null,
      error text,
      before_snapshot text,
      after_snapshot text,
      vault text
    )`;
    const createIndexes = INDEXES.map(({ name, leading, where }) => {
      const columns = sql.raw(`${leading ? `${leading}, ` : ""}"timestamp", seq`);
      const condition = sql.raw(where ? ` where ${where}` : "");
      return sql`create index ${sql.id(`louver_audit_by_${name}`)} on ${table} (${columns})${condition}`;
    });
    return [createTable, ...createIndexes];
  },
};
