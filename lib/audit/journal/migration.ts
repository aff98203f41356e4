import { sql } from "kysely";
import type { Migration } from "../../db/state/migration.ts";

export const journalMigration: Migration = {
  version: 15,
  name: "journal",
  statements({ dialect }) {
    const table = (name: string): unknown => sql.table(dialect.stateTable(name));
    return [
      sql`create table ${table("journal")} (
        write_id varchar(36) not null, page integer not null, records text not null, primary key (write_id, page)
      )`,
      sql`create table ${table("unsettled_writes")} (
        id varchar(36) primary key, journalled_at varchar(32) not null, host text not null, pid integer not null,
        commit_identity text
      )`,
    ];
  },
};
