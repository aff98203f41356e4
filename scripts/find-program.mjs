import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

// Debian keeps servers in a folder that only root has on PATH.
const USUAL = ["usr/sbin", "usr/libexec", "opt/homebrew/bin", "usr/local/mysql/bin"];

/**
 * @param {string} system the root of the file system
 * @returns {string[]} PATH, then the other places where servers are
 */
export function serverFolders(system) {
  const onPath = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return [...onPath, ...USUAL.map((folder) => join(system, folder))];
}

/**
 * @param {string[]} names in order of preference
 * @param {string[]} folders
 * @returns {string | undefined} the program's file
 */
export function findProgram(names, folders) {
  return names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find((file) => existsSync(file));
}
