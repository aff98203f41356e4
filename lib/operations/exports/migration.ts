import type { Statement } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";

/** The progress of downloads, which any process can then report or cancel. What was exported is in the audit log. */
export const exportsMigration: Migration = {
  version: 9,
  name: "exports",
  statements({ dialect, builder: { schema } }): Statement[] {
    return [
      schema
        .createTable(dialect.stateTable("exports"))
        .addColumn("id", "varchar(64)", (column) => column.notNull().primaryKey())
        .addColumn("email", "varchar(255)", (column) => column.notNull())
        .addColumn("role", "text", (column) => column.notNull())
        .addColumn("state", "varchar(16)", (column) => column.notNull())
        .addColumn("written", "bigint", (column) => column.notNull())
        .addColumn("total", "bigint")
        .addColumn("message", "text")
        .addColumn("updated_at", "varchar(32)", (column) => column.notNull()),
    ];
  },
};
