import { recordEvent } from "../../operations/record-event.ts";
import type { IssuedSession } from "../better-auth.ts";
import { roleCookie } from "../cookies.ts";
import { findBrowserSession } from "../identify.ts";
import { dropExpiredSessions, endSession } from "../sessions.ts";
import type { User } from "../user.ts";
import type { Call, Outcome } from "./endpoint.ts";

/** Records the sign-in, and only then hands over the cookie. Without the record, nobody ever learns the session's token. */
export async function completeSignIn(call: Call, user: User, role: string, issued: IssuedSession): Promise<Outcome> {
  const { services } = call.runtime;
  const { database } = services;
  const replaced = await findBrowserSession(call.runtime, call.headers);
  await database.transaction(async (session) => {
    if (replaced) await endSession(database, session, replaced.token);
    await dropExpiredSessions(database, session, user.id);
    await recordEvent(services, { ...call.attempt, principal: user.principal, role }, session);
  });
  return {
    reply: { email: user.email, role, roles: user.principal.roles },
    cookies: [...issued.cookies, roleCookie(role)],
  };
}
