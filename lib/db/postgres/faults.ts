import pg from "pg";
import { DatabaseFault, errorCode, type FaultKind } from "../fault.ts";

/** By SQLSTATE, or else by its class, which is its first two characters. */
const KINDS: Record<string, FaultKind> = {
  "23502": "not_null",
  "23503": "foreign_key",
  "23001": "foreign_key",
  "23505": "unique",
  "23514": "check",
  "23P01": "check",
  "23": "rejected",
  "22": "bad_value",
  "428C9": "bad_value",
  "54000": "bad_value",
  "09": "rejected",
  "27": "rejected",
  "44": "rejected",
  P0: "rejected",
  "42501": "privilege",
  "25006": "privilege",
  "57014": "timeout",
  "55P03": "locked",
  "40001": "deadlock",
  "40P01": "deadlock",
  "08": "unavailable",
  "28": "unavailable",
  "3D": "unavailable",
  "53": "unavailable",
  "57": "unavailable",
  "58": "unavailable",
};

export function toFault(error: unknown): DatabaseFault {
  if (error instanceof DatabaseFault) return error;
  const code = errorCode(error);
  if (!(error instanceof pg.DatabaseError)) {
    // What the server did not send is a failure to reach it.
    return new DatabaseFault("unavailable", code, error instanceof Error ? error.message : String(error));
  }
  // A trigger may raise any code that it likes.
  const fallback = error.routine === "exec_stmt_raise" ? "rejected" : "unknown";
  return new DatabaseFault(KINDS[code] ?? KINDS[code.slice(0, 2)] ?? fallback, code, error.message, {
    table: error.table,
    constraint: error.constraint,
    columns: error.column === undefined ? keyColumns(error) : [error.column],
  });
}

const NAME = /"(?:[^"]|"")+"|[^\s",()]+/g;
const KEY_LIST = new RegExp(`^[^(]*\\(((?:${NAME.source})(?:, (?:${NAME.source}))*)\\)=\\(`);

/** The columns in a unique violation's "Key (a, b)=(1, 2)". An index on an expression gives none. */
function keyColumns({ code, detail = "" }: pg.DatabaseError): string[] | undefined {
  const names = code === "23505" ? KEY_LIST.exec(detail)?.[1]?.match(NAME) : undefined;
  return names?.map((name) => (name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name));
}
