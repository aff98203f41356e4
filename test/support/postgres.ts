import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { chown, mkdir, mkdtemp, writeFile } from "node:fs/promises";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { findPostgres, NO_POSTGRES } from "../../scripts/postgres.mjs";
import { freePort, untilLogged } from "./servers.ts";

export { freePort };

export interface TestPostgres {
  /** A superuser's URL, to the database `postgres`. */
  url: string;
  /** Ends the server as a crash would. It keeps the latest commits only under `synchronous_commit`. */
  halt(): Promise<void>;
  /** Starts a halted server again, on the same port and data. */
  resume(): Promise<void>;
  stop(): Promise<void>;
}

/** Names a running server, so that every test process of one run shares it. */
export const POSTGRES_URL_VARIABLE = "LOUVER_TEST_POSTGRES_URL";

const PASSWORD = "throwaway-password";
const NOBODY = 65_534;
// PostgreSQL refuses to run as root.
const ACCOUNT = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
const SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  max_connections: "200",
  timezone: "UTC",
};
const WITHOUT_SYNCS = { fsync: "off", synchronous_commit: "off", full_page_writes: "off" };

const run = promisify(execFile);

/** A server on a free loopback port. It goes when it is stopped or this process exits, with its files unless kept. */
export async function startPostgres(keptDirectory?: string, { isDurable = false } = {}): Promise<TestPostgres> {
  const binaries = findPostgres();
  if (!binaries) throw new Error(NO_POSTGRES);
  const directory = keptDirectory ?? (await mkdtemp(join(tmpdir(), "louver-postgres-")));
  await mkdir(directory, { recursive: true });
  let server: ChildProcess | undefined;
  const remove = (): void => {
    server?.kill("SIGQUIT");
    if (!keptDirectory) rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once("exit", remove);
  if (ACCOUNT) await chown(directory, ACCOUNT.uid, ACCOUNT.gid);

  if (!existsSync(join(directory, "data"))) await initialise(binaries, directory);
  const port = await freePort();
  const settings = Object.entries({ ...SETTINGS, ...(!isDurable && WITHOUT_SYNCS), port }).flatMap(([name, value]) => [
    "-c",
    `${name}=${value}`,
  ]);
  const resume = async (): Promise<void> => {
    server = spawn(join(binaries, "postgres"), ["-D", "data", ...settings], {
      ...ACCOUNT,
      cwd: directory,
      stdio: ["ignore", "ignore", "pipe"],
    });
    await untilLogged(server, "ready to accept connections");
    server.unref();
    (server.stderr as Socket).unref();
  };
  const halt = async (): Promise<void> => {
    server?.ref();
    if (server?.kill("SIGQUIT")) await once(server, "exit");
  };
  await resume();

  return {
    url: `postgres://postgres:${PASSWORD}@127.0.0.1:${port}/postgres`,
    halt,
    resume,
    async stop() {
      await halt();
      process.off("exit", remove);
      remove();
    },
  };
}

async function initialise(binaries: string, directory: string): Promise<void> {
  const passwordFile = join(directory, "password");
  await writeFile(passwordFile, PASSWORD);
  if (ACCOUNT) await chown(passwordFile, ACCOUNT.uid, ACCOUNT.gid);
  const access = ["--username=postgres", `--pwfile=${passwordFile}`, "--auth=scram-sha-256"];
  // Text sorts by code point, and the case of every letter is known. Only Linux is sure to have C.UTF-8.
  const letters = process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8";
  const locale = ["--encoding=UTF8", "--locale=C", `--lc-ctype=${letters}`];
  await run(join(binaries, "initdb"), ["--pgdata=data", "--no-sync", ...access, ...locale], {
    ...ACCOUNT,
    cwd: directory,
  });
}
