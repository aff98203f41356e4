// The shape of a file of expectations. It borrows the policy's own words, so that there is one vocabulary to learn.
import { z } from "zod";
import { allowedOrNot } from "../../policy/document.ts";
import { listOf, named, oneOf, section, shorthand } from "../../policy/document-parts.ts";
import { FIELD_ACTIONS } from "../../views/field.ts";
import { CONSOLE_SECTIONS } from "../../wire/viewer.ts";

const text = z.string({ error: "Expected text. Put a number or a word such as true in quotes." });
const flag = z.boolean({ error: "Expected true or false." });
const permission = oneOf(["allow", "require_approval", "deny"]);
const exactNumber = z.number().refine((number) => Number.isSafeInteger(Math.trunc(number)), {
  error: "Put a number this large in quotes, so that every digit is kept.",
});
const scalar = z.union([z.string(), exactNumber, z.boolean()], { error: "Expected a plain value." });

const principal = section({
  role: z.string({ error: "Expected the role that this principal acts in." }),
  roles: listOf(text).optional(),
  user_id: scalar.optional(),
  email: text.optional(),
  tenant_id: scalar.optional(),
  metadata: named(z.json()).optional(),
});

const field = shorthand(
  "action",
  section({
    action: oneOf([...FIELD_ACTIONS, "partial"]).optional(),
    mask_pattern: text.optional(),
    lookup: flag.optional(),
    reveal: permission.optional(),
    writable: flag.optional(),
    creatable: flag.optional(),
  }),
);

const keys = z.array(z.union([scalar, named(scalar)], { error: "Expected a key, or a value for each column." }), {
  error: "Expected a list of keys, such as [1, 2].",
});

const test = section({
  name: text.optional(),
  as: z.string({ error: 'Expected "as", with the name of a principal or a role.' }),
  console: section(Object.fromEntries(CONSOLE_SECTIONS.map((name) => [name, allowedOrNot.optional()]))).optional(),
  model: text.optional(),
  allowed: flag.optional(),
  fields: named(field).optional(),
  relations: named(allowedOrNot).optional(),
  write_policy: section({
    create: permission.optional(),
    update: permission.optional(),
    delete: permission.optional(),
    require_reason: flag.optional(),
  }).optional(),
  rows: section({ visible: keys.optional(), hidden: keys.optional() }).optional(),
});

export const testDocument = section({
  principals: named(principal).optional(),
  tests: z.array(test, { error: 'Expected "tests", with a list.' }).min(1, "Expected at least one test."),
});

export type TestDocument = z.output<typeof testDocument>;
export type TestEntry = z.output<typeof test>;
export type PrincipalEntry = z.output<typeof principal>;
export type WrittenKey = z.output<typeof keys>[number];
