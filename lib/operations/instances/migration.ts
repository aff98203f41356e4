import type { Migration } from "../../db/state/migration.ts";

export const instancesMigration: Migration = {
  version: 16,
  name: "instances",
  statements: ({ dialect, builder }) => [
    builder.schema
      .createTable(dialect.stateTable("instances"))
      .addColumn("id", "varchar(36)", (column) => column.notNull().primaryKey())
      .addColumn("host", "varchar(255)", (column) => column.notNull())
      .addColumn("pid", "integer", (column) => column.notNull())
      .addColumn("louver_version", "varchar(64)", (column) => column.notNull())
      .addColumn("policy_version", "varchar(64)", (column) => column.notNull())
      .addColumn("policy_fault", "integer", (column) => column.notNull())
      .addColumn("started_at", "varchar(32)", (column) => column.notNull())
      .addColumn("seen_at", "varchar(32)", (column) => column.notNull()),
  ],
};
