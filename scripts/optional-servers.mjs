// `npm test` skips the tests of a server that is missing here. `.ci/run` installs it, or fails.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { aptInstall } from "./apt-install.mjs";
import { fail, say } from "./checkout.mjs";
import { hasMysql, NO_MYSQL } from "./mysql.mjs";
import { canServeNginx } from "./nginx.mjs";

const SERVERS = [
  // The core packages hold the programs, and no service.
  {
    name: "MySQL and MariaDB",
    isThere: hasMysql,
    packages: ["mariadb-server-core", "mariadb-client-core"],
    advice: NO_MYSQL,
  },
  {
    name: "nginx",
    isThere: canServeNginx,
    packages: ["nginx", "openssl"],
    advice: "Install nginx and openssl on PATH.",
  },
];

/**
 * @param {string} [system] the root of the file system
 * @returns {void}
 */
export function ensureOptionalServers(system = "/") {
  const packages = missing(system).flatMap((server) => server.packages);
  if (packages.length > 0 && process.getuid?.() === 0) {
    say(`Installing ${packages.join(", ")} from the system's packages…`);
    installWithoutStarting(packages, system);
  }
  const advice = missing(system).map((server) => server.advice);
  if (advice.length > 0) fail(advice.join("\n"));
}

/**
 * @param {string} [system] the root of the file system
 * @returns {void}
 */
export function sayWhatWasSkipped(system = "/") {
  for (const { name, advice } of missing(system)) say(`Skipped the tests on ${name}. ${advice}`);
}

/** @param {string} system */
function missing(system) {
  return SERVERS.filter(({ isThere }) => !isThere(system));
}

/**
 * @param {string[]} packages
 * @param {string} system
 */
function installWithoutStarting(packages, system) {
  // Debian asks this program before it starts a service, and 101 means no. A machine's own is left to decide.
  const policy = join(system, "usr/sbin/policy-rc.d");
  const hasOwn = existsSync(policy);
  if (!hasOwn) {
    mkdirSync(dirname(policy), { recursive: true });
    writeFileSync(policy, "#!/bin/sh\nexit 101\n", { mode: 0o755 });
  }
  aptInstall(packages);
  if (!hasOwn) rmSync(policy);
}
