import { SetupError } from "../../wire/errors.ts";
import { decoded } from "../database-url.ts";
import { errorCode } from "../fault.ts";

/** Why the first connection failed, and what to do about it. The password is never part of it. */
export function explainConnectFailure(error: unknown, url: URL): SetupError {
  const server = `MySQL at ${url.searchParams.get("socket") ?? `${url.hostname || "localhost"}:${url.port || 3306}`}`;
  const account = `the user "${decoded(url.username)}"`;
  const database = `database "${decoded(url.pathname.slice(1))}"`;
  const message = error instanceof Error ? error.message : String(error);
  return new SetupError(explanation());

  function explanation(): string {
    switch (errorCode(error)) {
      case "ECONNREFUSED":
      case "ENOENT":
        return `Can't reach ${server}: the connection was refused. Check the host and port, and that the server is running.`;
      case "ENOTFOUND":
      case "EAI_AGAIN":
        return `Can't reach ${server}: the host name was not found.`;
      case "ETIMEDOUT":
      case "EHOSTUNREACH":
      case "ENETUNREACH":
        return `Can't reach ${server}: it did not answer. Check the host and port, and any firewall between.`;
      case "ER_ACCESS_DENIED_ERROR":
      case "ER_ACCESS_DENIED_NO_PASSWORD_ERROR":
        return (
          `${server} refused the password of ${account}. Check the user and password in the database URL, ` +
          "the hosts that the account may connect from, and whether it requires TLS."
        );
      case "ER_BAD_DB_ERROR":
        return `${server} has no ${database}. Check the name at the end of the database URL.`;
      case "ER_DBACCESS_DENIED_ERROR":
        return `${server} has no ${database} that ${account} may use. Check the name, and grant the account privileges on it.`;
      case "HANDSHAKE_NO_SSL_SUPPORT":
        return `${server} offers no TLS, which the database URL asks for.`;
      case "HANDSHAKE_SSL_ERROR":
        return `Can't set up TLS with ${server}: ${message}. Check the host name, and ssl-ca in the database URL.`;
    }
    if (message.includes("allowPublicKeyRetrieval")) {
      return `${server} needs TLS or its public key to take a password. Add ssl-mode=required or server-public-key=<file> to the URL.`;
    }
    const passwords = [url.password, decoded(url.password)].filter(Boolean);
    const cleared = passwords.reduce((text, password) => text.replaceAll(password, "***"), message);
    return `Can't connect to ${server}: ${cleared || errorCode(error)}`;
  }
}
