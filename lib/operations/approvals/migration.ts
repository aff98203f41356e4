import type { ColumnDefinitionBuilder } from "kysely";
import type { Statement } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";

const ID = "varchar(64)";
const NAME = "varchar(255)";
const WORD = "varchar(32)";
const TIME = "varchar(32)";

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

/** `subject`, `request` and `outcome` are sealed, since they hold row data. */
export const approvalsMigration: Migration = {
  version: 3,
  name: "approvals",
  statements({ dialect, builder }): Statement[] {
    const table = dialect.stateTable("approvals");
    const index = (column: string): Statement =>
      builder.schema.createIndex(`louver_approvals_by_${column}`).on(table).columns([column, "id"]);
    return [
      builder.schema
        .createTable(table)
        .addColumn("id", ID, (column) => column.notNull().primaryKey())
        .addColumn("kind", WORD, required)
        .addColumn("model", "text", required)
        .addColumn("status", WORD, required)
        .addColumn("requester", NAME, required)
        .addColumn("requested_at", TIME, required)
        .addColumn("expires_at", TIME, required)
        .addColumn("record_digest", ID)
        // NULL once closed, so that only a pending request keeps its twin out.
        .addColumn("pending_digest", ID, (column) => column.unique())
        .addColumn("subject", "text", required)
        .addColumn("request", "text")
        .addColumn("outcome", "text"),
      index("status"),
      index("requester"),
      index("record_digest"),
    ];
  },
};
