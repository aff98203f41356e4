import type { Actor } from "../operations/context.ts";
import type { Principal } from "../wire/viewer.ts";
import { findUserByToken } from "./api-tokens.ts";
import { ROLE_COOKIE, readCookie, readSessionToken } from "./cookies.ts";
import type { AuthRuntime } from "./runtime.ts";
import { roleAwaitingTotp } from "./second-factor/requirement.ts";
import { findUserBySession } from "./sessions.ts";
import type { User } from "./user.ts";
import { readViewAs, type ViewAs } from "./view-as.ts";

export interface Identity extends Actor {
  via: "cookie" | "token";
  /** Whom this browser session views the console as. Never set for a token. */
  viewAs?: ViewAs;
  /** A role that requires TOTP of this browser session, which has none. Until then it may only enrol. */
  awaitsTotp?: string;
}

export interface BrowserSession extends Actor {
  token: string;
  user: User;
  awaitsTotp: string | undefined;
}

/** Asks the database every time, so that a change to a user or a token holds from the next request on. */
export async function identify(runtime: AuthRuntime, headers: Headers): Promise<Identity | null> {
  // Other schemes are left alone: a proxy in front of Louver may use Basic for itself.
  const bearer = /^bearer(?:\s+(.*))?$/i.exec(headers.get("authorization") ?? "");
  const session = bearer ? null : await findBrowserSession(runtime, headers);
  const actor = bearer ? await findTokenActor(runtime, bearer[1] ?? "") : session;
  if (!actor) return null;
  // A role that is asked for and not held goes on to the operation, which refuses and records it.
  const role = headers.get("x-louver-role") || actor.role;
  const viewAs = session && (await readViewAs(runtime, session.token, headers));
  const awaitsTotp = session && (await awaitedBy(runtime, session, role));
  return {
    principal: actor.principal,
    role,
    via: bearer ? "token" : "cookie",
    ...(viewAs && { viewAs }),
    ...(awaitsTotp && { awaitsTotp }),
  };
}

/** A header may name another role than the session's own, and then both count. */
async function awaitedBy(
  { services }: AuthRuntime,
  session: BrowserSession,
  role: string,
): Promise<string | undefined> {
  const isOtherRole = role !== session.role && session.principal.roles.includes(role);
  return session.awaitsTotp ?? (isOtherRole ? roleAwaitingTotp(services, session.user.id, role) : undefined);
}

async function findTokenActor({ services }: AuthRuntime, token: string): Promise<Actor | null> {
  const user = await findUserByToken(services.database, token);
  return user && { principal: user.principal, role: user.principal.roles[0] ?? "" };
}

export async function findBrowserSession(runtime: AuthRuntime, headers: Headers): Promise<BrowserSession | null> {
  const token = readSessionToken(headers, await runtime.cookieSettings());
  if (token === undefined) return null;
  const user = await findUserBySession(runtime.services.database, token);
  if (!user) return null;
  const role = browserRole(runtime, user.principal, headers);
  const awaitsTotp = await roleAwaitingTotp(runtime.services, user.id, role);
  return { token, user, principal: user.principal, role, awaitsTotp };
}

/** The role last switched to, else the first. One that the user or the policy has lost since is passed over. */
export function browserRole({ services }: AuthRuntime, { roles }: Principal, headers: Headers): string {
  const policy = services.currentPolicy();
  const usable = roles.filter((role) => policy.roles.has(role));
  const chosen = readCookie(headers, ROLE_COOKIE);
  return usable.find((role) => role === chosen) ?? usable[0] ?? roles[0] ?? "";
}
