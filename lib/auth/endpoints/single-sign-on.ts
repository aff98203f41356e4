import { z } from "zod";
import { LouverError } from "../../wire/errors.ts";
import { localPath } from "../../wire/local-path.ts";
import { checkInput } from "../account-input.ts";
import { browserRole } from "../identify.ts";
import { randomToken } from "../secrets.ts";
import { admitPerson } from "../sso/admit-person.ts";
import type { Flow } from "../sso/provider.ts";
import { errorCodeIn, SsoRefusal } from "../sso/refusal.ts";
import type { SingleSignOn } from "../sso/settings.ts";
import { endOfStep, readStepCookie, stepCookie } from "../step-cookie.ts";
import { completeSignIn } from "./complete-sign-in.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

export const SSO_CALLBACK_PATH = "/api/auth/sso/callback";

/** It has to fit in a cookie. */
const LONGEST_NEXT = 2000;

const startSchema = z.object({ next: z.string().optional() });
const callbackSchema = z.record(z.string(), z.string());

interface Pending {
  flow: Flow;
  next: string;
}

/** Gives the provider's address for the page to go to. A form's redirect would break the `form-action` policy. */
export const startSso: Endpoint = {
  tool: "sso_start",
  action: "sign_in",
  worksWithoutPasswords: true,
  async run(call: Call): Promise<Outcome> {
    const { runtime } = call;
    const sso = settingsOf(call);
    const { origin } = new URL(runtime.publicUrl);
    // The provider returns to the public address, where a cookie set for another would be missing.
    if ((call.headers.get("origin") ?? origin) !== origin) {
      throw new LouverError("BAD_REQUEST", `Single sign-on works only at ${origin}. Open Louver there.`);
    }
    const next = localPath(checkInput(startSchema, call.body).next);
    const redirectURI = origin + SSO_CALLBACK_PATH;
    const flow = { state: randomToken(), nonce: randomToken(), codeVerifier: randomToken(), redirectURI };
    const { authorizationUrl } = await import("../sso/provider.ts");
    const url = await authorizationUrl(sso, flow).catch((error: unknown) => noteCause(call, error));
    const pending: Pending = { flow, next: next.length > LONGEST_NEXT ? "/" : next };
    return { reply: { url }, cookies: [await stepCookie(runtime, "sso", pending)] };
  },
};

export const finishSso: Endpoint = {
  tool: "sso_sign_in",
  action: "sign_in",
  worksWithoutPasswords: true,
  run: (call) => signInFromProvider(call).catch((error: unknown) => noteCause(call, error)),
  async pageAfterFailure({ runtime, headers }, error) {
    const next = (await readStepCookie<Pending>(runtime, "sso", headers).catch(() => undefined))?.next ?? "/";
    return loginPath({ sso: error instanceof SsoRefusal ? error.failure : "failed" }, next);
  },
};

async function signInFromProvider(call: Call): Promise<Outcome> {
  const { runtime, headers } = call;
  const sso = settingsOf(call);
  const { state, code, error } = checkInput(callbackSchema, call.body);
  const pending = await readStepCookie<Pending>(runtime, "sso", headers);
  if (!pending || state !== pending.flow.state) throw new SsoRefusal("expired");
  if (!code)
    throw new SsoRefusal(error === "access_denied" ? "denied" : "bad_reply", `authorization: ${errorCodeIn(error)}`);

  const { redeemCode } = await import("../sso/provider.ts");
  const user = await admitPerson(call, sso, await redeemCode(sso, pending.flow, code));
  const issued = await (await runtime.sessionIssuer()).forUser(user.id);
  const { reply, cookies } = await completeSignIn(call, user, browserRole(runtime, user.principal, headers), issued);
  return {
    reply,
    cookies: [...cookies, await endOfStep(runtime, "sso")],
    location: "needs_code" in reply ? loginPath({ step: "code" }, pending.next) : pending.next,
  };
}

function settingsOf({ runtime }: Call): SingleSignOn {
  if (!runtime.singleSignOn) throw new LouverError("NOT_FOUND", "Single sign-on is not set up.");
  return runtime.singleSignOn;
}

function noteCause({ runtime, attempt }: Call, error: unknown): never {
  if (error instanceof SsoRefusal) {
    const { failure: cause, detail } = error;
    attempt.inputs = { ...attempt.inputs, cause, ...(detail && { detail }) };
    // With passwords off, whoever must mend this can't get in to read the audit log.
    if (detail)
      runtime.services.logger.warn({ request_id: attempt.requestId, cause, detail }, "A single sign-on failed");
  }
  throw error;
}

function loginPath(query: Record<string, string>, next: string): string {
  return `/login?${new URLSearchParams({ ...query, ...(next !== "/" && { next }) })}`;
}
