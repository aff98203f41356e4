import type { Services } from "../operations/context.ts";
import type { Accounts } from "./accounts.ts";
import type { SessionIssuer } from "./better-auth.ts";
import { type CookieSettings, readCookieSettings } from "./cookies.ts";
import type { SingleSignOn } from "./sso/settings.ts";

export interface DemoUser {
  role: string;
  email: string;
}

export interface AuthenticatorOptions {
  services: Services;
  accounts: Accounts;
  /** Where people reach Louver. */
  publicUrl: string;
  /** Turns on one-click sign-in, for requests to a loopback address. */
  demoUsers?: DemoUser[];
  singleSignOn?: SingleSignOn;
}

/** What the parts of the authenticator share. */
export interface AuthRuntime extends AuthenticatorOptions {
  cookieSettings(): Promise<CookieSettings>;
  sessionIssuer(): Promise<SessionIssuer>;
}

export function createRuntime(options: AuthenticatorOptions): AuthRuntime {
  const cookieSettings = once(() => readCookieSettings(options.services));
  const sessionIssuer = once(async () => {
    // better-auth takes about 0.4 s to load, and only a sign-in needs it.
    const { createSessionIssuer } = await import("./better-auth.ts");
    return createSessionIssuer(options.services.database, await cookieSettings());
  });
  return { ...options, cookieSettings, sessionIssuer };
}

export function takesPasswords({ singleSignOn }: AuthenticatorOptions): boolean {
  return !singleSignOn?.isOnlyWayIn;
}

/** Keeps the first success. A failure is tried again, since the database may be back. */
function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => {
    made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    });
    return made;
  };
}
