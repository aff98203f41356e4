import { z } from "zod";
import { checkInput } from "../account-input.ts";
import { createFirstUser, defaultRole } from "../first-user.ts";
import { completeSignIn } from "./complete-sign-in.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

// The user's details are checked only once the link has proved good.
const bodySchema = z.strictObject({
  token: z.string().default(""),
  email: z.unknown().optional(),
  password: z.unknown().default(""),
  roles: z.unknown().optional(),
  tenant: z.unknown().optional(),
});

export const setup: Endpoint = {
  tool: "setup",
  action: "sign_in",
  async run(call: Call): Promise<Outcome> {
    const { services } = call.runtime;
    const { requestId, traceId } = call.attempt;
    const { token, roles, ...details } = checkInput(bodySchema, call.body);
    const input = { ...details, roles: roles ?? [defaultRole(services.currentPolicy())] };
    const user = await createFirstUser(services, token, input, { requestId, traceId });
    call.attempt.inputs = { email: user.email };
    const issued = await (await call.runtime.sessionIssuer()).forUser(user.id);
    return completeSignIn(call, user, user.principal.roles[0] ?? "", issued);
  },
};
