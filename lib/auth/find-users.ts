import type { Database, Session } from "../db/database.ts";
import { LouverError } from "../wire/errors.ts";
import type { Principal } from "../wire/viewer.ts";
import { emailSchema } from "./account-input.ts";
import { USER_COLUMNS, type User, userFromRow } from "./user.ts";

export function usersTable({ dialect }: Database): `${string} as users` {
  return `${dialect.stateTable("users")} as users`;
}

export async function listUsers(database: Database, session: Session = database): Promise<User[]> {
  const query = database.builder.selectFrom(usersTable(database)).select(USER_COLUMNS).orderBy("email");
  return (await session.execute(query)).rows.map(userFromRow);
}

export async function hasUsers(database: Database, session: Session = database): Promise<boolean> {
  const { rows } = await session.execute(database.builder.selectFrom(usersTable(database)).select("id").limit(1));
  return rows.length > 0;
}

export async function findUser(database: Database, email: string, session: Session = database): Promise<User | null> {
  const address = emailSchema.safeParse(email);
  if (!address.success) return null;
  const { rows } = await session.execute(
    database.builder.selectFrom(usersTable(database)).select(USER_COLUMNS).where("email", "=", address.data),
  );
  return rows[0] ? userFromRow(rows[0]) : null;
}

export async function requireUser(database: Database, email: string, session: Session = database): Promise<User> {
  const user = await findUser(database, email, session);
  if (!user) throw new LouverError("NOT_FOUND", `No user has the email ${email}.`);
  return user;
}

export async function findActivePrincipal(email: string, database: Database): Promise<Principal | undefined> {
  const user = await findUser(database, email);
  return user && !user.disabled ? user.principal : undefined;
}

export async function findAnyPrincipal(email: string, database: Database): Promise<Principal | undefined> {
  return (await findUser(database, email))?.principal;
}
