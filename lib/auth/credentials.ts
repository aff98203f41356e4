import { randomUUID } from "node:crypto";
import type { Database, Session } from "../db/database.ts";
import { dropResetLinks } from "./people/link-store.ts";

/** better-auth's name for a password among a user's ways to sign in. */
const PASSWORD_PROVIDER = "credential";

export async function storePassword(database: Database, session: Session, userId: string, hash: string): Promise<void> {
  const { builder, dialect } = database;
  const table = dialect.stateTable("credentials");
  const now = new Date().toISOString();
  await removePassword(database, session, userId);
  await session.execute(
    builder.insertInto(table).values({
      id: randomUUID(),
      user_id: userId,
      provider_id: PASSWORD_PROVIDER,
      account_id: userId,
      password: hash,
      created_at: now,
      updated_at: now,
    }),
  );
}

/** Also ends any link that would set a new one. */
export async function removePassword(database: Database, session: Session, userId: string): Promise<void> {
  const credentials = database.builder.deleteFrom(database.dialect.stateTable("credentials"));
  await session.execute(credentials.where("user_id", "=", userId).where("provider_id", "=", PASSWORD_PROVIDER));
  await dropResetLinks(database, session, userId);
}

export async function readPasswordHash(
  database: Database,
  userId: string,
  session: Session = database,
): Promise<string | undefined> {
  const { rows } = await session.execute(
    database.builder
      .selectFrom(database.dialect.stateTable("credentials"))
      .select("password")
      .where("user_id", "=", userId)
      .where("provider_id", "=", PASSWORD_PROVIDER),
  );
  return rows[0]?.password?.toString();
}
