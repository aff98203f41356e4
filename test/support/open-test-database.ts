import { openDatabase } from "../../lib/db/open-database.ts";
import { createTestDatabase, type Engine } from "./databases.ts";

/** A fresh database, opened both through `lib/db` and for plain SQL. */
export async function openTestDatabase(engine: Engine, ddl: string) {
  const plain = await createTestDatabase(engine, ddl);
  const database = await openDatabase(plain.url);
  const { tables } = await database.readCatalogue();
  const table = (name: string) => {
    const found = tables.find((candidate) => candidate.name === name);
    if (!found) throw new Error(`The catalogue has no table "${name}".`);
    return found;
  };
  return {
    plain,
    database,
    tables,
    table,
    column(tableName: string, name: string) {
      const found = table(tableName).columns.find((candidate) => candidate.name === name);
      if (!found) throw new Error(`The table "${tableName}" has no column "${name}".`);
      return found;
    },
    async close(): Promise<void> {
      await database.close();
      await plain.drop();
    },
  };
}

export type OpenedDatabase = Awaited<ReturnType<typeof openTestDatabase>>;
