import type { Compilable, Kysely, RawBuilder } from "kysely";
import type { Catalogue } from "../policy/catalogue.ts";
import type { Dialect } from "./dialect.ts";
import type { Snapshot } from "./snapshot.ts";

/**
 * A value exactly as the driver gives and takes it. PostgreSQL gives text for every type but `boolean`;
 * SQLite gives a bigint for an integer, a number for a real, text, or bytes.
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
}

export interface Database extends Session {
  readonly dialect: Dialect;
  /** Builds statements on Louver's own tables, named by `dialect.stateTable`. It has no connection: pass them to `execute`. */
  readonly builder: Kysely<Record<string, CellRow>>;
  /** Commits when `work` returns and rolls back when it throws. `work` must use only the session that it is given. */
  transaction<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
  openSnapshot(): Promise<Snapshot>;
  readCatalogue(): Promise<Catalogue>;
  close(): Promise<void>;
}
