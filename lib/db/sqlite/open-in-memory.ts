import { SetupError } from "../../wire/errors.ts";
import type { Database } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { timeoutOf } from "../limits.ts";
import { databaseOn, type Workers } from "./connection.ts";
import { WorkerPool } from "./worker-pool.ts";
import type { WorkerProcess } from "./worker-process.ts";

/**
 * A new database that `script` sets up. It lives in one child process, where reads and writes take turns.
 * No URL leads here: a server on it would lose its audit log when it stopped.
 */
export async function openInMemory(script: string): Promise<Database> {
  const pool = new WorkerPool(":memory:", "writer", 1);
  let holder: WorkerProcess | undefined;
  const workers: Workers = {
    use: (work) =>
      pool.use(async (worker) => {
        holder ??= worker;
        // The pool replaces a process that was stopped, and the new one would be empty.
        if (worker === holder) return work(worker);
        throw new DatabaseFault("unavailable", "WORKER_STOPPED", "The in-memory database was lost with its process.");
      }),
    close: () => pool.close(),
  };
  try {
    await workers.use((worker) => worker.run({ sql: script, parameters: [], isScript: true }, timeoutOf(undefined)));
    return databaseOn(workers, workers, () => Promise.reject(new SetupError("A snapshot needs a database in a file.")));
  } catch (error) {
    await pool.close();
    throw error instanceof DatabaseFault
      ? new SetupError(`SQLite refused the schema or the seed: ${error.message}`)
      : error;
  }
}
