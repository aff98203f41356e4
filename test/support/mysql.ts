import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { mkdir, mkdtemp, writeFile } from "node:fs/promises";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { findMysql, NO_MYSQL } from "../../scripts/mysql.mjs";
import { freePort, untilLogged } from "./servers.ts";

export interface TestMysql {
  /** The URL of an account that may do anything, with no database. */
  url: string;
  /** Ends the server as a crash would, and keeps what was committed. */
  halt(): Promise<void>;
  /** Starts a halted server again, on the same port and data. */
  resume(): Promise<void>;
  stop(): Promise<void>;
}

/** Names a running server, so that every test process of one run shares it. */
export const MYSQL_URL_VARIABLE = "LOUVER_TEST_MYSQL_URL";

const PASSWORD = "throwaway-password";
const ACCOUNT = `create user if not exists tester@'127.0.0.1' identified by '${PASSWORD}';
grant all on *.* to tester@'127.0.0.1' with grant option;\n`;
// Nothing waits for the disk, and a new table needs no file of its own.
const STORAGE = [
  "--innodb-flush-method=nosync",
  "--innodb-flush-log-at-trx-commit=2",
  "--innodb-doublewrite=0",
  "--innodb-file-per-table=0",
  "--innodb-stats-persistent=0",
  "--innodb-use-native-aio=0",
];
const SERVING = [
  // Not for MariaDB's installer, which would hand some of the system's own files to this user.
  ...(process.getuid?.() === 0 ? ["--user=root"] : []),
  "--bind-address=127.0.0.1",
  "--skip-name-resolve",
  "--skip-log-bin",
  "--max-connections=500",
  "--max-allowed-packet=64M",
  "--default-time-zone=+00:00",
];

const run = promisify(execFile);

/** A server on a free loopback port. It goes when it is stopped or this process exits, with its files unless kept. */
export async function startMysql(keptDirectory?: string): Promise<TestMysql> {
  const program = findMysql();
  if (!program) throw new Error(NO_MYSQL);
  const directory = keptDirectory ?? (await mkdtemp(join(tmpdir(), "louver-mysql-")));
  await mkdir(directory, { recursive: true });
  let server: ChildProcess | undefined;
  const remove = (): void => {
    server?.kill("SIGKILL");
    if (!keptDirectory) rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once("exit", remove);

  if (!existsSync(join(directory, "data"))) await initialise(program, directory);
  const port = await freePort();
  const resume = async (): Promise<void> => {
    server = spawn(program, servingFlags(program, directory, port), { stdio: ["ignore", "ignore", "pipe"] });
    await untilLogged(server, "ready for connections");
    server.unref();
    (server.stderr as Socket).unref();
  };
  const halt = async (): Promise<void> => {
    server?.ref();
    if (server?.kill("SIGKILL")) await once(server, "exit");
  };
  await resume();

  return {
    url: `mysql://tester:${PASSWORD}@127.0.0.1:${port}`,
    halt,
    resume,
    async stop() {
      await halt();
      process.off("exit", remove);
      remove();
    },
  };
}

function isMariadb(program: string): boolean {
  return basename(program) === "mariadbd";
}

function storageFlags(directory: string): string[] {
  return ["--no-defaults", `--datadir=${join(directory, "data")}`, `--tmpdir=${directory}`, ...STORAGE];
}

function servingFlags(program: string, directory: string, port: number): string[] {
  return [
    ...storageFlags(directory),
    ...SERVING,
    isMariadb(program) ? "--debug-no-sync" : "--mysqlx=off",
    `--port=${port}`,
    `--socket=${join(directory, "socket")}`,
    `--init-file=${join(directory, "account.sql")}`,
  ];
}

async function initialise(program: string, directory: string): Promise<void> {
  await writeFile(join(directory, "account.sql"), ACCOUNT);
  if (isMariadb(program)) {
    const installer = join(dirname(program), "../bin/mariadb-install-db");
    await run(installer, [...storageFlags(directory), "--debug-no-sync", "--skip-test-db", "--skip-name-resolve"]);
  } else {
    await run(program, [...storageFlags(directory), "--initialize-insecure"]);
  }
}
