import { z } from "zod";
import { didYouMean } from "../policy/nearest-name.ts";
import type { Policy } from "../policy/policy.ts";
import { isJsonObject, isJsonValue, type JsonObject, setOwn } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import { PASSWORD_LENGTH } from "../wire/sign-in.ts";

export interface NewUser {
  email: string;
  /** Without one, the user can't sign in by password. */
  password?: string;
  /** The first is the default. */
  roles: string[];
  tenant?: string | null;
  /** What a policy sees as `principal.user_id`. Defaults to the email. */
  userId?: string | null;
  metadata?: JsonObject;
}

/** An absent key is kept, and null clears. */
export interface UserChanges extends Partial<Omit<NewUser, "email">> {
  /** Merged over the user's metadata, key by key. A null value removes its key. */
  metadata?: JsonObject;
  disabled?: boolean;
}

const LONGEST_NAME = 255;

// The same rule as better-auth's, which would refuse any other address at sign-in.
export const emailSchema = z
  .string("Enter an email address.")
  .trim()
  .toLowerCase()
  .max(LONGEST_NAME, `An email address can have at most ${LONGEST_NAME} characters.`)
  .pipe(z.email("Enter a full email address, such as name@example.com."));

export const passwordSchema = z
  .string("Enter a password.")
  .min(PASSWORD_LENGTH.min, `A password needs at least ${PASSWORD_LENGTH.min} characters.`)
  .max(PASSWORD_LENGTH.max, `A password can have at most ${PASSWORD_LENGTH.max} characters.`);

export function nameSchema(what: string): z.ZodType<string> {
  return z
    .string(`The ${what} must be text.`)
    .min(1, `The ${what} can't be empty.`)
    .max(LONGEST_NAME, `The ${what} can have at most ${LONGEST_NAME} characters.`)
    .regex(/^\P{Cc}*$/u, `The ${what} can't hold control characters.`);
}

function rolesSchema(policy: Policy): z.ZodType<string[]> {
  const role = z.string("A role is given by its name.").refine((name) => policy.roles.has(name), {
    error: ({ input }) => `The policy has no role "${input}".${didYouMean(String(input), policy.roles.keys())}`,
  });
  return z
    .array(role, "Give the roles as a list.")
    .min(1, "A user needs at least one role.")
    .transform((roles) => [...new Set(roles)]);
}

const optionalDetails = {
  password: passwordSchema.optional(),
  tenant: nameSchema("tenant").nullish(),
  userId: nameSchema("user id").nullish(),
  metadata: z
    .custom<JsonObject>((value) => isJsonObject(value) && isJsonValue(value), "Metadata must be a JSON object.")
    .optional(),
};

export function checkNewUser(policy: Policy, input: unknown): NewUser {
  return checkInput(z.strictObject({ email: emailSchema, roles: rolesSchema(policy), ...optionalDetails }), input);
}

export function checkUserChanges(policy: Policy, input: unknown): UserChanges {
  const shape = { roles: rolesSchema(policy).optional(), disabled: z.boolean().optional(), ...optionalDetails };
  return checkInput(z.strictObject(shape), input);
}

/** Throws a `VALIDATION_ERROR` whose message can stand alone, as it does on the command line. */
export function checkInput<Input>(schema: z.ZodType<Input>, input: unknown): Input {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const fields: JsonObject = {};
  for (const { path, message } of result.error.issues) if (path.length > 0) setOwn(fields, String(path[0]), message);
  throw new LouverError("VALIDATION_ERROR", result.error.issues.map((issue) => issue.message).join(" "), { fields });
}

export function fieldError(field: string, message: string): LouverError {
  return new LouverError("VALIDATION_ERROR", message, { fields: { [field]: message } });
}
