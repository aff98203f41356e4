import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { aptInstall } from "./apt-install.mjs";
import { fail, run, say } from "./checkout.mjs";

export const NO_POSTGRES =
  "The tests need the PostgreSQL server. Install it, or set LOUVER_TEST_POSTGRES_BIN to the folder with postgres and initdb.";

// Debian and Homebrew give each version a folder that is not on PATH.
const VERSIONED = ["usr/lib/postgresql", "opt/homebrew/opt", "usr/local/opt", "home/linuxbrew/.linuxbrew/opt"];
const SUFFIX = process.platform === "win32" ? ".exe" : "";

/**
 * The folder with the server for the tests: the one that LOUVER_TEST_POSTGRES_BIN names, else one on PATH, else
 * pg_config's, else the newest in the usual places.
 * @param {string} [system] the root of the file system
 * @returns {string | undefined}
 */
export function findPostgres(system = "/") {
  const setting = process.env.LOUVER_TEST_POSTGRES_BIN;
  if (setting) {
    return hasServer(setting)
      ? resolve(setting)
      : fail(`LOUVER_TEST_POSTGRES_BIN names ${setting}, which lacks postgres or initdb.`);
  }
  return [
    ...(process.env.PATH ?? "").split(delimiter),
    spawnSync("pg_config", ["--bindir"], { encoding: "utf8" }).stdout?.trim(),
    ...VERSIONED.flatMap((parent) => newestFirst(join(system, parent))),
    join(condaPrefix(system), "bin"),
  ].find((folder) => folder && hasServer(folder));
}

/**
 * @param {string} [system] the root of the file system
 * @returns {void}
 */
export function ensurePostgres(system = "/") {
  if (findPostgres(system)) return;
  if (process.getuid?.() === 0 && canRun("apt-get")) installFromDebian(system);
  if (!findPostgres(system) && canRun("micromamba")) {
    say(`Installing PostgreSQL from conda-forge into ${condaPrefix(system)}…`);
    run("micromamba", ["create", "-y", "-p", condaPrefix(system), "-c", "conda-forge", "postgresql"]);
  }
  if (!findPostgres(system)) fail(NO_POSTGRES);
}

/** @param {string} system */
function installFromDebian(system) {
  say("Installing PostgreSQL from the system's packages…");
  // Without this, the package makes a cluster of its own and starts it.
  const setting = join(system, "etc/postgresql-common/createcluster.d/louver-tests.conf");
  mkdirSync(dirname(setting), { recursive: true });
  writeFileSync(setting, "create_main_cluster = false\n");
  aptInstall(["postgresql"]);
  rmSync(setting);
}

/**
 * Root's server runs as another account, to which root's home is closed.
 * @param {string} system
 * @returns {string}
 */
function condaPrefix(system) {
  return join(process.getuid?.() === 0 ? join(system, "var/cache") : join(homedir(), ".cache"), "louver", "postgres");
}

/**
 * @param {string} parent
 * @returns {string[]}
 */
function newestFirst(parent) {
  return (existsSync(parent) ? readdirSync(parent) : [])
    .filter((name) => /^(\d|postgresql)/.test(name))
    .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
    .map((name) => join(parent, name, "bin"));
}

/**
 * A machine may have the client alone, in the same folder.
 * @param {string} folder
 * @returns {boolean}
 */
function hasServer(folder) {
  return ["postgres", "initdb"].every((name) => existsSync(join(folder, name + SUFFIX)));
}

/**
 * @param {string} program
 * @returns {boolean}
 */
function canRun(program) {
  return run(program, ["--version"], { stdio: "ignore" });
}
