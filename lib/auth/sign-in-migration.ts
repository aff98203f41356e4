import type { CreateTableBuilder } from "kysely";
import type { Statement } from "../db/database.ts";
import type { Migration } from "../db/state/migration.ts";

export const signInMigration: Migration = {
  version: 13,
  name: "second factors and sign-in attempts",
  statements({ dialect, builder }): Statement[] {
    const tableOfUsers = (name: string): CreateTableBuilder<string, string> =>
      builder.schema
        .createTable(dialect.stateTable(name))
        .addColumn("user_id", "varchar(64)", (column) => column.notNull())
        .addForeignKeyConstraint(`louver_${name}_user`, ["user_id"], dialect.stateTable("users"), ["id"], (key) =>
          key.onDelete("cascade"),
        );
    const attempts = dialect.stateTable("sign_in_attempts");

    return [
      tableOfUsers("second_factors")
        .addColumn("sealed_secret", "text", (column) => column.notNull())
        .addColumn("confirmed_at", "varchar(32)")
        .addColumn("last_step", "bigint", (column) => column.notNull())
        .addPrimaryKeyConstraint("louver_second_factors_key", ["user_id"]),
      tableOfUsers("recovery_codes")
        .addColumn("code_hash", "varchar(64)", (column) => column.notNull())
        .addPrimaryKeyConstraint("louver_recovery_codes_key", ["user_id", "code_hash"]),
      builder.schema
        .createTable(attempts)
        .addColumn("id", "varchar(64)", (column) => column.notNull().primaryKey())
        .addColumn("account", "varchar(255)")
        .addColumn("address", "varchar(64)")
        .addColumn("expires_at", "varchar(32)", (column) => column.notNull())
        .addColumn("refusal_recorded", "smallint", (column) => column.notNull()),
      ...["account", "address", "expires_at"].map((column) =>
        builder.schema.createIndex(`louver_sign_in_attempts_by_${column}`).on(attempts).column(column),
      ),
    ];
  },
};
