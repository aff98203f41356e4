import type { Statement } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";

const ID = "varchar(64)";

/** A view's name and settings may hold row data, so all of it is sealed. `owner` and `audience` are keyed digests. */
export const savedViewsMigration: Migration = {
  version: 11,
  name: "saved_views",
  statements({ dialect, builder: { schema } }): Statement[] {
    const table = dialect.stateTable("saved_views");
    return [
      schema
        .createTable(table)
        .addColumn("id", ID, (column) => column.notNull().primaryKey())
        .addColumn("owner", ID, (column) => column.notNull())
        .addColumn("slot", "integer", (column) => column.notNull())
        .addColumn("audience", ID)
        .addColumn("sealed", "text", (column) => column.notNull()),
      // Each of an owner's views takes a numbered slot, so that their limit holds across processes with no lock.
      schema.createIndex("louver_saved_views_by_owner").unique().on(table).columns(["owner", "slot"]),
      schema.createIndex("louver_saved_views_by_audience").on(table).column("audience"),
    ];
  },
};
