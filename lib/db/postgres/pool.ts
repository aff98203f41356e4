import pg from "pg";
import { SetupError } from "../../wire/errors.ts";
import { CONNECTION_WAIT_MS, LOCK_WAIT_MS } from "../limits.ts";
import { explainConnectFailure } from "./connect-failure.ts";

const POOL_SIZE = 10;
const PROTOCOL_VIOLATION = "08P01";

/** What the codec relies on. `TimeZone` is left alone: the user's defaults and triggers depend on it. */
const PINNED = [
  { name: "DateStyle", value: "ISO", accepts: /^ISO/ },
  { name: "extra_float_digits", value: "3", accepts: /^[1-3]$/ },
  { name: "bytea_output", value: "hex", accepts: /^hex$/ },
  { name: "standard_conforming_strings", value: "on", accepts: /^on$/ },
];

const keepText = (text: string): string => text;
const readBoolean = (text: string): boolean => text === "t";
const RAW_TYPES = { getTypeParser: (oid: number) => (oid === pg.types.builtins.BOOL ? readBoolean : keepText) };

/**
 * Settings go in the start-up message and never through SET, which behind a pooler would stay on a connection that
 * other programs share. A pooler may refuse or drop them, so what counts is the check that they hold.
 */
export async function openPool(url: URL): Promise<pg.Pool> {
  const pinned = [...PINNED.map(({ name, value }) => `-c ${name}=${value}`), `-c lock_timeout=${LOCK_WAIT_MS}`];
  try {
    return await connect(withOptions(url, pinned)).catch((error: unknown) => {
      if (error instanceof pg.DatabaseError && error.code === PROTOCOL_VIOLATION) return connect(url);
      throw error;
    });
  } catch (error) {
    throw error instanceof SetupError ? error : explainConnectFailure(error, url);
  }
}

function withOptions(url: URL, options: string[]): URL {
  const own = url.searchParams.get("options") ?? process.env.PGOPTIONS ?? "";
  const extended = new URL(url);
  extended.searchParams.set("options", [own, ...options].join(" ").trim());
  return extended;
}

async function connect(url: URL): Promise<pg.Pool> {
  const config: pg.ClientConfig = {
    connectionString: url.href,
    fallback_application_name: "louver",
    types: RAW_TYPES as pg.CustomTypesConfig,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    keepAlive: true,
  };
  // Not one of the pool's: it leaves the socket open when the server asks for a password and there is none.
  const probe = new pg.Client(config).on("error", () => {});
  try {
    await probe.connect();
    await assertPinned(probe);
  } finally {
    await probe.end();
  }
  const pool = new pg.Pool({ ...config, max: POOL_SIZE, idleTimeoutMillis: 60_000, allowExitOnIdle: true });
  // An unheard `error` event ends the process. The pool drops the connection, and a statement on it fails by itself.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

async function assertPinned(client: pg.Client): Promise<void> {
  const settings = PINNED.map(({ name }) => `current_setting('${name}') as "${name}"`);
  const { rows } = await client.query<Record<string, string>>(`select ${settings.join(", ")}`);
  const wrong = PINNED.find(({ name, accepts }) => !accepts.test(rows[0]?.[name] ?? ""));
  if (!wrong) return;
  throw new SetupError(
    `Louver needs ${wrong.name} = ${wrong.value} to read values exactly, and the connection pooler does not pass that on. ` +
      `Set it for Louver's account: ALTER ROLE <account> SET ${wrong.name} = '${wrong.value}';`,
  );
}
