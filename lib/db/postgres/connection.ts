import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from "kysely";
import type pg from "pg";
import { compile, createBuilder, toRows } from "../compile.ts";
import type { Database, Session } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { LOCK_WAIT_MS, timeoutOf } from "../limits.ts";
import { limitSnapshots } from "../snapshot.ts";
import { readCatalogue } from "./catalogue.ts";
import { postgresDialect } from "./dialect.ts";
import { Lease } from "./lease.ts";
import { openPool } from "./pool.ts";
import { snapshotOn } from "./snapshot.ts";

// One round trip. The lock wait is set again here because a pooler may have dropped it at start-up.
const BEGIN = `begin isolation level read committed; set local lock_timeout = ${LOCK_WAIT_MS}`;
const CONTROL_TIMEOUT_MS = timeoutOf(undefined);

const builder = createBuilder({
  createAdapter: () => new PostgresAdapter(),
  createQueryCompiler: () => new PostgresQueryCompiler(),
  createIntrospector: (kysely) => new PostgresIntrospector(kysely),
});

export async function openPostgres(url: URL): Promise<Database> {
  const pool = await openPool(url);
  let closing: Promise<void> | undefined;
  return {
    dialect: postgresDialect,
    builder,
    execute: (statement, options) => withLease(pool, (lease) => sessionOn(lease).execute(statement, options)),
    transaction: (work) => withLease(pool, (lease) => transact(lease, work)),
    openSnapshot: limitSnapshots(() => Lease.take(pool).then((lease) => snapshotOn(lease, sessionOn(lease)))),
    readCatalogue: () => withLease(pool, (lease) => transact(lease, readCatalogue)),
    close() {
      closing ??= pool.end();
      return closing;
    },
  };
}

async function withLease<Result>(pool: pg.Pool, use: (lease: Lease) => Promise<Result>): Promise<Result> {
  const lease = await Lease.take(pool);
  try {
    return await use(lease);
  } finally {
    lease.release();
  }
}

function sessionOn(lease: Lease): Session {
  return {
    async execute(statement, options) {
      const { sql, parameters } = compile(builder, statement);
      const { command, fields, rows, rowCount } = await lease.run(sql, parameters, timeoutOf(options));
      const names = fields.map(({ name }) => name);
      return { rows: toRows(names, rows), affected: command === "SELECT" ? 0 : (rowCount ?? 0) };
    },
  };
}

async function transact<Result>(lease: Lease, work: (session: Session) => Promise<Result>): Promise<Result> {
  let result: Result;
  try {
    await lease.run(BEGIN, [], CONTROL_TIMEOUT_MS);
    result = await work(sessionOn(lease));
  } catch (error) {
    await lease.run("rollback", [], CONTROL_TIMEOUT_MS).catch(() => lease.discard());
    throw error;
  }
  // After a failed statement that `work` caught, PostgreSQL answers COMMIT with a rollback and no error.
  const { command } = await lease.run("commit", [], CONTROL_TIMEOUT_MS);
  if (command !== "COMMIT") throw new DatabaseFault("unknown", "25P02", "The transaction was rolled back.");
  return result;
}
