import { DatabaseFault, type FaultKind, type FaultSite } from "../fault.ts";

/** By extended result code, or else by the primary code that it starts with. */
const KINDS: Record<string, FaultKind> = {
  SQLITE_CONSTRAINT_UNIQUE: "unique",
  SQLITE_CONSTRAINT_PRIMARYKEY: "unique",
  SQLITE_CONSTRAINT_ROWID: "unique",
  SQLITE_CONSTRAINT_FOREIGNKEY: "foreign_key",
  SQLITE_CONSTRAINT_CHECK: "check",
  SQLITE_CONSTRAINT_NOTNULL: "not_null",
  SQLITE_CONSTRAINT_DATATYPE: "bad_value",
  SQLITE_CONSTRAINT: "rejected",
  SQLITE_MISMATCH: "bad_value",
  SQLITE_TOOBIG: "bad_value",
  SQLITE_READONLY: "privilege",
  SQLITE_PERM: "privilege",
  SQLITE_AUTH: "privilege",
  SQLITE_BUSY: "locked",
  SQLITE_LOCKED: "locked",
  SQLITE_CANTOPEN: "unavailable",
  SQLITE_CORRUPT: "unavailable",
  SQLITE_FULL: "unavailable",
  SQLITE_IOERR: "unavailable",
  SQLITE_NOMEM: "unavailable",
  SQLITE_NOTADB: "unavailable",
  SESSION_ENDED: "unavailable",
  WORKER_STOPPED: "unavailable",
};

export function toFault({ code, message }: { code: string; message: string }, statement: string): DatabaseFault {
  // ON DELETE RESTRICT runs as a trigger, and reports a trigger's code.
  const isRestricted = message === "FOREIGN KEY constraint failed";
  const kind = isRestricted ? "foreign_key" : (KINDS[code] ?? KINDS[code.split("_", 2).join("_")] ?? "unknown");
  return new DatabaseFault(kind, code, message, kind === "rejected" ? {} : siteOf(message, statement));
}

/** SQLite tells where a fault lies only in its message, and of a foreign key it tells nothing. */
function siteOf(message: string, statement: string): FaultSite {
  const check = /^CHECK constraint failed: (.*)$/s.exec(message)?.[1];
  if (check !== undefined) return { constraint: check };
  const index = /^UNIQUE constraint failed: index '(.*)'$/s.exec(message)?.[1];
  if (index !== undefined) return { constraint: index.replaceAll("''", "'") };
  const list = /^(?:(?:UNIQUE|NOT NULL) constraint failed:|cannot store \w+ value in \w+ column) (.*)$/s.exec(
    message,
  )?.[1];
  if (list === undefined) return {};
  const table = tableOf(list, statement);
  return { table, columns: list.slice(table.length + 1).split(`, ${table}.`) };
}

/** In `a.b.c` either name may hold the dot. The statement shows which. */
function tableOf(list: string, statement: string): string {
  const candidates = [...list.matchAll(/\./g)].map(({ index }) => list.slice(0, index));
  return candidates.findLast((name) => statement.includes(`"${name.replaceAll('"', '""')}"`)) ?? candidates[0] ?? "";
}

/** A value that SQLite would take without complaint, and store as a different one. */
export function unstorable(message: string, site: FaultSite = {}): DatabaseFault {
  return new DatabaseFault("bad_value", "SQLITE_MISMATCH", message, site);
}
