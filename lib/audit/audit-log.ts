import { randomInt } from "node:crypto";
import { sql } from "kysely";
import type { CellRow, Database, Session, StatementOptions } from "../db/database.ts";
import { DatabaseFault } from "../db/fault.ts";
import { retryDeadlocks } from "../db/retry-deadlocks.ts";
import type { Keyring } from "../policy/keyring.ts";
import type { Principal } from "../wire/viewer.ts";
import { fromRow, type StoredEntry, toRow } from "./audit-row.ts";
import type { AuditEntry } from "./entry.ts";
import { GroupCommit } from "./group-commit.ts";
import { type Ledger, openLedger } from "./integrity/ledger.ts";
import { citationOf } from "./integrity/seal.ts";
import { sealedRows } from "./integrity/sealed-rows.ts";
import { Journal } from "./journal/journal.ts";
import { indexKeys } from "./mysql/key-index.ts";
import { type ActivityKind, selectActivity } from "./own-activity.ts";
import { type AuditFilter, selectEntries } from "./select-entries.ts";

const NOT_KEPT = "The audit table did not keep a record.";

/** The audit table. It applies no policy: readers go through the audit operations. */
export class AuditLog {
  readonly ledger: Ledger;
  readonly journal: Journal;
  /** When this process last wrote a record, as `Date.now()`. */
  lastAppendAt: number | undefined;
  private readonly database: Database;
  private readonly keyring: Keyring;
  private readonly groups: GroupCommit<CellRow>;
  private readonly lastRows = new WeakMap<Session, CellRow | undefined>();

  constructor(database: Database, keyring: Keyring) {
    this.database = database;
    this.keyring = keyring;
    this.ledger = openLedger(database, keyring);
    this.journal = new Journal(database);
    this.groups = new GroupCommit((rows) =>
      retryDeadlocks(() => database.transaction((session) => this.insert(session, rows))),
    );
  }

  /** Resolves once the record is committed. Inside a transaction use `appendWithin`: this would wait for it to end. */
  async append(entry: AuditEntry): Promise<void> {
    await this.groups.add(this.signedRow(entry));
  }

  /** The records commit or roll back with the rest of the session's transaction. */
  async appendWithin(session: Session, ...entries: AuditEntry[]): Promise<void> {
    const rows = entries.map((entry) => this.signedRow(entry));
    await (session.writeId ? this.journal.add(session, session.writeId, rows) : this.insert(session, rows));
  }

  /** Throws unless the table would take this row. It keeps nothing, and uses up none of the log's numbers. */
  async tryInsert(session: Session, row: CellRow): Promise<void> {
    const { dialect } = this.database;
    const cells = Object.entries({ ...row, seq: -randomInt(1, 2 ** 47) });
    const insert = sql`insert into ${sql.table(dialect.stateTable("audit"))} (${sql.join(cells.map(([name]) => sql.id(name)))})
      ${dialect.overrideSequences ?? sql``} values (${sql.join(cells.map(([, cell]) => cell))})`;
    await session.execute(sql`savepoint trial`);
    const { affected } = await session.execute(insert);
    await session.execute(sql`rollback to savepoint trial`);
    if (affected !== 1) throw new Error(NOT_KEPT);
  }

  /**
   * Whether the table holds the last record that a transaction stored, if it stored any. A read would miss a commit that
   * is still under way, so this tries the record's id again, which waits for that transaction to end.
   */
  async keptRecordOf(transaction: Session): Promise<boolean> {
    const row = this.lastRows.get(transaction);
    if (!row) return false;
    try {
      await this.database.transaction((session) => this.tryInsert(session, row));
      return false;
    } catch (error) {
      if (error instanceof DatabaseFault && error.kind === "unique") return true;
      throw error;
    }
  }

  /** Newest first, with their vaults opened. */
  async query(filter: AuditFilter, limit: number, options?: StatementOptions): Promise<StoredEntry[]> {
    const { rows } = await this.database.execute(selectEntries(this.database.dialect, filter, limit), options);
    return rows.map((row) => fromRow(row, this.keyring));
  }

  /** One person's latest records of a kind, newest first. */
  async activityOf(
    person: Principal,
    kind: ActivityKind,
    limit: number,
    options?: StatementOptions,
  ): Promise<StoredEntry[]> {
    const { rows } = await this.database.execute(selectActivity(this.database.dialect, person, kind, limit), options);
    return rows.map((row) => fromRow(row, this.keyring));
  }

  /** Seals every record that is committed and not yet sealed. */
  seal(): Promise<void> {
    return this.ledger.sealer.sealAll();
  }

  async lastSeal(): Promise<number> {
    return (await this.ledger.seals.last())?.number ?? 0;
  }

  /** Each sealed record once, late commits included, so a seal's number can serve as a cursor over the log. */
  async sealedAfter(sealNumber: number, mostSeals: number): Promise<{ number: number; entries: StoredEntry[] }[]> {
    const batches: { number: number; entries: StoredEntry[] }[] = [];
    for (const { number, body } of await this.ledger.seals.after(sealNumber, mostSeals)) {
      const rows = body ? await sealedRows(this.ledger, body) : [];
      const genuine = rows.filter((row) => this.ledger.signer.faultIn(row) === undefined);
      batches.push({ number, entries: genuine.map((row) => fromRow(row, this.keyring)) });
    }
    return batches;
  }

  /** The row that stores an entry. */
  signedRow(entry: AuditEntry): CellRow {
    const row: CellRow = toRow(entry, this.keyring);
    row.seal_seen = citationOf(this.ledger.sealer.head);
    row.signature = this.ledger.signer.signRecord(row);
    return row;
  }

  /** `rows` are signed. */
  async insert(session: Session, rows: CellRow[]): Promise<void> {
    const { builder, dialect } = this.database;
    const { affected } = await session.execute(builder.insertInto(dialect.stateTable("audit")).values(rows));
    this.lastAppendAt = Date.now();
    this.lastRows.set(session, rows.at(-1));
    // A trigger or a rule can drop a row without an error.
    if (affected !== rows.length) throw new Error(NOT_KEPT);
    if (dialect.name === "mysql") await indexKeys(this.database, session, rows);
  }
}
