import { isAbsolute, relative, sep } from "node:path";
import { parseDatabaseUrl } from "../db/database-url.ts";
import { SetupError } from "../wire/errors.ts";

/**
 * The URL as a project's `.env` should hold it, where a relative SQLite path starts from the project's folder.
 * A file inside that folder stays relative, so that the two can move together.
 */
export function urlForProject(url: string, baseDirectory: string, projectDirectory: string): string {
  const address = parseDatabaseUrl(url, baseDirectory);
  if (address.engine !== "sqlite") return url.trim();
  const inside = relative(projectDirectory, address.path);
  return `sqlite:${inside.split(sep)[0] === ".." || isAbsolute(inside) ? address.path : inside}`;
}

/** Whether a URL found in the project's `.env` means `url`. It may be another program's, in a form of its own. */
export function meansSameDatabase(found: string, url: string, projectDirectory: string): boolean {
  try {
    return urlForProject(found, projectDirectory, projectDirectory) === url;
  } catch (error) {
    if (error instanceof SetupError) return false;
    throw error;
  }
}
