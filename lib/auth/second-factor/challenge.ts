// Between a sign-in's two steps there is no session, only a cookie that says who passed the first.
import { readPasswordHash } from "../credentials.ts";
import { findUser } from "../find-users.ts";
import type { AuthRuntime } from "../runtime.ts";
import { tokenHash } from "../secrets.ts";
import { readStepCookie, stepCookie } from "../step-cookie.ts";
import type { User } from "../user.ts";
import { hasSecondFactor } from "./status.ts";

interface Challenge {
  email: string;
  role: string;
  /** Ends the challenge when the password changes. */
  stamp: string;
}

export async function challengeCookie(runtime: AuthRuntime, user: User, role: string): Promise<string> {
  const challenge: Challenge = { email: user.email, role, stamp: await stampOf(runtime, user) };
  return stepCookie(runtime, "challenge", challenge);
}

export async function readChallenge(
  runtime: AuthRuntime,
  headers: Headers,
): Promise<{ user: User; role: string } | undefined> {
  const { database } = runtime.services;
  const challenge = await readStepCookie<Challenge>(runtime, "challenge", headers);
  const user = challenge && (await findUser(database, challenge.email));
  if (!user || user.disabled || challenge.stamp !== (await stampOf(runtime, user))) return undefined;
  return (await hasSecondFactor(database, user.id)) ? { user, role: challenge.role } : undefined;
}

async function stampOf({ services }: AuthRuntime, { id }: User): Promise<string> {
  return tokenHash(`${id}:${await readPasswordHash(services.database, id)}`);
}
