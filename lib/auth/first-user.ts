// The one-time link that creates the first user. It is stored, so any instance on the database can take it.
import { randomUUID } from "node:crypto";
import type { Database, Session } from "../db/database.ts";
import type { Services } from "../operations/context.ts";
import type { Policy } from "../policy/policy.ts";
import { LouverError } from "../wire/errors.ts";
import type { SetupOptions } from "../wire/sign-in.ts";
import { insertUser, prepareUser } from "./add-user.ts";
import { hasUsers } from "./find-users.ts";
import { changeAccounts } from "./installation.ts";
import { randomToken, tokenHash } from "./secrets.ts";
import type { Author, User } from "./user.ts";

const IDENTIFIER = "first-user";
const LINK_LIFETIME_MS = 24 * 60 * 60 * 1000;

/** Null once there is a user. */
export async function issueSetupToken(database: Database): Promise<string | null> {
  if (await hasUsers(database)) return null;
  const token = randomToken();
  const now = new Date();
  await database.execute(
    database.builder.insertInto(database.dialect.stateTable("verifications")).values({
      id: randomUUID(),
      identifier: IDENTIFIER,
      value: tokenHash(token),
      expires_at: new Date(now.getTime() + LINK_LIFETIME_MS).toISOString(),
      created_at: now.toISOString(),
      updated_at: now.toISOString(),
    }),
  );
  return token;
}

/** Null for a link that does not work: the policy's roles are not for strangers to read. */
export async function setupOptions(services: Services, token: string): Promise<SetupOptions | null> {
  if (!(await isOpen(services.database, services.database, token))) return null;
  const policy = services.currentPolicy();
  const roles = [...policy.roles.values()];
  return {
    roles: roles.map(({ name, description }) => ({ name, description, needs_tenant: needsTenant(policy, name) })),
    default_role: defaultRole(policy),
  };
}

export function defaultRole(policy: Policy): string | null {
  return [...policy.roles.values()].sort((left, right) => right.console.length - left.console.length)[0]?.name ?? null;
}

export async function createFirstUser(
  services: Services,
  token: string,
  input: unknown,
  author: Author,
): Promise<User> {
  const { database } = services;
  // Checked before the input too, whose errors name roles.
  await assertOpen(database, database, token);
  const prepared = await prepareUser(services, input);
  return changeAccounts(database, async (session) => {
    await assertOpen(database, session, token);
    const table = database.dialect.stateTable("verifications");
    await session.execute(database.builder.deleteFrom(table).where("identifier", "=", IDENTIFIER));
    return insertUser(services, session, prepared, author);
  });
}

async function assertOpen(database: Database, session: Session, token: string): Promise<void> {
  if (await isOpen(database, session, token)) return;
  throw new LouverError(
    "FORBIDDEN",
    "This setup link does not work. It has expired, or the first user already exists.",
  );
}

async function isOpen(database: Database, session: Session, token: string): Promise<boolean> {
  const { rows } = await session.execute(
    database.builder
      .selectFrom(database.dialect.stateTable("verifications"))
      .select("id")
      .where("identifier", "=", IDENTIFIER)
      .where("value", "=", tokenHash(token))
      .where("expires_at", ">", new Date().toISOString()),
  );
  return rows.length > 0 && !(await hasUsers(database, session));
}

export function needsTenant(policy: Policy, role: string): boolean {
  return [...policy.models.keys()].some((model) =>
    policy
      .accessTo(role, model)
      ?.scopes.some(({ value }) => value.kind === "principal" && value.path[0] === "tenant_id"),
  );
}
