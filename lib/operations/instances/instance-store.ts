import type { CellRow, Database } from "../../db/database.ts";
import type { Instance } from "../../wire/instances.ts";

export const REPORT_EVERY_MS = 15_000;
export const SILENT_AFTER_MS = 3 * REPORT_EVERY_MS;
export const FORGOTTEN_AFTER_MS = 60 * 60 * 1000;
/** Neither a start nor a stop should wait long for a report. */
const QUICKLY = { timeoutMs: 2000 };

export type Report = Omit<Instance, "seen_at" | "is_silent">;

/** One row for each server, which only that server writes. */
export class InstanceStore {
  private readonly database: Database;
  private readonly table: string;

  constructor(database: Database) {
    this.database = database;
    this.table = database.dialect.stateTable("instances");
  }

  async report({ id, pid, has_policy_fault, ...rest }: Report): Promise<void> {
    const { database, table } = this;
    const { builder } = database;
    const row = { ...rest, pid: BigInt(pid), policy_fault: has_policy_fault ? 1n : 0n, seen_at: ago(0) };
    const { affected } = await database.execute(builder.updateTable(table).set(row).where("id", "=", id), QUICKLY);
    if (affected > 0) return;
    await database.execute(builder.deleteFrom(table).where("seen_at", "<=", ago(FORGOTTEN_AFTER_MS)), QUICKLY);
    await database.execute(builder.insertInto(table).values({ id, ...row }), QUICKLY);
  }

  async remove(id: string): Promise<void> {
    await this.database.execute(this.database.builder.deleteFrom(this.table).where("id", "=", id), QUICKLY);
  }

  async list(): Promise<Instance[]> {
    const recent = this.database.builder.selectFrom(this.table).where("seen_at", ">", ago(FORGOTTEN_AFTER_MS));
    const { rows } = await this.database.execute(recent.selectAll().orderBy("started_at").orderBy("id"));
    return rows.map(instanceOf);
  }
}

function ago(milliseconds: number): string {
  return new Date(Date.now() - milliseconds).toISOString();
}

function instanceOf(row: CellRow): Instance {
  return {
    id: String(row.id),
    host: String(row.host),
    pid: Number(row.pid),
    louver_version: String(row.louver_version),
    policy_version: String(row.policy_version),
    has_policy_fault: Number(row.policy_fault) !== 0,
    started_at: String(row.started_at),
    seen_at: String(row.seen_at),
    is_silent: String(row.seen_at) <= ago(SILENT_AFTER_MS),
  };
}
