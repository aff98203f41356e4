import type { Statement } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";
import { ID, NAME, required, TIME, unique } from "../migration.ts";

export const peopleMigration: Migration = {
  version: 12,
  name: "people",
  statements({ dialect, builder }): Statement[] {
    const tokens = builder.schema.alterTable(dialect.stateTable("api_tokens"));
    const links = dialect.stateTable("links");
    return [
      tokens.addColumn("expires_at", TIME),
      tokens.addColumn("last_used_at", TIME),
      builder.schema
        .createTable(links)
        .addColumn("id", ID, (column) => column.notNull().primaryKey())
        .addColumn("kind", ID, required)
        .addColumn("token_hash", ID, unique)
        .addColumn("email", NAME, required)
        .addColumn("account", "text")
        .addColumn("issuer_email", NAME, required)
        .addColumn("issuer_role", NAME, required)
        .addColumn("created_at", TIME, required)
        .addColumn("expires_at", TIME, required),
      builder.schema.createIndex("louver_links_by_email").on(links).column("email"),
    ];
  },
};
