import { toRows } from "../compile.ts";
import type { Statement, StatementOptions, StatementResult } from "../database.ts";
import { timeoutOf } from "../limits.ts";
import type { Snapshot } from "../snapshot.ts";
import type { WorkerRequest } from "./worker.ts";
import { WorkerProcess } from "./worker-process.ts";

// The moment is that of the first read, not of BEGIN.
const BEGIN: WorkerRequest = { sql: "begin; select count(*) from sqlite_schema", parameters: [], isScript: true };

/** A read transaction in a process of its own. In WAL mode, which Louver sets, writers pass it by. */
export async function openSnapshot(
  path: string,
  toRequest: (statement: Statement) => WorkerRequest,
): Promise<Snapshot> {
  const worker = await WorkerProcess.start(path, "reader");
  const run = async (request: WorkerRequest, options?: StatementOptions): Promise<StatementResult> => {
    const { names, tuples } = await worker.run(request, timeoutOf(options));
    return { rows: toRows(names, tuples), affected: 0 };
  };
  try {
    await run(BEGIN);
  } catch (error) {
    await worker.kill();
    throw error;
  }
  let cursors = 0;
  return {
    execute: (statement, options) => run({ ...toRequest(statement), needsTransaction: true }, options),
    async openCursor(select) {
      const request = { ...toRequest(select), needsTransaction: true };
      const id = ++cursors;
      return { fetch: async (count, options) => (await run({ ...request, cursor: { id, count } }, options)).rows };
    },
    // It has written nothing, and this also stops a sort that is still running.
    close: () => worker.kill(),
  };
}
