import type { CellRow, Database, Session } from "../../db/database.ts";
import type { Migration } from "../../db/state/migration.ts";
import type { VersionDetail, VersionSummary } from "../../wire/policy-history.ts";

const TABLE = "policy_versions";
const SUMMARY = ["id", "version", "since", "previous", "gains", "losses"];

export const policyVersionsMigration: Migration = {
  version: 5,
  name: "policy versions",
  statements: ({ dialect, builder }) => [
    builder.schema
      .createTable(dialect.stateTable(TABLE))
      .addColumn("id", "integer", (column) => column.notNull().primaryKey())
      .addColumn("version", "varchar(64)", (column) => column.notNull())
      .addColumn("since", "varchar(32)", (column) => column.notNull())
      .addColumn("previous", "varchar(64)")
      .addColumn("gains", "integer")
      .addColumn("losses", "integer")
      .addColumn("file", "text", (column) => column.notNull())
      .addColumn("source", "text", (column) => column.notNull())
      .addColumn("impact", "text"),
  ],
};

export interface VersionChoice {
  id?: string;
  version?: string;
  at?: string;
}

/** Each version that has been in force. Ids count up, so of two processes that add the same next one, one fails. */
export class VersionStore {
  private readonly database: Database;
  private readonly table: string;

  constructor(database: Database) {
    this.database = database;
    this.table = database.dialect.stateTable(TABLE);
  }

  async add(session: Session, { id, version, since, previous, tally, source, impact }: VersionDetail): Promise<void> {
    const row = {
      id: BigInt(id),
      version,
      since,
      previous,
      gains: tally && BigInt(tally.gains),
      losses: tally && BigInt(tally.losses),
      file: source.file,
      // As JSON, since a comment in the file may hold a character that a text column refuses.
      source: JSON.stringify(source.text),
      impact: impact && JSON.stringify(impact),
    };
    await session.execute(this.database.builder.insertInto(this.table).values(row));
  }

  /** Newest first. */
  async list(limit: number, before?: string): Promise<VersionSummary[]> {
    let query = this.database.builder.selectFrom(this.table).select(SUMMARY).orderBy("id", "desc").limit(limit);
    if (before !== undefined) query = query.where("id", "<", BigInt(before));
    return (await this.database.execute(query)).rows.map(summaryOf);
  }

  /** The newest that fits the choice. */
  async find({ id, version, at }: VersionChoice = {}): Promise<VersionDetail | undefined> {
    let query = this.database.builder.selectFrom(this.table).selectAll().orderBy("id", "desc").limit(1);
    if (id !== undefined) query = query.where("id", "=", BigInt(id));
    if (version !== undefined) query = query.where("version", "=", version);
    if (at !== undefined) query = query.where("since", "<=", at);
    const [row] = (await this.database.execute(query)).rows;
    if (!row) return undefined;
    const source = { file: String(row.file), text: JSON.parse(String(row.source)) };
    return { ...summaryOf(row), source, impact: row.impact === null ? null : JSON.parse(String(row.impact)) };
  }
}

function summaryOf({ id, version, since, previous, gains, losses }: CellRow): VersionSummary {
  return {
    id: String(id),
    version: String(version),
    since: String(since),
    previous: previous === null ? null : String(previous),
    tally: gains === null ? null : { gains: Number(gains), losses: Number(losses) },
  };
}
