import { z } from "zod";
import { recordEvent } from "../../operations/record-event.ts";
import { LouverError } from "../../wire/errors.ts";
import { checkInput, nameSchema } from "../account-input.ts";
import { roleCookie } from "../cookies.ts";
import { findBrowserSession } from "../identify.ts";
import { assertEnrolled } from "../second-factor/requirement.ts";
import { endOfViewAs } from "../view-as.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

const bodySchema = z.object({ role: nameSchema("role") });

export const switchRole: Endpoint = {
  tool: "switch_role",
  action: "switch_role",
  async run({ runtime, headers, body, attempt }: Call): Promise<Outcome> {
    const current = await findBrowserSession(runtime, headers);
    if (!current) throw new LouverError("UNAUTHENTICATED", "Sign in first.");
    const { principal } = current;
    attempt.principal = principal;
    attempt.role = current.role;

    const { role } = checkInput(bodySchema, body);
    attempt.inputs = { from: current.role, to: role };
    assertEnrolled(current);
    if (!principal.roles.includes(role) || !runtime.services.currentPolicy().roles.has(role)) {
      throw new LouverError("FORBIDDEN", `You don't hold the role "${role}".`);
    }
    await recordEvent(runtime.services, { ...attempt, role });
    const cookies = [roleCookie(role), ...(await endOfViewAs(runtime, headers))];
    return { reply: { email: principal.email, role, roles: principal.roles }, cookies };
  },
};
