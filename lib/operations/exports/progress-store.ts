import { z } from "zod";
import type { Cell, CellRow, Database } from "../../db/database.ts";
import { LouverError } from "../../wire/errors.ts";
import type { ExportProgress } from "../../wire/exports.ts";
import type { Actor } from "../context.ts";

const KEPT_MS = 24 * 60 * 60 * 1000;

type State = ExportProgress["state"];

export interface StoredProgress extends ExportProgress {
  role: string;
  updatedAt: string;
}

export async function addProgress(database: Database, { principal, role }: Actor): Promise<string> {
  const { builder, dialect } = database;
  const table = dialect.stateTable("exports");
  const id = crypto.randomUUID();
  const row = { id, email: principal.email, role, state: "waiting", written: 0n, updated_at: new Date().toISOString() };
  await database.transaction(async (session) => {
    const longAgo = new Date(Date.now() - KEPT_MS).toISOString();
    await session.execute(builder.deleteFrom(table).where("updated_at", "<", longAgo));
    await session.execute(builder.insertInto(table).values(row));
  });
  return id;
}

/** Another person's is `NOT_FOUND`, like one that does not exist. */
export async function findProgress(database: Database, { principal }: Actor, id: string): Promise<StoredProgress> {
  const all = database.builder.selectFrom(database.dialect.stateTable("exports")).selectAll();
  const own = all.where("id", "=", id).where("email", "=", principal.email);
  // PostgreSQL refuses some text, such as a NUL, rather than finding nothing.
  const [row] = z.uuid().safeParse(id).success ? (await database.execute(own)).rows : [];
  if (!row) throw new LouverError("NOT_FOUND", "You have no export with this id.");
  return {
    id,
    state: String(row.state) as State,
    written: Number(row.written),
    total: row.total === null ? null : Number(row.total),
    message: row.message === null ? null : String(row.message),
    role: String(row.role),
    updatedAt: String(row.updated_at),
  };
}

/** False when the export is in none of the states `from`, as after a cancel. */
export async function changeProgress(
  database: Database,
  id: string,
  from: State[],
  changes: Partial<Omit<ExportProgress, "id">>,
): Promise<boolean> {
  const toCell = (value: string | number | null): Cell => (typeof value === "number" ? BigInt(value) : value);
  const cells: CellRow = Object.fromEntries(Object.entries(changes).map(([name, value]) => [name, toCell(value)]));
  const update = database.builder
    .updateTable(database.dialect.stateTable("exports"))
    .set({ ...cells, updated_at: new Date().toISOString() })
    .where("id", "=", id)
    .where("state", "in", from);
  return (await database.transaction((session) => session.execute(update))).affected > 0;
}
