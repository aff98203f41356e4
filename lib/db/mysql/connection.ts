import { compile, toRows } from "../compile.ts";
import type { Cell, Database, Session } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { timeoutOf } from "../limits.ts";
import { limitSnapshots } from "../snapshot.ts";
import { readCatalogue } from "./catalogue.ts";
import { builder } from "./compiler.ts";
import { mysqlDialect } from "./dialect.ts";
import { Lease } from "./lease.ts";
import { Pool } from "./pool.ts";
import { snapshotOn } from "./snapshot.ts";

const CONTROL_TIMEOUT_MS = timeoutOf(undefined);
/** The bit of the server's status that says so. */
const IN_TRANSACTION = 1;
/** On MariaDB these may end with RETURNING, and then come with no count. */
const RETURNS_WRITTEN_ROWS = /^\s*(insert|replace|delete)\b/i;

export async function openMysql(url: URL): Promise<Database> {
  const pool = await Pool.open(url);
  return {
    dialect: mysqlDialect(pool.server),
    builder,
    execute: (statement, options) => withLease(pool, (lease) => sessionOn(lease).execute(statement, options)),
    transaction: (work) => withLease(pool, (lease) => transact(lease, work)),
    openSnapshot: limitSnapshots(() =>
      pool.track(() => Lease.take(pool).then((lease) => snapshotOn(lease, sessionOn(lease)))),
    ),
    readCatalogue: () => withLease(pool, (lease) => readCatalogue(sessionOn(lease), pool.server)),
    close: () => pool.close(),
  };
}

function withLease<Result>(pool: Pool, use: (lease: Lease) => Promise<Result>): Promise<Result> {
  return pool.track(async () => {
    const lease = await Lease.take(pool);
    try {
      return await use(lease);
    } finally {
      lease.release();
    }
  });
}

function sessionOn(lease: Lease): Session {
  return {
    async execute(statement, options) {
      const tuples: Cell[][] = [];
      const { sql } = compile(builder, statement);
      const { names, header } = await lease.run(sql, timeoutOf(options), (tuple) => void tuples.push(tuple));
      const returned = RETURNS_WRITTEN_ROWS.test(sql) ? tuples.length : 0;
      return { rows: toRows(names, tuples), affected: Number(header?.affectedRows ?? returned) };
    },
  };
}

/**
 * A deadlock rolls back the whole transaction, and so may a lock's timeout. The server would then commit each later
 * statement by itself, so they all fail as the first did, and so does the commit.
 */
async function transact<Result>(lease: Lease, work: (session: Session) => Promise<Result>): Promise<Result> {
  const plain = sessionOn(lease);
  const isOpen = (): Promise<boolean> =>
    lease.run("do 0", CONTROL_TIMEOUT_MS).then(({ header }) => ((header?.serverStatus ?? 0) & IN_TRANSACTION) !== 0);
  let rolledBackBy: DatabaseFault | undefined;
  let previous: Promise<unknown> = Promise.resolve();
  const guarded: Session["execute"] = async (statement, options) => {
    if (rolledBackBy) throw rolledBackBy;
    try {
      return await plain.execute(statement, options);
    } catch (error) {
      const mayHaveEnded = error instanceof DatabaseFault && ["deadlock", "locked", "timeout"].includes(error.kind);
      if (mayHaveEnded && !(await isOpen().catch(() => false))) rolledBackBy = error;
      throw error;
    }
  };
  const session: Session = {
    execute(statement, options) {
      const result = previous.then(() => guarded(statement, options));
      previous = result.catch(() => {});
      return result;
    },
  };
  try {
    await lease.run("begin", CONTROL_TIMEOUT_MS);
    const result = await work(session);
    await previous;
    if (rolledBackBy) throw rolledBackBy;
    await lease.run("commit", CONTROL_TIMEOUT_MS);
    return result;
  } catch (error) {
    await previous;
    // The statements that were refused may have been meant to restore the session's settings.
    if (rolledBackBy) lease.discard();
    await lease.run("rollback", CONTROL_TIMEOUT_MS).catch(() => lease.discard());
    throw error;
  }
}
