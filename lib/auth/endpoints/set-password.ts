import { z } from "zod";
import { checkInput } from "../account-input.ts";
import { browserRole } from "../identify.ts";
import { redeemLink } from "../people/use-link.ts";
import { completeSignIn } from "./complete-sign-in.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

const bodySchema = z.strictObject({ token: z.string().default(""), password: z.unknown().optional() });

/** Takes an invitation or a reset link. */
export const setPassword: Endpoint = {
  tool: "set_password",
  action: "sign_in",
  async run(call: Call): Promise<Outcome> {
    const { runtime } = call;
    const { token, password } = checkInput(bodySchema, call.body);
    const user = await redeemLink(runtime.services, token, password, call.attempt);
    const issued = await (await runtime.sessionIssuer()).forUser(user.id);
    return completeSignIn(call, user, browserRole(runtime, user.principal, call.headers), issued);
  },
};
