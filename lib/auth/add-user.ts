import { randomUUID } from "node:crypto";
import type { Session } from "../db/database.ts";
import type { Services } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import { stringifyJson } from "../views/json-text.ts";
import { LouverError } from "../wire/errors.ts";
import { checkNewUser, type NewUser } from "./account-input.ts";
import { storePassword } from "./credentials.ts";
import { findUser } from "./find-users.ts";
import { changeAccounts } from "./installation.ts";
import { hashPassword } from "./secrets.ts";
import { type Author, type User, userFromRow } from "./user.ts";

/** A checked user with its password hashed. Hashing is slow, so it is done before any lock is taken. */
export interface PreparedUser extends Omit<NewUser, "password"> {
  passwordHash: string | undefined;
}

export async function addUser(services: Services, input: NewUser, author: Author = {}): Promise<User> {
  const prepared = await prepareUser(services, input);
  return changeAccounts(services.database, (session) => insertUser(services, session, prepared, author));
}

export async function prepareUser(services: Services, input: unknown): Promise<PreparedUser> {
  const { password, ...details } = checkNewUser(services.currentPolicy(), input);
  return { ...details, passwordHash: password === undefined ? undefined : await hashPassword(password) };
}

/** `session` must come from `changeAccounts`. */
export async function insertUser(
  services: Services,
  session: Session,
  input: PreparedUser,
  author: Author,
): Promise<User> {
  const { database } = services;
  if (await findUser(database, input.email, session)) {
    const message = `A user with the email ${input.email} already exists.`;
    throw new LouverError("VALIDATION_ERROR", message, { fields: { email: message } });
  }
  const now = new Date().toISOString();
  const row = {
    id: randomUUID(),
    email: input.email,
    email_verified: 0,
    name: input.email,
    roles: stringifyJson(input.roles),
    tenant_id: input.tenant ?? null,
    principal_id: input.userId ?? null,
    metadata: stringifyJson(input.metadata ?? {}),
    disabled: 0,
    created_at: now,
    updated_at: now,
  };
  await session.execute(database.builder.insertInto(database.dialect.stateTable("users")).values(row));
  if (input.passwordHash) await storePassword(database, session, row.id, input.passwordHash);
  const user = userFromRow(row);
  await recordEvent(
    services,
    { ...author, tool: "user_add", action: "user_change", inputs: { ...user.principal } },
    session,
  );
  return user;
}
