import { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, sql } from "kysely";
import { compile, createBuilder, toRows } from "../compile.ts";
import type { Database, Session, Statement, StatementResult } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { timeoutOf } from "../limits.ts";
import { limitSnapshots } from "../snapshot.ts";
import { readCatalogue } from "./catalogue.ts";
import { assertIsFile, explainConnectFailure } from "./connect-failure.ts";
import { sqliteDialect } from "./dialect.ts";
import { withFilePrivileges } from "./read-only-file.ts";
import { openSnapshot } from "./snapshot.ts";
import type { WorkerRequest } from "./worker.ts";
import { WorkerPool } from "./worker-pool.ts";
import type { WorkerProcess } from "./worker-process.ts";

const READERS = 4;
const LOOKS_LIKE_A_READ = /^\s*(select|with|values|explain)\b/i;
const CONTROL_TIMEOUT_MS = timeoutOf(undefined);

const builder = createBuilder({
  createAdapter: () => new SqliteAdapter(),
  createQueryCompiler: () => new SqliteQueryCompiler(),
  createIntrospector: (kysely) => new SqliteIntrospector(kysely),
});

export type Workers = Pick<WorkerPool, "use" | "close">;

export async function openSqlite(path: string): Promise<Database> {
  await assertIsFile(path);
  const database = databaseOn(
    new WorkerPool(path, "reader", READERS),
    new WorkerPool(path, "writer", 1),
    limitSnapshots(() => openSnapshot(path, toRequest)),
  );
  try {
    await database.execute(sql`select count(*) from sqlite_schema`);
    return await withFilePrivileges(database, path);
  } catch (error) {
    await database.close();
    throw error instanceof DatabaseFault ? explainConnectFailure(error, path) : error;
  }
}

export function databaseOn(readers: Workers, writer: Workers, snapshots: Database["openSnapshot"]): Database {
  const database: Database = {
    dialect: sqliteDialect,
    builder,
    async execute(statement, options) {
      const request = toRequest(statement);
      const runOn = (pool: Workers): Promise<StatementResult> =>
        pool.use((worker) => run(worker, request, timeoutOf(options)));
      if (!LOOKS_LIKE_A_READ.test(request.sql)) return runOn(writer);
      return runOn(readers).catch((error: unknown) => {
        // WITH may also lead up to a write, which a reader refuses.
        if (error instanceof DatabaseFault && error.code === "SQLITE_READONLY") return runOn(writer);
        throw error;
      });
    },
    transaction: (work) => writer.use((worker) => transact(worker, work)),
    openSnapshot: snapshots,
    readCatalogue: () => readCatalogue(database),
    async close() {
      await readers.close();
      await writer.close();
    },
  };
  return database;
}

function toRequest(statement: Statement): WorkerRequest {
  const { sql, parameters } = compile(builder, statement);
  return { sql, parameters };
}

async function run(worker: WorkerProcess, request: WorkerRequest, timeoutMs: number): Promise<StatementResult> {
  const { names, tuples, affected } = await worker.run(request, timeoutMs);
  return { rows: toRows(names, tuples), affected };
}

async function transact<Result>(worker: WorkerProcess, work: (session: Session) => Promise<Result>): Promise<Result> {
  // IMMEDIATE takes the write lock now. A transaction that read first could be refused it later, with no wait.
  await worker.run({ sql: "begin immediate", parameters: [] }, CONTROL_TIMEOUT_MS);
  const end = (sql: string): Promise<unknown> =>
    worker.run({ sql, parameters: [], needsTransaction: true }, CONTROL_TIMEOUT_MS);
  let isOpen = true;
  const session: Session = {
    async execute(statement, options) {
      if (!isOpen) throw new DatabaseFault("unavailable", "SESSION_ENDED", "The transaction has ended.");
      return run(worker, { ...toRequest(statement), needsTransaction: true }, timeoutOf(options));
    },
  };
  try {
    const result = await work(session);
    isOpen = false;
    await end("commit");
    return result;
  } catch (error) {
    isOpen = false;
    await end("rollback").catch((fault: DatabaseFault) => (fault.code === "SESSION_ENDED" ? undefined : worker.kill()));
    throw error;
  }
}
