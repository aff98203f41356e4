// better-auth creates sessions. Louver reads them itself: one query, and no library to load before the first page.
import type { Database, Session } from "../db/database.ts";
import { usersTable } from "./find-users.ts";
import { tokenHash } from "./secrets.ts";
import { USER_COLUMNS, type User, userFromRow } from "./user.ts";

export const SESSION_SECONDS = 7 * 24 * 60 * 60;

export async function findUserBySession(
  database: Database,
  token: string,
  session: Session = database,
): Promise<User | null> {
  const { rows } = await session.execute(
    database.builder
      .selectFrom(`${database.dialect.stateTable("sessions")} as sessions`)
      .innerJoin(usersTable(database), "users.id", "sessions.user_id")
      .select(USER_COLUMNS)
      .where("sessions.token", "=", tokenHash(token))
      .where("sessions.expires_at", ">", new Date().toISOString())
      .where("users.disabled", "=", 0),
  );
  return rows[0] ? userFromRow(rows[0]) : null;
}

export async function endSession({ builder, dialect }: Database, session: Session, token: string): Promise<void> {
  await session.execute(builder.deleteFrom(dialect.stateTable("sessions")).where("token", "=", tokenHash(token)));
}

export async function endSessionsOf({ builder, dialect }: Database, session: Session, userId: string): Promise<void> {
  await session.execute(builder.deleteFrom(dialect.stateTable("sessions")).where("user_id", "=", userId));
}

export async function endOtherSessions(
  { builder, dialect }: Database,
  session: Session,
  userId: string,
  keptToken: string,
): Promise<void> {
  const sessions = builder.deleteFrom(dialect.stateTable("sessions"));
  await session.execute(sessions.where("user_id", "=", userId).where("token", "!=", tokenHash(keptToken)));
}

export async function dropExpiredSessions(
  { builder, dialect }: Database,
  session: Session,
  userId: string,
): Promise<void> {
  await session.execute(
    builder
      .deleteFrom(dialect.stateTable("sessions"))
      .where("user_id", "=", userId)
      .where("expires_at", "<=", new Date().toISOString()),
  );
}

/** So that an admin can tell one person's sign-ins apart. */
export async function noteUserAgent(
  { builder, dialect }: Database,
  session: Session,
  token: string,
  headers: Headers,
): Promise<void> {
  const user_agent = headers.get("user-agent")?.slice(0, 255) ?? null;
  await session.execute(
    builder.updateTable(dialect.stateTable("sessions")).set({ user_agent }).where("token", "=", tokenHash(token)),
  );
}
