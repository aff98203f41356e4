import type { Database } from "./database.ts";
import { parseDatabaseUrl } from "./database-url.ts";

export interface OpenOptions {
  /** Where a relative SQLite path starts. The current directory unless given. */
  baseDirectory?: string;
}

/** Connects and changes nothing. Whatever is wrong with the URL or the database is a `SetupError`. */
export async function openDatabase(url: string, options: OpenOptions = {}): Promise<Database> {
  const address = parseDatabaseUrl(url, options.baseDirectory ?? process.cwd());
  // Imported on demand, so that a process loads only the driver that it uses.
  switch (address.engine) {
    case "postgres":
      return (await import("./postgres/connection.ts")).openPostgres(address.url);
    case "mysql":
      return (await import("./mysql/connection.ts")).openMysql(address.url);
    case "sqlite":
      return (await import("./sqlite/connection.ts")).openSqlite(address.path);
  }
}
