import { z } from "zod";
import { LouverError } from "../../wire/errors.ts";
import { checkInput } from "../account-input.ts";
import { limitAttempts } from "../attempts/limit-attempts.ts";
import { readChallenge } from "../second-factor/challenge.ts";
import { checkCode, codeSchema } from "../second-factor/check-code.ts";
import { endOfStep } from "../step-cookie.ts";
import { completeSignIn } from "./complete-sign-in.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

const bodySchema = z.object({ code: codeSchema });

export const signInWithCode: Endpoint = {
  tool: "sign_in_code",
  action: "sign_in",
  worksWithoutPasswords: true,
  async run(call: Call): Promise<Outcome> {
    const { runtime, attempt } = call;
    const challenge = await readChallenge(runtime, call.headers);
    if (!challenge) throw new LouverError("UNAUTHENTICATED", "This sign-in has expired. Start again.");
    const { user, role } = challenge;
    attempt.principal = user.principal;
    attempt.inputs = { email: user.email };

    const { code } = checkInput(bodySchema, call.body);
    return limitAttempts(call, user.email, async () => {
      const spendCode = await checkCode(call, user.id, code);
      const issued = await (await runtime.sessionIssuer()).forUser(user.id);
      const { reply, cookies } = await completeSignIn(call, user, role, issued, spendCode);
      return { reply, cookies: [...cookies, await endOfStep(runtime, "challenge")] };
    });
  },
};
