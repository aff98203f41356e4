import type { Statement } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";

/** The keys of the last day's writes. A `reply` is sealed, and is NULL only inside the transaction of its write. */
export const idempotencyMigration: Migration = {
  version: 10,
  name: "idempotency_keys",
  statements({ dialect, builder: { schema } }): Statement[] {
    const table = dialect.stateTable("idempotency_keys");
    return [
      schema
        .createTable(table)
        .addColumn("id", "varchar(64)", (column) => column.notNull().primaryKey())
        .addColumn("request_digest", "varchar(64)", (column) => column.notNull())
        .addColumn("access_digest", "varchar(64)", (column) => column.notNull())
        .addColumn("audit_id", "varchar(64)", (column) => column.notNull())
        .addColumn("reply", "text")
        .addColumn("expires_at", "varchar(32)", (column) => column.notNull()),
      schema.createIndex("louver_idempotency_keys_by_expiry").on(table).column("expires_at"),
    ];
  },
};
