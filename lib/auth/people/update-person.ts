import { z } from "zod";
import type { RunContext } from "../../operations/context.ts";
import { isJsonValue, type JsonObject, jsonEqual } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { describeChange, writeUser } from "../update-user.ts";
import type { User } from "../user.ts";
import { checkAccess } from "./check-access.ts";
import { accessOf } from "./person.ts";
import { type AccessRequest, accessRequest, personRequest } from "./requests.ts";
import { requirePerson, runOnPeople } from "./run.ts";

const updateRequest = personRequest.extend({ data: accessRequest, expected: accessRequest.default({}) });
const disableRequest = personRequest.extend({ disabled: z.boolean() });

/** Replaces the parts named in `data`. `expected` holds what the editor saw for them. */
export function updatePerson(context: RunContext, input: unknown): Promise<void> {
  const operation = { tool: "user_update", action: "user_change", schema: updateRequest } as const;
  return runOnPeople(context, operation, input, async (run, { email, data, expected }) => {
    const before = await requirePerson(run, email);
    run.admin.assertMayChange(before);
    const { user_id, metadata, ...access } = await checkAccess(run, email, data);
    assertUnchanged(before, expected);
    const cleared = Object.fromEntries(Object.keys(before.principal.metadata).map((key) => [key, null]));
    const changes = { ...access, userId: user_id, metadata: metadata && { ...cleared, ...metadata } };
    run.note(describeChange(before, await writeUser(run.database, run.session, before, changes)));
  });
}

export function setPersonDisabled(context: RunContext, input: unknown): Promise<void> {
  const tool = disableRequest.safeParse(input).data?.disabled === false ? "user_enable" : "user_disable";
  const operation = { tool, action: "user_change", schema: disableRequest } as const;
  return runOnPeople(context, operation, input, async (run, { email, disabled }) => {
    const before = await requirePerson(run, email);
    run.admin.assertMayChange(before);
    run.note(describeChange(before, await writeUser(run.database, run.session, before, { disabled })));
  });
}

function assertUnchanged(user: User, expected: AccessRequest): void {
  const present: JsonObject = { ...accessOf(user) };
  const conflicting = Object.entries(expected)
    .filter(([name, seen]) => isJsonValue(seen) && !jsonEqual(present[name], seen))
    .map(([name]) => name);
  if (conflicting.length === 0) return;
  const message = `Someone has changed this person's ${conflicting.join(" and ").replace("_", " ")} since you opened them. Nothing was saved. Open them again to see it.`;
  throw new LouverError("CONFLICT", message, { conflicting });
}
