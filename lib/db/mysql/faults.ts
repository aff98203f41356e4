import { DatabaseFault, errorCode, type FaultKind, type FaultSite } from "../fault.ts";
import { QUOTED, unquoted } from "./names.ts";

/** Error numbers. Above 3000 the two servers give one number different meanings, of which only one can arise here. */
const NUMBERS: [FaultKind, number[]][] = [
  ["unique", [1022, 1062, 1169, 1586, 1761, 1762, 1859]],
  ["foreign_key", [1216, 1217, 1451, 1452]],
  ["check", [3819, 4025]],
  ["not_null", [1048, 1263, 1364, 1423]],
  ["bad_value", [1118, 1153, 1265, 1292, 1300, 1366, 1367, 1411, 1416, 1526, 1906, 3105, 3643, 3854, 3988]],
  ["rejected", [1369, 1442, 1643, 1644]],
  ["privilege", [1036, 1044, 1142, 1143, 1227, 1290, 1370, 1419, 1792, 1836]],
  ["timeout", [1317, 1969, 3024]],
  ["locked", [1205, 3572]],
  ["deadlock", [1020, 1213]],
  ["unavailable", [1021, 1030, 1037, 1040, 1041, 1045, 1049, 1053, 1114, 1203, 1226, 1927, 4031]],
];
const KINDS = new Map(NUMBERS.flatMap(([kind, numbers]) => numbers.map((number) => [number, kind] as const)));
/** By the first two characters of the SQLSTATE. */
const CLASSES: Record<string, FaultKind> = { "08": "unavailable", "22": "bad_value", "23": "rejected" };

interface ServerError extends Error {
  errno: number;
  sqlState: string;
}

export function toFault(error: unknown): DatabaseFault {
  if (error instanceof DatabaseFault) return error;
  if (!isFromServer(error)) {
    // What the server did not send is a failure to reach it.
    return new DatabaseFault("unavailable", errorCode(error), error instanceof Error ? error.message : String(error));
  }
  // A trigger may signal any number that it likes.
  const kind = error.sqlState.startsWith("45")
    ? "rejected"
    : (KINDS.get(error.errno) ?? CLASSES[error.sqlState.slice(0, 2)] ?? "unknown");
  return new DatabaseFault(kind, String(error.errno), error.message, siteOf(kind, error.message));
}

/** A value that the server would take without complaint and store as a different one, or could not even read. */
export function unstorable(column: string, message: string): DatabaseFault {
  return new DatabaseFault("bad_value", "UNSTORABLE", message, { columns: [column] });
}

function isFromServer(error: unknown): error is ServerError {
  return error instanceof Error && "sqlState" in error && typeof error.sqlState === "string" && "errno" in error;
}

const FOREIGN_KEY = new RegExp(`\\(${QUOTED}\\.(${QUOTED}), CONSTRAINT (${QUOTED})`);
const MARIADB_CHECK = new RegExp(`^CONSTRAINT (${QUOTED}) failed for ${QUOTED}\\.(${QUOTED})`);
const MARIADB_COLUMN = new RegExp(`for column ${QUOTED}\\.(${QUOTED})\\.(${QUOTED}) at row \\d+$`);

/** The server tells where a fault lies only in its message. A value comes before the names there, so the last match counts. */
function siteOf(kind: FaultKind, message: string): FaultSite {
  switch (kind) {
    case "unique":
      return { constraint: /^.* for key '(.*)'$/s.exec(message)?.[1] };
    case "foreign_key": {
      const [, table, constraint] = FOREIGN_KEY.exec(message) ?? [];
      return table && constraint ? { table: unquoted(table), constraint: unquoted(constraint) } : {};
    }
    case "check": {
      const [, constraint, table] = MARIADB_CHECK.exec(message) ?? [];
      if (constraint && table) return { table: unquoted(table), constraint: unquoted(constraint) };
      return { constraint: /^Check constraint '(.*)' is violated/s.exec(message)?.[1] };
    }
    case "not_null":
    case "bad_value": {
      const [, table, column] = MARIADB_COLUMN.exec(message) ?? [];
      if (table && column) return { table: unquoted(table), columns: [unquoted(column)] };
      const name = /^.*(?:column|field) '(.*)' (?:at row \d+|cannot be null|doesn't have a default value)$/is.exec(
        message,
      );
      return name?.[1] ? { columns: [name[1]] } : {};
    }
    default:
      return {};
  }
}
