import { randomUUID } from "node:crypto";
import { type ColumnDefinitionBuilder, type CreateTableBuilder, sql } from "kysely";
import type { Database, Statement } from "../db/database.ts";
import type { Migration } from "../db/state/migration.ts";

// Types that every engine takes and can index. Times are ISO 8601 text in UTC, which sorts as time does.
export const ID = "varchar(64)";
export const NAME = "varchar(255)";
export const TIME = "varchar(32)";
const FLAG = "smallint";

export const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
export const unique = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull().unique();

/** `users`, `credentials`, `sessions` and `verifications` hold the columns that better-auth expects. */
export const accountsMigration: Migration = {
  version: 2,
  name: "accounts",
  statements({ dialect, builder }): Statement[] {
    const table = (name: string): CreateTableBuilder<string, string> =>
      builder.schema
        .createTable(dialect.stateTable(name))
        .addColumn("id", ID, (column) => column.notNull().primaryKey())
        .addColumn("created_at", TIME, required);
    const tableOfUsers = (name: string): CreateTableBuilder<string, string> =>
      table(name)
        .addColumn("user_id", ID, required)
        .addForeignKeyConstraint(`louver_${name}_user`, ["user_id"], dialect.stateTable("users"), ["id"], (key) =>
          key.onDelete("cascade"),
        );
    const index = (name: string, column: string): Statement =>
      builder.schema.createIndex(`louver_${name}_by_${column}`).on(dialect.stateTable(name)).column(column);

    return [
      table("installation"),
      addInstallation({ dialect, builder }),
      table("users")
        .addColumn("updated_at", TIME, required)
        .addColumn("email", NAME, unique)
        .addColumn("email_verified", FLAG, required)
        .addColumn("name", NAME, required)
        .addColumn("image", "text")
        .addColumn("roles", "text", required)
        .addColumn("tenant_id", NAME)
        .addColumn("principal_id", NAME)
        .addColumn("metadata", "text", required)
        .addColumn("disabled", FLAG, required),
      tableOfUsers("credentials")
        .addColumn("updated_at", TIME, required)
        .addColumn("provider_id", NAME, required)
        .addColumn("account_id", NAME, required)
        .addColumn("password", "text")
        .addColumn("access_token", "text")
        .addColumn("access_token_expires_at", TIME)
        .addColumn("refresh_token", "text")
        .addColumn("refresh_token_expires_at", TIME)
        .addColumn("id_token", "text")
        .addColumn("scope", "text")
        .addUniqueConstraint("louver_credentials_account", ["provider_id", "account_id"]),
      index("credentials", "user_id"),
      tableOfUsers("sessions")
        .addColumn("updated_at", TIME, required)
        .addColumn("token", ID, unique)
        .addColumn("expires_at", TIME, required)
        .addColumn("ip_address", "text")
        .addColumn("user_agent", "text"),
      index("sessions", "user_id"),
      table("verifications")
        .addColumn("updated_at", TIME, required)
        .addColumn("identifier", NAME, required)
        .addColumn("value", "text", required)
        .addColumn("expires_at", TIME, required),
      index("verifications", "identifier"),
      tableOfUsers("api_tokens")
        .addColumn("token_hash", ID, unique)
        .addColumn("name", NAME, required)
        .addColumn("revoked_at", TIME),
      index("api_tokens", "user_id"),
    ];
  },
};

function addInstallation({ dialect, builder }: Pick<Database, "dialect" | "builder">): Statement {
  const table = dialect.stateTable("installation");
  const row = { id: randomUUID(), created_at: new Date().toISOString() };
  if (dialect.name !== "mysql") return builder.insertInto(table).values(row);
  // There a migration that was cut off keeps this row, and then runs again.
  return sql`insert into ${sql.table(table)} (id, created_at)
    select ${row.id}, ${row.created_at} from dual where not exists (select 1 from ${sql.table(table)})`;
}
