// The project that every fixture belongs to. Changing its tables, policy or secret would outdate them all.
import { fileURLToPath } from "node:url";
import { pino } from "pino";
import { openAccounts } from "../../lib/auth/accounts.ts";
import { createAuthenticator } from "../../lib/auth/authenticator.ts";
import { findActivePrincipal } from "../../lib/auth/find-users.ts";
import { AUTH_MIGRATIONS } from "../../lib/auth/migrations.ts";
import { NEWEST_FORMAT } from "../../lib/db/state/migrate.ts";
import { createContext } from "../../lib/operations/context.ts";
import { openServices } from "../../lib/operations/services.ts";
import type { Engine } from "../support/databases.ts";
import { ADDRESS, Browser } from "../support/sign-in.ts";

export const SAMPLE_SECRET = "the-secret-of-the-format-fixtures-and-nothing-else";
export const SAMPLE_DDL = `create table notes (id integer primary key, body text, pin text, code text);
  insert into notes values (1, 'Edited', '4321', 'A1'), (2, 'Second', '8765', 'B2');`;
const SAMPLE_POLICY = `version: 1
roles:
  admin:
    console: [audit, policy, approvals, people]
    models: { notes: { fields: { "*": allow }, export: true, write_policy: { update: allow } } }
  clerk:
    models:
      notes:
        fields: { "*": allow, pin: { action: mask, reveal: allow }, code: { action: mask, reveal: require_approval } }
        write_policy: { update: require_approval }
`;

/** What a fixture's first line holds: things that its tables keep only sealed or hashed. */
export interface SampleFacts {
  made_at: string;
  token: string;
  cookie: [string, string];
  totp_key: string;
}

export async function openSample(databaseUrl: string, secret = SAMPLE_SECRET) {
  const services = await openServices({
    databaseUrl,
    secret,
    policy: { file: "policy.yaml", text: SAMPLE_POLICY },
    logger: pino({ level: "silent" }),
    migrations: AUTH_MIGRATIONS,
    findPrincipal: findActivePrincipal,
  });
  const accounts = openAccounts(services);
  const authenticator = createAuthenticator({ services, accounts, publicUrl: ADDRESS });
  return {
    services,
    accounts,
    authenticator,
    browser: () => new Browser(authenticator),
    as(role: "admin" | "clerk") {
      const email = `${role}@example.com`;
      return createContext(services, { user_id: email, email, tenant_id: null, roles: [role], metadata: {} });
    },
  };
}

export type Sample = Awaited<ReturnType<typeof openSample>>;

/** Louver's tables came to MySQL in format 17. */
export function formatsOf(engine: Engine): number[] {
  const first = engine === "mysql" ? 17 : 1;
  return Array.from({ length: NEWEST_FORMAT - first + 1 }, (_, at) => first + at);
}

export function fixturePath(engine: Engine, format: number): string {
  return fileURLToPath(new URL(`./${engine}/${String(format).padStart(2, "0")}.sql`, import.meta.url));
}
