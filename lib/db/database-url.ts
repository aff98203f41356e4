import { resolve } from "node:path";
import { SetupError } from "../wire/errors.ts";

export type DatabaseAddress = { engine: "sqlite"; path: string } | { engine: "postgres" | "mysql"; url: URL };

const FORMS =
  "Use postgres://user:password@host:5432/database, mysql://user:password@host:3306/database, sqlite:path or the path of a SQLite file.";
// Two letters at least: one is a Windows drive.
const SCHEME = /^([a-z][a-z0-9+.-]+):/i;
// A mistyped URL or a `key=value` connection string. Reported as a missing file, it would print its password.
const CREDENTIALS = /:[^/\\].*@|:\/\/|\b(password|pwd)\s*=/i;

/** No message here quotes the URL, which may hold a password. */
export function parseDatabaseUrl(url: string, baseDirectory: string): DatabaseAddress {
  const text = url.trim();
  if (text === "") throw new SetupError(`The database URL is empty. ${FORMS}`);
  const scheme = SCHEME.exec(text)?.[1]?.toLowerCase();
  if (scheme === "postgres" || scheme === "postgresql")
    return { engine: "postgres", url: parseServerUrl(text, "postgres") };
  if (scheme === "sqlite") return sqliteAddress(text.replace(/^sqlite:(\/\/)?/i, ""), baseDirectory);
  if (scheme === "mysql" || scheme === "mariadb") return { engine: "mysql", url: parseServerUrl(text, "mysql") };
  if (scheme && text.startsWith("/", scheme.length + 1)) {
    throw new SetupError(`Louver does not know the database URL's scheme, "${scheme}:". ${FORMS}`);
  }
  if (scheme || CREDENTIALS.test(text)) throw new SetupError(`The database URL is not valid. ${FORMS}`);
  return sqliteAddress(text, baseDirectory);
}

function sqliteAddress(path: string, baseDirectory: string): DatabaseAddress {
  if (path === "" || path === ":memory:") {
    throw new SetupError("The database URL needs the path of an existing SQLite file, such as sqlite:shop.db.");
  }
  return { engine: "sqlite", path: resolve(baseDirectory, path) };
}

function parseServerUrl(text: string, engine: "postgres" | "mysql"): URL {
  // libpq allows a user with no host (`postgres://me@/shop?host=/run/postgresql`), which `URL` does not.
  const withHost = text.replace(/^([a-z]+:\/\/[^/]*@)(?=\/)/i, "$1localhost");
  const url = /^[a-z]+:\/\//i.test(text) && URL.canParse(withHost) ? new URL(withHost) : undefined;
  // A bare `/`, `?` or `#` in a password ends the host early, and the rest would be printed as a host or database.
  const isCutShort =
    url !== undefined && (url.hash !== "" || `${url.pathname}${[...url.searchParams.keys()]}`.includes("@"));
  if (url && !isCutShort) return url;
  const [name, port] = engine === "mysql" ? ["MySQL", 3306] : ["PostgreSQL", 5432];
  throw new SetupError(
    `The ${name} URL is not valid. Its form is ${engine}://user:password@host:${port}/database, ` +
      "with any / ? # or % in the password percent-encoded (%2F %3F %23 %25).",
  );
}

/** A part of a URL without its percent-encoding, or as it is where that is malformed. */
export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
