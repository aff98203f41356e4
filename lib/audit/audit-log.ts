import type { CellRow, Database, Session, StatementOptions } from "../db/database.ts";
import type { Keyring } from "../policy/keyring.ts";
import { fromRow, type StoredEntry, toRow } from "./audit-row.ts";
import type { AuditEntry } from "./entry.ts";
import { GroupCommit } from "./group-commit.ts";
import { type AuditFilter, selectEntries } from "./select-entries.ts";

/** The audit table. It applies no policy: readers go through the audit operations. */
export class AuditLog {
  private readonly database: Database;
  private readonly keyring: Keyring;
  private readonly groups: GroupCommit<CellRow>;

  constructor(database: Database, keyring: Keyring) {
    this.database = database;
    this.keyring = keyring;
    this.groups = new GroupCommit((rows) => database.transaction((session) => this.insert(session, rows)));
  }

  /** Resolves once the record is committed. Inside a transaction use `appendWithin`: this would wait for it to end. */
  async append(entry: AuditEntry): Promise<void> {
    await this.groups.add(toRow(entry, this.keyring));
  }

  /** The record commits or rolls back with the rest of the session's transaction. */
  async appendWithin(session: Session, entry: AuditEntry): Promise<void> {
    await this.insert(session, [toRow(entry, this.keyring)]);
  }

  /** Newest first, with their vaults opened. */
  async query(filter: AuditFilter, limit: number, options?: StatementOptions): Promise<StoredEntry[]> {
    const { rows } = await this.database.execute(selectEntries(this.database.dialect, filter, limit), options);
    return rows.map((row) => fromRow(row, this.keyring));
  }

  private async insert(session: Session, rows: CellRow[]): Promise<void> {
    const { builder, dialect } = this.database;
    const { affected } = await session.execute(builder.insertInto(dialect.stateTable("audit")).values(rows));
    // A trigger or a rule can drop a row without an error.
    if (affected !== rows.length) throw new Error("The audit table did not keep a record.");
  }
}
