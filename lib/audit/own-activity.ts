// One person's latest opened records and changes. Each is one range of its own index, however long the log is.
import { sql } from "kysely";
import type { Dialect, Sql } from "../db/dialect.ts";
import type { Migration } from "../db/state/migration.ts";
import type { Principal } from "../wire/viewer.ts";
import { INSTANT } from "./select-entries.ts";
import { storableName } from "./storable.ts";

// An index is used only for the same words, so changing these takes a new migration.
const BATCHES = "('bulk_update', 'bulk_delete', 'import')";
export const ACTIVITY_KINDS = {
  opened: "success and tool_name = 'get' and action = 'read'",
  // A batch stands for its rows, which have records of their own.
  changed: `success and (action in ${BATCHES} or action in ('create', 'update', 'delete') and tool_name not in ${BATCHES})`,
};

export type ActivityKind = keyof typeof ACTIVITY_KINDS;

/** Partial, so that lists, which are most of the log, pay for neither. */
export const ownActivityMigration: Migration = {
  version: 14,
  name: "own activity",
  statements: ({ dialect }) =>
    dialect.name === "mysql"
      ? []
      : Object.entries(ACTIVITY_KINDS).map(
          ([
            kind,
            condition,
          ]) => sql`create index ${sql.id(indexName(kind))} on ${sql.table(dialect.stateTable("audit"))}
        (user_id, "timestamp", seq) where ${sql.raw(condition)}`,
        ),
};

function indexName(kind: string): string {
  return `louver_audit_by_user_${kind}`;
}

/** Newest first. Two tenants may each have a person with this user id. */
export function selectActivity(dialect: Dialect, person: Principal, kind: ActivityKind, limit: number): Sql {
  const tenant = person.tenant_id === null ? sql`is null` : sql`= ${storableName(person.tenant_id)}`;
  const { index, isOfKind } = rangeOf(dialect, kind);
  return sql`select *, ${INSTANT[dialect.name]} as instant from ${sql.table(dialect.stateTable("audit"))} ${index}
    where ${isOfKind} and user_id = ${storableName(person.user_id)} and tenant_id ${tenant}
    order by "timestamp" desc, seq desc limit ${sql.lit(limit)}`;
}

function rangeOf({ name }: Dialect, kind: ActivityKind): { index: Sql; isOfKind: Sql } {
  if (name === "mysql")
    return { index: sql`force index (${sql.id(indexName("activity"))})`, isOfKind: sql`activity = ${kind}` };
  // SQLite has no statistics to choose an index by.
  const index = name === "sqlite" ? sql`indexed by ${sql.id(indexName(kind))}` : sql``;
  return { index, isOfKind: sql.raw(ACTIVITY_KINDS[kind]) };
}
