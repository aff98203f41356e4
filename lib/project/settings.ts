import type { OidcClient } from "../auth/sso/settings.ts";
import { LOG_LEVELS, type LogLevel } from "../observe/log-level.ts";
import { SetupError } from "../wire/errors.ts";
import { readServingSettings, type ServingSettings } from "./serving-settings.ts";
import { readOidcClient } from "./single-sign-on.ts";

export const SHORTEST_SECRET = 32;
const SHORTEST_METRICS_TOKEN = 16;
const HOW_TO_MAKE_A_SECRET = '"openssl rand -hex 32" makes one.';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Settings {
  databaseUrl: string;
  stateUrl?: string;
  secret: string;
  /** An origin, such as `https://admin.example.com`. */
  publicUrl?: string;
  serving: ServingSettings;
  logLevel?: LogLevel;
  metricsToken?: string;
  oidcClient?: OidcClient;
}

/** Checks a project's variables. `envFile` is where the messages tell the user to put them. */
export function readSettings(variable: (name: string) => string | undefined, envFile: string): Settings {
  const databaseUrl = variable("LOUVER_DATABASE_URL") ?? variable("DATABASE_URL");
  if (!databaseUrl) {
    throw new SetupError(`LOUVER_DATABASE_URL is not set. Put the database's URL in ${envFile} or the environment.`);
  }
  const secret = variable("LOUVER_SECRET");
  if (!secret) {
    throw new SetupError(
      `LOUVER_SECRET is not set. Put this project's secret in ${envFile} or the environment. For a new project, ${HOW_TO_MAKE_A_SECRET}`,
    );
  }
  if (secret.length < SHORTEST_SECRET) {
    throw new SetupError(
      `LOUVER_SECRET is too short: it needs at least ${SHORTEST_SECRET} characters. ${HOW_TO_MAKE_A_SECRET}`,
    );
  }
  const publicUrl = variable("LOUVER_PUBLIC_URL");
  return {
    databaseUrl,
    stateUrl: variable("LOUVER_STATE_URL"),
    secret,
    publicUrl: publicUrl && readOrigin(publicUrl),
    serving: readServingSettings(variable),
    logLevel: readLogLevel(variable("LOUVER_LOG_LEVEL")),
    metricsToken: readMetricsToken(variable("LOUVER_METRICS_TOKEN")),
    oidcClient: readOidcClient(variable),
  };
}

function readLogLevel(text: string | undefined): LogLevel | undefined {
  const level = LOG_LEVELS.find((name) => name === text?.toLowerCase());
  if (level || text === undefined) return level;
  throw new SetupError(`LOUVER_LOG_LEVEL must be one of ${LOG_LEVELS.join(", ")}.`);
}

function readMetricsToken(token: string | undefined): string | undefined {
  if (token === undefined || (token.length >= SHORTEST_METRICS_TOKEN && /^[!-~]+$/.test(token))) return token;
  throw new SetupError(
    `LOUVER_METRICS_TOKEN needs at least ${SHORTEST_METRICS_TOKEN} ASCII characters, with no spaces. ${HOW_TO_MAKE_A_SECRET}`,
  );
}

function readOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new SetupError(
    "LOUVER_PUBLIC_URL must be an http or https address with no path, such as https://admin.example.com.",
  );
}
