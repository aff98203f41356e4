import { stat } from "node:fs/promises";
import { SetupError } from "../../wire/errors.ts";
import type { DatabaseFault } from "../fault.ts";

export async function assertIsFile(path: string): Promise<void> {
  const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "EACCES") throw unreadable(path);
    throw new SetupError(
      `There is no SQLite file at ${path}. Check the path: Louver opens a database that already exists.`,
    );
  });
  if (!stats.isFile()) throw new SetupError(`${path} is not a file. Give the path of the SQLite file itself.`);
}

export function explainConnectFailure(fault: DatabaseFault, path: string): SetupError {
  if (fault.code === "SQLITE_NOTADB") return new SetupError(`${path} is not a SQLite database, or it is encrypted.`);
  if (fault.kind === "locked")
    return new SetupError(`Another program holds a lock on ${path}. Try again when it is done.`);
  if (fault.kind === "privilege" || fault.code.startsWith("SQLITE_CANTOPEN")) return unreadable(path);
  return new SetupError(`Can't open the SQLite file ${path}: ${fault.message}`);
}

function unreadable(path: string): SetupError {
  return new SetupError(`Louver may not open ${path}. Check the permissions of the file and of its folder.`);
}
