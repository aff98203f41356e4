import { type CompiledQuery, DummyDriver, Kysely, type Dialect as KyselyDialect } from "kysely";
import { setOwn } from "../views/json.ts";
import type { Cell, CellRow, Database, Statement } from "./database.ts";

/** A Kysely that only writes SQL. Louver runs statements itself, to keep values exact and to stop slow ones. */
export function createBuilder(parts: Omit<KyselyDialect, "createDriver">): Database["builder"] {
  return new Kysely({ dialect: { ...parts, createDriver: () => new DummyDriver() } });
}

export function compile(builder: Database["builder"], statement: Statement): CompiledQuery {
  return statement.compile(builder);
}

export function toRows(names: string[], tuples: Cell[][]): CellRow[] {
  return tuples.map((tuple) => {
    const row: CellRow = {};
    for (const [index, name] of names.entries()) setOwn(row, name, tuple[index] ?? null);
    return row;
  });
}
