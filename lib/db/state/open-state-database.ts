import { writeFile } from "node:fs/promises";
import { SetupError } from "../../wire/errors.ts";
import type { Database } from "../database.ts";
import { type DatabaseAddress, parseDatabaseUrl } from "../database-url.ts";
import { type OpenOptions, openDatabase } from "../open-database.ts";

interface Addresses extends OpenOptions {
  databaseUrl: string;
  stateUrl?: string;
}

/** Undefined when Louver's own tables share the user's database. A SQLite file for them is made if it is missing. */
export async function openStateDatabase({
  databaseUrl,
  stateUrl,
  baseDirectory = process.cwd(),
}: Addresses): Promise<Database | undefined> {
  if (stateUrl === undefined) return undefined;
  try {
    const address = parseDatabaseUrl(stateUrl, baseDirectory);
    if (placeOf(address) === placeOf(parseDatabaseUrl(databaseUrl, baseDirectory))) {
      throw new SetupError("It names the main database. Name another, or unset it to keep Louver's tables there.");
    }
    // Why a file can't be made, or that one is there, comes out when it is opened.
    if (address.engine === "sqlite")
      await writeFile(address.path, "", { flag: "wx", mode: 0o600 }).catch(() => undefined);
    return await openDatabase(stateUrl, { baseDirectory });
  } catch (error) {
    throw error instanceof SetupError
      ? new SetupError(`The state database (LOUVER_STATE_URL) can't be used. ${error.message}`)
      : error;
  }
}

function placeOf(address: DatabaseAddress): string {
  return address.engine === "sqlite" ? address.path : address.url.href;
}
