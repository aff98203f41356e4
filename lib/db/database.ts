import type { Compilable, Kysely, RawBuilder } from "kysely";
import type { Catalogue } from "../policy/catalogue.ts";
import type { Dialect } from "./dialect.ts";
import type { Snapshot } from "./snapshot.ts";

/**
 * A value exactly as the driver gives and takes it. PostgreSQL gives text for every type but `boolean`;
 * SQLite gives a bigint for an integer, a number for a real, text, or bytes. MySQL does as SQLite does, with text
 * for a decimal, a date or JSON.
 */
export type Cell = string | number | bigint | boolean | Uint8Array | null;
export type CellRow = Record<string, Cell>;

export type Statement = Compilable<unknown> | RawBuilder<unknown>;

export interface StatementResult {
  rows: CellRow[];
  /** Rows inserted, updated or deleted by the statement itself. */
  affected: number;
}

export interface StatementOptions {
  /** The statement is stopped after this long, with a `timeout` fault. A minute unless given. */
  timeoutMs?: number;
}

/** Somewhere to run statements: the pool, or one transaction. Every failure is a `DatabaseFault`. */
export interface Session {
  execute(statement: Statement, options?: StatementOptions): Promise<StatementResult>;
  /** Where the user's tables are, when Louver's own have a database to themselves. Ask `dataOf`. */
  readonly data?: Session;
  /** Set with `data` in a transaction: the name under which its audit records wait in the journal. */
  readonly writeId?: string;
}

export interface Database extends Session {
  readonly data?: Database;
  readonly dialect: Dialect;
  /** Builds statements on Louver's own tables, named by `dialect.stateTable`. It has no connection: pass them to `execute`. */
  readonly builder: Kysely<Record<string, CellRow>>;
  /** Commits when `work` returns and rolls back when it throws. `work` must use only the session that it is given. */
  transaction<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
  openSnapshot(): Promise<Snapshot>;
  readCatalogue(): Promise<Catalogue>;
  close(): Promise<void>;
}

/** The database, or the side of a transaction, that holds the user's tables. */
export function dataOf(database: Database): Database;
export function dataOf(session: Session): Session;
export function dataOf(session: Session): Session {
  return session.data ?? session;
}
