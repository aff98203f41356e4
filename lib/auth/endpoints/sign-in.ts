import { z } from "zod";
import { LouverError } from "../../wire/errors.ts";
import { checkInput, emailSchema } from "../account-input.ts";
import { limitAttempts } from "../attempts/limit-attempts.ts";
import { browserRole } from "../identify.ts";
import { endSession } from "../sessions.ts";
import type { User } from "../user.ts";
import { completeSignIn } from "./complete-sign-in.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

// Text that is no email address may be a password in the wrong box, so it is refused before anything records it.
const bodySchema = z.object({ email: emailSchema, password: z.string("Enter your password.") });

export const signIn: Endpoint = {
  tool: "sign_in",
  action: "sign_in",
  async run(call: Call): Promise<Outcome> {
    const { email, password } = checkInput(bodySchema, call.body);
    call.attempt.inputs = { email };
    return limitAttempts(call, email, () => tryPassword(call, email, password));
  },
};

async function tryPassword(call: Call, email: string, password: string): Promise<Outcome> {
  const { runtime, attempt } = call;
  const { database } = runtime.services;
  const issued = await (await runtime.sessionIssuer()).withPassword(email, password);
  const user = await runtime.accounts.findUser(email);
  if (issued && user && !user.disabled) {
    return completeSignIn(call, user, browserRole(runtime, user.principal, call.headers), issued);
  }

  if (issued) await endSession(database, database, issued.token);
  attempt.principal = user?.principal;
  attempt.inputs = { email, cause: causeOfRefusal(user) };
  throw new LouverError("UNAUTHENTICATED", "The email or the password is wrong.");
}

/** For reviewers alone. The caller gets the same reply whatever the cause. */
function causeOfRefusal(user: User | null): string {
  if (!user) return "unknown_email";
  return user.disabled ? "disabled" : "wrong_password";
}
