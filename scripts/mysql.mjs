import { fail } from "./checkout.mjs";
import { findProgram, serverFolders } from "./find-program.mjs";

export const NO_MYSQL =
  "No MariaDB or MySQL server was found. Install one, or set LOUVER_TEST_MYSQL_BIN to the folder with mariadbd or mysqld.";

// MariaDB goes by both names, so its own comes first.
const NAMES = ["mariadbd", "mysqld"];

/**
 * The server for the tests: the one in the folder that LOUVER_TEST_MYSQL_BIN names, else one on PATH or in the usual places.
 * @param {string} [system] the root of the file system
 * @returns {string | undefined} its file, which is `mariadbd` for MariaDB and `mysqld` for MySQL
 */
export function findMysql(system = "/") {
  const setting = process.env.LOUVER_TEST_MYSQL_BIN;
  if (!setting) return findProgram(NAMES, serverFolders(system));
  return (
    findProgram(NAMES, [setting]) ?? fail(`LOUVER_TEST_MYSQL_BIN names ${setting}, which lacks mariadbd or mysqld.`)
  );
}

/**
 * @param {string} [system] the root of the file system
 * @returns {boolean} whether the tests can start a server, or are given a running one
 */
export function hasMysql(system = "/") {
  return Boolean(process.env.LOUVER_TEST_MYSQL_URL || findMysql(system));
}
