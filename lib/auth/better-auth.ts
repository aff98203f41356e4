// better-auth checks passwords and issues sessions. Its HTTP handler is never mounted, so none of its other routes exist.
import { createAuthEndpoint, isAPIError } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { betterAuth } from "better-auth/minimal";
import { z } from "zod";
import type { Database } from "../db/database.ts";
import { PASSWORD_LENGTH } from "../wire/sign-in.ts";
import type { CookieSettings } from "./cookies.ts";
import { databaseAdapter } from "./database-adapter.ts";
import { SESSION_SECONDS } from "./sessions.ts";

/** A stored session. It is of no use to anyone until its cookies are sent. */
export interface IssuedSession {
  token: string;
  cookies: string[];
}

export interface SessionIssuer {
  /** Null for a wrong password and for an unknown email, which take equally long. */
  withPassword(email: string, password: string): Promise<IssuedSession | null>;
  /** For a user whom Louver has checked in some other way. */
  forUser(userId: string): Promise<IssuedSession>;
}

const issueSession = createAuthEndpoint.serverOnly(
  { method: "POST", body: z.object({ userId: z.string() }) },
  async (call) => {
    const { internalAdapter } = call.context;
    const user = await internalAdapter.findUserById(call.body.userId);
    if (!user) throw new Error("The user was deleted during sign-in.");
    const session = await internalAdapter.createSession(user.id);
    await setSessionCookie(call, { session, user });
    return { token: session.token };
  },
);

export function createSessionIssuer(database: Database, { sessionName, secret }: CookieSettings): SessionIssuer {
  // better-auth lets the environment overrule its `telemetry` and `secret` options, but not `secrets`.
  delete process.env.BETTER_AUTH_TELEMETRY;
  const { api } = betterAuth({
    secret,
    secrets: [{ version: 1, value: secret }],
    telemetry: { enabled: false },
    // It would print the database's own error text.
    logger: { disabled: true },
    database: databaseAdapter(database),
    user: { modelName: "users" },
    account: { modelName: "credentials" },
    verification: { modelName: "verifications" },
    session: { modelName: "sessions", expiresIn: SESSION_SECONDS },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: PASSWORD_LENGTH.min,
      maxPasswordLength: PASSWORD_LENGTH.max,
    },
    advanced: { useSecureCookies: false, cookies: { session_token: { name: sessionName } } },
    plugins: [{ id: "louver", endpoints: { issueSession } }],
  });

  return {
    async withPassword(email, password) {
      try {
        const { headers, response } = await api.signInEmail({ body: { email, password }, returnHeaders: true });
        return { token: response.token, cookies: headers.getSetCookie() };
      } catch (error) {
        if (isAPIError(error) && error.statusCode < 500) return null;
        throw error;
      }
    },
    async forUser(userId) {
      const { headers, response } = await api.issueSession({ body: { userId }, returnHeaders: true });
      return { token: response.token, cookies: headers.getSetCookie() };
    },
  };
}
