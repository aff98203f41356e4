// Times the audit log's filters at two sizes, and measures the memory that verifying and exporting it take.
import { chmodSync, mkdirSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import type { Engine } from "../../test/support/databases.ts";
import { startPostgres } from "../../test/support/postgres.ts";
import { tempFolder } from "../../test/support/project-folder.ts";
import { readOptions } from "./options.ts";
import { type Log, prepareLog } from "./prepare-log.ts";
import { HIGHEST_RATIO, MOST_MEGABYTES, reportMemory, reportTimes } from "./reports.ts";

const RECORDS: Record<Engine, number> = { sqlite: 1_000_000, postgres: 5_000_000, mysql: 5_000_000 };

const { engine: engines, parts, records, rounds, keep } = readOptions(process.argv.slice(3));

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

async function benchmark(engine: Engine, home: string): Promise<void> {
  const size = records ?? RECORDS[engine];
  const server = engine === "postgres" ? await startPostgres(join(home, "postgres")) : undefined;
  const logs: Log[] = [];
  const prepare = async (count: number): Promise<Log> => {
    const log = await prepareLog(home, count, server?.url);
    logs.push(log);
    return log;
  };
  try {
    const [small, large] = [await prepare(Math.round(size / 10)), await prepare(size)];
    console.log(`\n## ${engine}`);
    if (parts.includes("queries") && !(await reportTimes(small, large, rounds))) {
      fail(`${engine}: a ratio is above ${HIGHEST_RATIO}.`);
    }
    if (!(await reportMemory(logs, parts))) fail(`${engine}: a command took ${MOST_MEGABYTES} MB or more.`);
  } finally {
    for (const { project } of logs) await project.close();
    await server?.stop();
  }
}

function temporaryHome(): string {
  const { path, remove } = tempFolder();
  // Under root, PostgreSQL runs as another account.
  chmodSync(path, 0o755);
  process.once("exit", remove);
  return path;
}

// Exiting runs the handlers that stop PostgreSQL and remove gigabytes of files.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
const home = keep ? resolve(keep) : temporaryHome();
mkdirSync(home, { recursive: true });
console.log(`Medians of ${rounds} rounds. Node ${process.version}, ${cpus()[0]?.model}.`);
for (const engine of engines) await benchmark(engine, home);
