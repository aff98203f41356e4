import { sql } from "kysely";
import type { Database } from "../../db/database.ts";
import { DatabaseFault } from "../../db/fault.ts";
import type { JsonObject, JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { SetupError } from "../../wire/errors.ts";

/** SQL, or the rows of each table. */
export type Seed = string | Record<string, JsonObject[]>;

export async function openSeeded(schema: string, seed: Seed): Promise<Database> {
  // Imported on demand, so that a process loads only the driver that it uses.
  const { openInMemory } = await import("../../db/sqlite/open-in-memory.ts");
  if (typeof seed === "string") return openInMemory(`${schema}\n;${seed}`);
  const database = await openInMemory(schema);
  try {
    for (const [table, rows] of Object.entries(seed)) await insert(database, table, rows);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

async function insert(database: Database, table: string, rows: JsonObject[]): Promise<void> {
  for (const [index, row] of rows.entries()) {
    const columns = Object.keys(row).map((column) => sql.id(column));
    const cells = Object.values(row).map(toCell);
    const values = cells.length > 0 ? sql`(${sql.join(columns)}) values (${sql.join(cells)})` : sql`default values`;
    await database.execute(sql`insert into ${sql.id(table)} ${values}`).catch((error: unknown) => {
      if (!(error instanceof DatabaseFault)) throw error;
      throw new SetupError(`SQLite refused row ${index + 1} of ${table} in the seed: ${error.message}`);
    });
  }
}

function toCell(value: JsonValue): unknown {
  return typeof value === "object" && value !== null ? stringifyJson(value) : value;
}
