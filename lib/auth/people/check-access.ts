import { z } from "zod";
import { isJsonObject, isJsonValue, type JsonObject } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { LouverError } from "../../wire/errors.ts";
import type { PersonAccess } from "../../wire/people.ts";
import { checkInput, emailSchema, nameSchema } from "../account-input.ts";
import { listUsers } from "../find-users.ts";
import type { Admin } from "./admin.ts";
import type { AccessRequest } from "./requests.ts";
import type { PeopleRun } from "./run.ts";

// It is read on each of the person's requests.
const LONGEST_METADATA = 10_000;

/** The parts of a person's access that were sent, if the admin may give them. */
export async function checkAccess(run: PeopleRun, email: string, asked: AccessRequest): Promise<Partial<PersonAccess>> {
  const access = checkInput(accessSchema(run.admin), asked);
  if (access.user_id) await assertUserIdIsFree(run, email, access.user_id);
  return access;
}

function accessSchema(admin: Admin): z.ZodType<Partial<PersonAccess>> {
  const role = z.string("A role is given by its name.").refine((name) => admin.mayGrant(name), {
    error: ({ input }) => `"${String(input).slice(0, 100)}" is not a role that you can grant.`,
  });
  return z.object({
    roles: z
      .array(role, "Give the roles as a list.")
      .min(1, "Choose at least one role.")
      .transform((roles) => [...new Set(roles)])
      .optional(),
    tenant: nameSchema("tenant")
      .nullable()
      .refine((tenant) => admin.knows(tenant), `Everyone whom you manage stays in your tenant, ${admin.tenant}.`)
      .optional(),
    user_id: nameSchema("user id").nullish(),
    metadata: z
      .custom<JsonObject>((value) => isJsonObject(value) && isJsonValue(value), "Metadata must be a JSON object.")
      .refine(
        (value) => stringifyJson(value).length <= LONGEST_METADATA,
        `Metadata can have at most ${LONGEST_METADATA} characters.`,
      )
      .optional(),
  });
}

/** The audit log names people by tenant and user id, so a tenant's admin can't give one person another's. */
export async function assertUserIdIsFree(
  { admin, database, session }: Omit<PeopleRun, "note">,
  email: string,
  userId: string,
): Promise<void> {
  if (admin.tenant === null || userId === email) return;
  const refuse = (message: string): never => {
    throw new LouverError("VALIDATION_ERROR", message, { fields: { user_id: message } });
  };
  // Any address is refused, since checking whose it is would tell of other tenants.
  if (emailSchema.safeParse(userId).success) refuse("A user id can't be someone else's email address.");
  const holder = (await listUsers(database, session)).find(
    (user) => user.email !== email && user.principal.user_id === userId && admin.knows(user.principal.tenant_id),
  );
  if (holder) refuse("Someone else in this tenant has this user id.");
}
