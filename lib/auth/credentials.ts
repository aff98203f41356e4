import { randomUUID } from "node:crypto";
import type { Database, Session } from "../db/database.ts";
import { dropResetLinks } from "./people/link-store.ts";

/** better-auth's name for a password among a user's ways to sign in. */
const PASSWORD_PROVIDER = "credential";

export async function storePassword(database: Database, session: Session, userId: string, hash: string): Promise<void> {
  const { builder, dialect } = database;
  const table = dialect.stateTable("credentials");
  const now = new Date().toISOString();
  await session.execute(
    builder.deleteFrom(table).where("user_id", "=", userId).where("provider_id", "=", PASSWORD_PROVIDER),
  );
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
  await dropResetLinks(database, session, userId);
}
