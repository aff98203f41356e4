import type { Session } from "../../db/database.ts";
import { recordEvent } from "../../operations/record-event.ts";
import type { IssuedSession } from "../better-auth.ts";
import { roleCookie } from "../cookies.ts";
import { findBrowserSession } from "../identify.ts";
import { challengeCookie } from "../second-factor/challenge.ts";
import type { SpendCode } from "../second-factor/check-code.ts";
import { hasSecondFactor } from "../second-factor/status.ts";
import { dropExpiredSessions, endSession, noteUserAgent } from "../sessions.ts";
import type { User } from "../user.ts";
import type { Call, Outcome } from "./endpoint.ts";

/**
 * Every way in ends here, so none can skip the second step. It records the sign-in, and only then hands over the cookie.
 * Without the record, nobody ever learns the session's token.
 */
export async function completeSignIn(
  call: Call,
  user: User,
  role: string,
  issued: IssuedSession,
  spendCode?: SpendCode,
): Promise<Outcome> {
  const { services } = call.runtime;
  const { database } = services;
  if (!spendCode && (await hasSecondFactor(database, user.id))) return askForCode(call, user, role, issued);

  const replaced = await findBrowserSession(call.runtime, call.headers);
  async function commit(session: Session): Promise<void> {
    await spendCode?.(session);
    if (replaced) await endSession(database, session, replaced.token);
    await dropExpiredSessions(database, session, user.id);
    await noteUserAgent(database, session, issued.token, call.headers);
    await recordEvent(services, { ...call.attempt, principal: user.principal, role }, session);
  }
  try {
    await database.transaction(commit);
  } catch (error) {
    await endSession(database, database, issued.token);
    throw error;
  }
  return {
    reply: { email: user.email, role, roles: user.principal.roles },
    cookies: [...issued.cookies, roleCookie(role)],
  };
}

async function askForCode(
  { runtime, attempt }: Call,
  user: User,
  role: string,
  issued: IssuedSession,
): Promise<Outcome> {
  const { services } = runtime;
  await endSession(services.database, services.database, issued.token);
  await recordEvent(services, { ...attempt, action: "sign_in_challenge", principal: user.principal });
  return { reply: { needs_code: true }, cookies: [await challengeCookie(runtime, user, role)] };
}
