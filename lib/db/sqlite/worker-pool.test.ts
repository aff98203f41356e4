import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { createTestDatabase } from "../../../test/support/databases.ts";
import { WorkerPool } from "./worker-pool.ts";

const ENDLESS = "with recursive n (i) as (select 1 union all select i from n) select count(*) from n";

async function emptyFile() {
  const plain = await createTestDatabase("sqlite", "");
  onTestFinished(() => plain.drop());
  return plain.url.slice("sqlite:".length);
}

it("answers on another process while one is busy, and replaces one that dies", async () => {
  const pool = new WorkerPool(await emptyFile(), "reader", 2);
  const run = (worker, sql) => worker.run({ sql, parameters: [] }, 50_000);
  const answer = async () => (await pool.use((worker) => run(worker, "select 7"))).tuples;

  await pool.use(async (busy) => {
    const endless = run(busy, ENDLESS).catch((fault) => fault);
    expect(await answer()).toEqual([[7n]]);
    await busy.kill();
    expect(await endless).toMatchObject({ kind: "unavailable" });
  });
  await pool.use((worker) => worker.kill());
  expect(await answer()).toEqual([[7n]]);
  await pool.close();
  await expect(answer()).rejects.toMatchObject({ code: "DATABASE_CLOSED" });
});

it.each([
  [
    "returns without closing",
    `await pool.use((worker) => worker.run({ sql: "select 1", parameters: [] }, 50000));`,
    [0, null],
  ],
  [
    "is killed during a statement",
    `await pool.use((worker) => {
      setImmediate(() => process.kill(process.pid, "SIGKILL"));
      return worker.run({ sql: "${ENDLESS}", parameters: [] }, 50000);
    });`,
    [null, "SIGKILL"],
  ],
])("leaves no process behind a parent that %s", async (_ending, work, exit) => {
  const program = `
    import { createJiti } from "jiti";
    const { WorkerPool } = await createJiti(process.cwd()).import(process.argv[1]);
    const pool = new WorkerPool(process.argv[2], "reader", 1);
    ${work}`;
  const source = fileURLToPath(new URL("worker-pool.ts", import.meta.url));
  const parent = spawn(process.execPath, ["--input-type=module", "-e", program, source, await emptyFile()]);
  parent.stderr.resume();
  // The child shares its parent's standard error, so `close` comes only when both are gone.
  expect(await once(parent, "close")).toEqual(exit);
});
