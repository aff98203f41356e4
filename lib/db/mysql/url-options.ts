import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import type { ConnectionOptions, SslOptions } from "mysql2";
import { SetupError } from "../../wire/errors.ts";
import { decoded } from "../database-url.ts";

const PARAMETERS = [
  "ssl-mode",
  "ssl-ca",
  "ssl-cert",
  "ssl-key",
  "socket",
  "server-public-key",
  "get-server-public-key",
];
const TLS_MODES = ["disabled", "preferred", "required", "verify_ca", "verify_identity"];

export interface UrlOptions {
  options: ConnectionOptions;
  /** Whether a server that offers no TLS will do. */
  isTlsOptional: boolean;
}

/** The parameters are named as the `mysql` client's options. An unknown one is an error: it may be a misspelt `ssl-mode`. */
export function readUrl(url: URL): UrlOptions {
  const given = new Map([...url.searchParams].map(([name, value]) => [name.toLowerCase().replaceAll("_", "-"), value]));
  const unknown = [...given.keys()].find((name) => !PARAMETERS.includes(name));
  if (unknown !== undefined) {
    throw new SetupError(`The MySQL URL has an unknown parameter, "${unknown}". It takes ${PARAMETERS.join(", ")}.`);
  }
  const database = decoded(url.pathname.slice(1));
  if (database === "") throw new SetupError("The MySQL URL names no database. End it with one, such as /shop.");
  const mode = tlsMode(given);
  const host = decoded(url.hostname).replace(/^\[(.*)\]$/, "$1") || "localhost";
  // The driver would check the certificate against "localhost".
  if (mode === "verify_identity" && isIP(host)) {
    throw new SetupError(
      "The server's identity can't be checked by an IP address. Give its name, or use ssl-mode=verify_ca.",
    );
  }
  return {
    isTlsOptional: mode === "preferred",
    options: {
      host,
      port: Number(url.port || 3306),
      socketPath: given.get("socket"),
      user: decoded(url.username),
      password: decoded(url.password),
      database,
      ssl: mode === "disabled" ? undefined : tlsOptions(mode, given),
      serverPublicKey: fileOf(given, "server-public-key"),
      allowPublicKeyRetrieval: given.get("get-server-public-key") === "true",
    },
  };
}

function tlsMode(given: Map<string, string>): string {
  const implied = given.has("ssl-ca") ? "verify_identity" : given.has("socket") ? "disabled" : "preferred";
  const mode = given.get("ssl-mode")?.toLowerCase().replace("-", "_") ?? implied;
  if (!TLS_MODES.includes(mode)) throw new SetupError(`The URL's ssl-mode must be one of ${TLS_MODES.join(", ")}.`);
  if (given.has("ssl-ca") && !mode.startsWith("verify")) {
    throw new SetupError(`With ssl-mode=${mode}, ssl-ca would not be checked. Use verify_identity or verify_ca.`);
  }
  return mode;
}

function tlsOptions(mode: string, given: Map<string, string>): SslOptions {
  return {
    ca: fileOf(given, "ssl-ca"),
    cert: fileOf(given, "ssl-cert"),
    key: fileOf(given, "ssl-key"),
    rejectUnauthorized: mode.startsWith("verify"),
    verifyIdentity: mode === "verify_identity",
  };
}

function fileOf(given: Map<string, string>, name: string): string | undefined {
  const path = given.get(name);
  try {
    return path === undefined ? undefined : readFileSync(path, "utf8");
  } catch {
    throw new SetupError(`Can't read ${path}, which the database URL gives as ${name}.`);
  }
}
