import { findProgram, serverFolders } from "./find-program.mjs";

/**
 * @param {string} [system] the root of the file system
 * @returns {string | undefined} its file
 */
export function findNginx(system = "/") {
  return findProgram(["nginx"], serverFolders(system));
}
