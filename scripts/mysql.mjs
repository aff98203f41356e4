import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fail } from "./checkout.mjs";

export const NO_MYSQL =
  "No MariaDB or MySQL server was found. Install one, or set LOUVER_TEST_MYSQL_BIN to the folder with mariadbd or mysqld.";

// Debian keeps servers in a folder that only root has on PATH.
const USUAL = ["usr/sbin", "usr/libexec", "opt/homebrew/bin", "usr/local/mysql/bin"];

/**
 * The server for the tests: the one in the folder that LOUVER_TEST_MYSQL_BIN names, else one on PATH or in the usual places.
 * @param {string} [system] the root of the file system
 * @returns {string | undefined} its file, which is `mariadbd` for MariaDB and `mysqld` for MySQL
 */
export function findMysql(system = "/") {
  const setting = process.env.LOUVER_TEST_MYSQL_BIN;
  if (setting)
    return serverIn([setting]) ?? fail(`LOUVER_TEST_MYSQL_BIN names ${setting}, which lacks mariadbd or mysqld.`);
  return serverIn([...(process.env.PATH ?? "").split(delimiter), ...USUAL.map((folder) => join(system, folder))]);
}

/**
 * MariaDB goes by both names, so its own comes first.
 * @param {string[]} folders
 * @returns {string | undefined}
 */
function serverIn(folders) {
  return ["mariadbd", "mysqld"]
    .flatMap((name) => folders.filter(Boolean).map((folder) => resolve(folder, name)))
    .find((file) => existsSync(file));
}
