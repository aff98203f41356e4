import type { Database, Session } from "../../db/database.ts";
import type { Services } from "../../operations/context.ts";
import { recordEvent } from "../../operations/record-event.ts";
import { forgiveAccount } from "../attempts/forgive.ts";
import { requireUser } from "../find-users.ts";
import { changeAccounts } from "../installation.ts";
import { endSessionsOf } from "../sessions.ts";
import type { Author, User } from "../user.ts";
import { hasSecondFactor } from "./status.ts";

/** For someone who has lost their authenticator. The caller decides whether the author may. False if TOTP was not on. */
export function resetSecondFactor(services: Services, email: string, author: Author = {}): Promise<boolean> {
  const { database } = services;
  return changeAccounts(database, async (session) => {
    const user = await requireUser(database, email, session);
    const wasOn = await clearSecondFactor(database, session, user);
    const inputs = { email: user.email, changed: wasOn ? ["totp"] : [] };
    await recordEvent(services, { ...author, tool: "totp_reset", action: "user_change", inputs }, session);
    return wasOn;
  });
}

/** The reset alone, for a caller that has its own `changeAccounts` and its own audit record. It ends the user's sign-ins. */
export async function clearSecondFactor(database: Database, session: Session, user: User): Promise<boolean> {
  const wasOn = await hasSecondFactor(database, user.id, session);
  await removeSecondFactor(database, session, user.id);
  await forgiveAccount(database, session, user.email);
  if (wasOn) await endSessionsOf(database, session, user.id);
  return wasOn;
}

export async function removeSecondFactor(
  { builder, dialect }: Database,
  session: Session,
  userId: string,
): Promise<void> {
  for (const table of ["second_factors", "recovery_codes"]) {
    await session.execute(builder.deleteFrom(dialect.stateTable(table)).where("user_id", "=", userId));
  }
}
