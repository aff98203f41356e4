import { recordEvent } from "../../operations/record-event.ts";
import { expiredCookie, ROLE_COOKIE } from "../cookies.ts";
import { findBrowserSession } from "../identify.ts";
import { endSession } from "../sessions.ts";
import { endOfViewAs } from "../view-as.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

export const signOut: Endpoint = {
  tool: "sign_out",
  action: "sign_out",
  async run({ runtime, headers, attempt }: Call): Promise<Outcome> {
    const { services } = runtime;
    const current = await findBrowserSession(runtime, headers);
    if (current) {
      attempt.principal = current.principal;
      attempt.role = current.role;
      await services.database.transaction(async (session) => {
        await endSession(services.database, session, current.token);
        await recordEvent(services, attempt, session);
      });
    }
    const { sessionName } = await runtime.cookieSettings();
    return {
      reply: {},
      cookies: [expiredCookie(sessionName), expiredCookie(ROLE_COOKIE), ...(await endOfViewAs(runtime, headers))],
    };
  },
};
