import type { Database, Session } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";
import type { Outline } from "../../policy/drift/outline.ts";

const TABLE = "policy_outlines";

/** For each version of the policy, the schema that it fitted. It holds names, and no row data. */
export const outlinesMigration: Migration = {
  version: 17,
  name: "policy outlines",
  statements: ({ dialect, builder }) => [
    builder.schema
      .createTable(dialect.stateTable(TABLE))
      .addColumn("version", "varchar(64)", (column) => column.notNull().primaryKey())
      .addColumn("schema_digest", "varchar(64)", (column) => column.notNull())
      .addColumn("closed", "text", (column) => column.notNull())
      .addColumn("outline", "text", (column) => column.notNull()),
  ],
};

export interface StoredOutline {
  /** Of the schema that was last recorded under this version, whether or not it fitted. */
  digest: string;
  closed: string[];
  outline: Outline;
}

export class OutlineStore {
  private readonly database: Database;
  private readonly table: string;

  constructor(database: Database) {
    this.database = database;
    this.table = database.dialect.stateTable(TABLE);
  }

  exists(): Promise<boolean> {
    return this.database.dialect.stateNamespace.hasTable(this.database, TABLE);
  }

  /** Undefined for a version that has never been in force. */
  async find(version: string): Promise<StoredOutline | undefined> {
    const query = this.database.builder.selectFrom(this.table).selectAll().where("version", "=", version);
    const [row] = (await this.database.execute(query)).rows;
    if (!row) return undefined;
    const [closed, outline] = [row.closed, row.outline].map((cell) => JSON.parse(String(cell)));
    return { digest: String(row.schema_digest), closed, outline };
  }

  /** False when another process has replaced `last` first. If one has added the row first, this is a `unique` fault. */
  async put(session: Session, version: string, next: StoredOutline, last?: StoredOutline): Promise<boolean> {
    const { builder } = this.database;
    const row = {
      schema_digest: next.digest,
      closed: JSON.stringify(next.closed),
      outline: JSON.stringify(next.outline),
    };
    const statement = last
      ? builder.updateTable(this.table).set(row).where("version", "=", version).where("schema_digest", "=", last.digest)
      : builder.insertInto(this.table).values({ version, ...row });
    return (await session.execute(statement)).affected === 1;
  }
}
