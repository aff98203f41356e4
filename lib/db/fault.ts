export type FaultKind =
  | "unique"
  | "foreign_key"
  | "check"
  | "not_null"
  /** A value that the column's type can't hold. */
  | "bad_value"
  /** A trigger or another rule of the database refused the write. */
  | "rejected"
  | "privilege"
  | "timeout"
  /** Another program held a lock for longer than Louver waits. */
  | "locked"
  | "deadlock"
  | "unavailable"
  | "unknown";

/** What the engine tells of where a fault lies. */
export interface FaultSite {
  table?: string;
  constraint?: string;
  columns?: string[];
}

/** A failed statement, in terms that are the same on every engine. The message may quote row data: never show or log it. */
export class DatabaseFault extends Error {
  readonly kind: FaultKind;
  /** The engine's own code, such as `23505` or `SQLITE_BUSY`. Safe to log. */
  readonly code: string;
  readonly site: FaultSite;

  constructor(kind: FaultKind, code: string, message: string, site: FaultSite = {}) {
    super(message);
    this.name = "DatabaseFault";
    this.kind = kind;
    this.code = code;
    this.site = site;
  }
}

/** The code of a driver's or a socket's error. */
export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : "CONNECTION_FAILED";
}

export function wrongRowCount(count: number): DatabaseFault {
  return new DatabaseFault("rejected", "ROW_COUNT", `The statement wrote ${count} rows in place of one.`);
}
