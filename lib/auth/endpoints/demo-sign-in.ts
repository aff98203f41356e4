import { z } from "zod";
import { LouverError } from "../../wire/errors.ts";
import { checkInput, nameSchema } from "../account-input.ts";
import { isLoopbackHost } from "../origin.ts";
import type { AuthRuntime, DemoUser } from "../runtime.ts";
import { completeSignIn } from "./complete-sign-in.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

const bodySchema = z.object({ role: nameSchema("role") });

export function demoUsersFor({ demoUsers = [] }: AuthRuntime, headers: Headers): DemoUser[] {
  return isLoopbackHost(headers) ? demoUsers : [];
}

export const demoSignIn: Endpoint = {
  tool: "demo_sign_in",
  action: "sign_in",
  async run(call: Call): Promise<Outcome> {
    const { runtime, attempt } = call;
    const { role } = checkInput(bodySchema, call.body);
    attempt.inputs = { role };
    const offered = demoUsersFor(runtime, call.headers).find((demoUser) => demoUser.role === role);
    const user = offered && (await runtime.accounts.findUser(offered.email));
    if (!user || user.disabled || !user.principal.roles.includes(role)) {
      throw new LouverError("UNAUTHENTICATED", `The demo has no user for the role "${role}".`);
    }
    return completeSignIn(call, user, role, await (await runtime.sessionIssuer()).forUser(user.id));
  },
};
