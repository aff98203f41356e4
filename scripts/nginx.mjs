import { findProgram, serverFolders } from "./find-program.mjs";

/**
 * @param {string} [system] the root of the file system
 * @returns {string | undefined} its file
 */
export function findNginx(system = "/") {
  return findProgram(["nginx"], serverFolders(system));
}

/**
 * @param {string} [system] the root of the file system
 * @returns {boolean} whether the tests can start nginx, and make its certificate
 */
export function canServeNginx(system = "/") {
  return Boolean(findNginx(system) && findProgram(["openssl"], serverFolders(system)));
}
