import { resolve } from "node:path";
import { SetupError } from "../wire/errors.ts";

export type DatabaseAddress = { engine: "sqlite"; path: string } | { engine: "postgres"; url: URL };

const FORMS = "Use postgres://user:password@host:5432/database, sqlite:path or the path of a SQLite file.";
// Two letters at least: one is a Windows drive.
const SCHEME = /^([a-z][a-z0-9+.-]+):/i;
// A mistyped URL or a `key=value` connection string. Reported as a missing file, it would print its password.
const CREDENTIALS = /:[^/\\].*@|:\/\/|\b(password|pwd)\s*=/i;

/** No message here quotes the URL, which may hold a password. */
export function parseDatabaseUrl(url: string, baseDirectory: string): DatabaseAddress {
  const text = url.trim();
  if (text === "") throw new SetupError(`The database URL is empty. ${FORMS}`);
  const scheme = SCHEME.exec(text)?.[1]?.toLowerCase();
  if (scheme === "postgres" || scheme === "postgresql") return { engine: "postgres", url: parsePostgresUrl(text) };
  if (scheme === "sqlite") return sqliteAddress(text.replace(/^sqlite:(\/\/)?/i, ""), baseDirectory);
  if (scheme === "mysql" || scheme === "mariadb") {
    throw new SetupError(`MySQL and MariaDB are not supported by this version of Louver. ${FORMS}`);
  }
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

function parsePostgresUrl(text: string): URL {
  // libpq allows a user with no host (`postgres://me@/shop?host=/run/postgresql`), which `URL` does not.
  const withHost = text.replace(/^([a-z]+:\/\/[^/]*@)(?=\/)/i, "$1localhost");
  const url = /^[a-z]+:\/\//i.test(text) && URL.canParse(withHost) ? new URL(withHost) : undefined;
  // A bare `/`, `?` or `#` in a password ends the host early, and the rest would be printed as a host or database.
  const isCutShort =
    url !== undefined && (url.hash !== "" || `${url.pathname}${[...url.searchParams.keys()]}`.includes("@"));
  if (url && !isCutShort) return url;
  throw new SetupError(
    "The PostgreSQL URL is not valid. Its form is postgres://user:password@host:5432/database, " +
      "with any / ? # or % in the password percent-encoded (%2F %3F %23 %25).",
  );
}
