// What the endpoints behind /account share. They take a browser session only: a token can't change how its user signs in.
import type { Session } from "../../db/database.ts";
import { recordEvent } from "../../operations/record-event.ts";
import { LouverError } from "../../wire/errors.ts";
import { fieldError } from "../account-input.ts";
import { readPasswordHash } from "../credentials.ts";
import { type BrowserSession, findBrowserSession } from "../identify.ts";
import { changeAccounts } from "../installation.ts";
import { type AuthRuntime, takesPasswords } from "../runtime.ts";
import { verifyPassword } from "../secrets.ts";
import { findUserBySession } from "../sessions.ts";
import { readViewAs } from "../view-as.ts";
import type { Call } from "./endpoint.ts";

export async function requireOwner({ runtime, headers, attempt }: Call): Promise<BrowserSession> {
  const owner = await findBrowserSession(runtime, headers);
  if (!owner) throw signedOut();
  Object.assign(attempt, { principal: owner.principal, role: owner.role, inputs: { email: owner.principal.email } });
  if (await readViewAs(runtime, owner.token, headers)) {
    throw new LouverError("FORBIDDEN", "Nothing can be changed during a preview. Leave it first.");
  }
  return owner;
}

/** Undefined for someone who comes in through single sign-on alone. */
export async function usablePasswordHash(runtime: AuthRuntime, userId: string): Promise<string | undefined> {
  return takesPasswords(runtime) ? readPasswordHash(runtime.services.database, userId) : undefined;
}

/** Asks for the present password, of anyone who has one. Call it under `limitAttempts`. */
export async function checkPassword({ runtime, attempt }: Call, owner: BrowserSession, password = ""): Promise<void> {
  const hash = await usablePasswordHash(runtime, owner.user.id);
  if (hash === undefined || (await verifyPassword(hash, password))) return;
  attempt.inputs = { ...attempt.inputs, cause: "wrong_password" };
  throw fieldError("password", "That is not your present password.");
}

/** Commits a change with its audit record, unless the sign-in was ended while the password was being checked. */
export function changeOwnAccount<Result>(
  { runtime, attempt }: Call,
  owner: BrowserSession,
  change: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { services } = runtime;
  return changeAccounts(services.database, async (session) => {
    if (!(await findUserBySession(services.database, owner.token, session))) throw signedOut();
    const result = await change(session);
    await recordEvent(services, attempt, session);
    return result;
  });
}

function signedOut(): LouverError {
  return new LouverError("UNAUTHENTICATED", "Sign in first.");
}
