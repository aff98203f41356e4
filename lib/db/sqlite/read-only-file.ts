import { access, constants } from "node:fs/promises";
import type { Database } from "../database.ts";

/** Where this account may only read the file, its catalogue says so, and no role is offered a write. */
export async function withFilePrivileges(database: Database, path: string): Promise<Database> {
  const isWritable = await access(path, constants.W_OK).then(
    () => true,
    () => false,
  );
  if (isWritable) return database;
  return {
    ...database,
    async readCatalogue() {
      const catalogue = await database.readCatalogue();
      for (const table of catalogue.tables) {
        table.privileges.delete = false;
        for (const column of table.columns) column.privileges = { select: true, insert: false, update: false };
      }
      return catalogue;
    },
  };
}
