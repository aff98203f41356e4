import { SetupError } from "../../wire/errors.ts";
import { decoded } from "../database-url.ts";
import { errorCode } from "../fault.ts";

/** Why the first connection failed, and what to do about it. The password is never part of it. */
export function explainConnectFailure(error: unknown, url: URL): SetupError {
  const host = url.searchParams.get("host") ?? (decoded(url.hostname) || process.env.PGHOST || "localhost");
  const port = url.searchParams.get("port") ?? (url.port || process.env.PGPORT || "5432");
  const server = `PostgreSQL at ${host}:${port}`;
  const account = url.username ? `the user "${decoded(url.username)}"` : "the default user";
  const database =
    url.pathname.length > 1 ? `database "${decoded(url.pathname.slice(1))}"` : "database named after the user";
  const message = error instanceof Error ? error.message : String(error);

  switch (errorCode(error)) {
    case "ECONNREFUSED":
      return new SetupError(
        `Can't reach ${server}: the connection was refused. Check the host and port, and that the server is running.`,
      );
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return new SetupError(`Can't reach ${server}: the host name was not found.`);
    case "28P01":
      return new SetupError(
        `${server} refused the password of ${account}. Check the user and password in the database URL.`,
      );
    case "3D000":
      return new SetupError(`${server} has no ${database}. Check the name at the end of the database URL.`);
    case "42501":
      return new SetupError(
        `${server} does not let ${account} connect to the ${database}. Grant it CONNECT on the database.`,
      );
  }
  if (/password must be a/.test(message)) {
    return new SetupError(`${server} asks for the password of ${account}, and the database URL has none.`);
  }
  if (/timeout|ETIMEDOUT|E(HOST|NET)UNREACH/.test(`${message} ${errorCode(error)}`)) {
    return new SetupError(
      `Can't reach ${server}: it did not answer. Check the host and port, and any firewall between.`,
    );
  }
  return new SetupError(`Can't connect to ${server}: ${withoutPassword(message, url) || errorCode(error)}`);
}

function withoutPassword(message: string, url: URL): string {
  const spellings = [url.password, decoded(url.password), url.searchParams.get("password") ?? ""].filter(Boolean);
  return spellings.reduce((text, password) => text.replaceAll(password, "***"), message);
}
