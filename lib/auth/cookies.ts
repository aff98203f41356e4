import { createHmac, timingSafeEqual } from "node:crypto";
import type { Services } from "../operations/context.ts";
import { readInstallationId } from "./installation.ts";
import { SESSION_SECONDS } from "./sessions.ts";

export interface CookieSettings {
  sessionName: string;
  /** Signs the session cookie. */
  secret: string;
}

export const ROLE_COOKIE = "louver_role";
const ATTRIBUTES = "Path=/; HttpOnly; SameSite=Lax";

export async function readCookieSettings({ database, keyring }: Services): Promise<CookieSettings> {
  // Browsers send a cookie to every port of a host, so each Louver needs a name of its own for it.
  // All instances on one database share the name.
  const installation = await readInstallationId(database);
  const suffix = createHmac("sha256", keyring.derive("cookie-name")).update(installation).digest("hex").slice(0, 8);
  return { sessionName: `louver_session_${suffix}`, secret: keyring.derive("sign-in").toString("base64url") };
}

export function readCookie(headers: Headers, name: string): string | undefined {
  const pairs = headers.get("cookie")?.split(";") ?? [];
  const pair = pairs.map((text) => text.trim()).find((text) => text.startsWith(`${name}=`));
  try {
    return pair && decodeURIComponent(pair.slice(name.length + 1));
  } catch {
    return undefined;
  }
}

/** The token in the session cookie, which better-auth writes as `token.signature`. */
export function readSessionToken(headers: Headers, { sessionName, secret }: CookieSettings): string | undefined {
  const value = readCookie(headers, sessionName);
  const token = value?.split(".")[0];
  if (!value || !token) return undefined;
  const given = Buffer.from(value);
  const expected = Buffer.from(`${token}.${createHmac("sha256", secret).update(token).digest("base64")}`);
  return given.length === expected.length && timingSafeEqual(given, expected) ? token : undefined;
}

/** It outlasts the session, so that signing in again mid-edit does not change the acting role. */
export function roleCookie(role: string): string {
  return `${ROLE_COOKIE}=${encodeURIComponent(role)}; Max-Age=${4 * SESSION_SECONDS}; ${ATTRIBUTES}`;
}

export function sessionLongCookie(name: string, value: string): string {
  return cookieFor(SESSION_SECONDS, name, value);
}

export function cookieFor(seconds: number, name: string, value: string): string {
  return `${name}=${value}; Max-Age=${seconds}; ${ATTRIBUTES}`;
}

export function expiredCookie(name: string): string {
  return `${name}=; Max-Age=0; ${ATTRIBUTES}`;
}
