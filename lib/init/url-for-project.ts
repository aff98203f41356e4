import { isAbsolute, relative, resolve, sep } from "node:path";

/**
 * The URL as a project's `.env` should hold it, where a relative SQLite path starts from the project's folder.
 * A file inside that folder stays relative, so that the two can move together.
 */
export function urlForProject(url: string, baseDirectory: string, projectDirectory: string): string {
  if (/^(?!sqlite:)\w+:\/\//.test(url)) return url;
  const file = resolve(baseDirectory, url.replace(/^sqlite:(\/\/)?/, ""));
  const inside = relative(projectDirectory, file);
  return `sqlite:${inside.split(sep)[0] === ".." || isAbsolute(inside) ? file : inside}`;
}
