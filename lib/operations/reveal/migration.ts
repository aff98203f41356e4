import type { ColumnDefinitionBuilder } from "kysely";
import type { Statement } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";

// Times are ISO 8601 text in UTC, which sorts as time does.
const ID = "varchar(64)";
const NAME = "varchar(255)";
const TIME = "varchar(32)";

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
const primary = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull().primaryKey();

/** These tables keep count. What was revealed, and why, is in the audit log. */
export const revealsMigration: Migration = {
  version: 4,
  name: "reveals",
  statements({ dialect, builder: { schema } }): Statement[] {
    return [
      schema
        .createTable(dialect.stateTable("reveal_turns"))
        .addColumn("email", NAME, primary)
        .addColumn("taken_at", TIME, required),
      schema
        .createTable(dialect.stateTable("reveals"))
        .addColumn("id", ID, primary)
        .addColumn("email", NAME, required)
        .addColumn("revealed_at", TIME, required),
      schema.createIndex("louver_reveals_by_email").on(dialect.stateTable("reveals")).columns(["email", "revealed_at"]),
      schema
        .createTable(dialect.stateTable("reveal_permits"))
        .addColumn("approval_id", ID, primary)
        .addColumn("subject", ID, required)
        .addColumn("expires_at", TIME, required),
      schema.createIndex("louver_reveal_permits_by_subject").on(dialect.stateTable("reveal_permits")).column("subject"),
    ];
  },
};
