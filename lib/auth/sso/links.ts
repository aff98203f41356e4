// A user is tied to the provider's own id for them, which outlasts a change of email and is never given to someone else.
import { randomUUID } from "node:crypto";
import type { Database, Session } from "../../db/database.ts";
import type { Services } from "../../operations/context.ts";
import { recordEvent } from "../../operations/record-event.ts";
import { requireUser, usersTable } from "../find-users.ts";
import { changeAccounts } from "../installation.ts";
import { tokenHash } from "../secrets.ts";
import { endSessionsOf } from "../sessions.ts";
import { type Author, USER_COLUMNS, type User, userFromRow } from "../user.ts";
import { SsoRefusal } from "./refusal.ts";

const PROVIDER_PREFIX = "oidc:";

export interface Link {
  issuer: string;
  subject: string;
}

export async function findLinkedUser(database: Database, session: Session, link: Link): Promise<User | null> {
  const { rows } = await session.execute(
    database.builder
      .selectFrom(`${tableOf(database)} as credentials`)
      .innerJoin(usersTable(database), "users.id", "credentials.user_id")
      .select(USER_COLUMNS)
      .where("credentials.provider_id", "=", providerIdOf(link))
      .where("credentials.account_id", "=", link.subject),
  );
  return rows[0] ? userFromRow(rows[0]) : null;
}

/** Refuses a second account of one provider: an email can pass to a new person, who must not inherit the user. */
export async function linkUser(database: Database, session: Session, userId: string, link: Link): Promise<void> {
  const { builder } = database;
  const provider_id = providerIdOf(link);
  const { rows } = await session.execute(
    builder
      .selectFrom(tableOf(database))
      .select("id")
      .where("user_id", "=", userId)
      .where("provider_id", "=", provider_id),
  );
  if (rows.length > 0) throw new SsoRefusal("linked_elsewhere");
  const now = new Date().toISOString();
  const row = { id: randomUUID(), user_id: userId, provider_id, account_id: link.subject };
  await session.execute(builder.insertInto(tableOf(database)).values({ ...row, created_at: now, updated_at: now }));
}

/** Ends the user's sign-ins. The next account that proves their email is linked in its place. False if none was linked. */
export function unlinkSingleSignOn(services: Services, email: string, author: Author = {}): Promise<boolean> {
  const { database } = services;
  return changeAccounts(database, async (session) => {
    const user = await requireUser(database, email, session);
    const { affected } = await session.execute(
      database.builder
        .deleteFrom(tableOf(database))
        .where("user_id", "=", user.id)
        .where("provider_id", "like", `${PROVIDER_PREFIX}%`),
    );
    if (affected > 0) await endSessionsOf(database, session, user.id);
    const inputs = { email: user.email, changed: affected > 0 ? ["sso_link"] : [] };
    await recordEvent(services, { ...author, tool: "sso_unlink", action: "user_change", inputs }, session);
    return affected > 0;
  });
}

function providerIdOf({ issuer }: Link): string {
  return PROVIDER_PREFIX + tokenHash(issuer.replace(/\/$/, ""));
}

function tableOf({ dialect }: Database): string {
  return dialect.stateTable("credentials");
}
