import { z } from "zod";
import { ACCESS_MODES } from "../views/access-modes.ts";
import { FIELD_ACTIONS } from "../views/field.ts";
import { CONSOLE_SECTIONS } from "../wire/viewer.ts";
import { alsoSpelt, listOf, named, oneOf, section, shorthand } from "./document-parts.ts";
import { DEEPEST_RELATION_DEPTH } from "./named-views/named-view.ts";

/** Stands for every model, field or relation. */
export const WILDCARD = "*";

const text = z.string({ error: "Expected text. Put a number or a word such as true in quotes." });
const flag = z.boolean({ error: "Expected true or false." });
const names = listOf(text);
const wholeNumber = (least: number): z.ZodNumber => {
  const error = `Expected a whole number from ${least} to 2147483647.`;
  return z.int32({ error }).min(least, { error });
};
const scalar = z.union([z.string(), z.number(), z.boolean()], { error: "Expected principal.<name> or a plain value." });
const permission = oneOf(["allow", "require_approval", "deny"]);

const budget = section({
  max_rows: wholeNumber(1).optional(),
  max_include_depth: wholeNumber(0).optional(),
  max_selected_fields: wholeNumber(1).optional(),
  statement_timeout_ms: wholeNumber(1).optional(),
  max_complexity_score: wholeNumber(1).optional(),
});

const minutesError = "Expected a whole number of minutes from 1 to 525600, which is a year.";
const minutes = z.int({ error: minutesError }).min(1, minutesError).max(525_600, minutesError);
const reveals = section({
  show_seconds: wholeNumber(1).optional(),
  limit: wholeNumber(1).optional(),
  period_minutes: minutes.optional(),
  approval_window_minutes: minutes.optional(),
});

const depthError = `Expected a whole number from 0 to ${DEEPEST_RELATION_DEPTH}.`;
const viewEntry = section({
  extends: z.string({ error: "Expected the name of one view." }).optional(),
  include_fields: names.optional(),
  exclude_fields: names.optional(),
  include_relations: z
    .union([names, named(text.nullable())], { error: "Expected a list of relations, or a view's name for each." })
    .optional(),
  relation_depth: z.int({ error: depthError }).min(0, depthError).max(DEEPEST_RELATION_DEPTH, depthError).optional(),
  redact: flag.optional(),
});

const modelEntry = section({
  table: text.optional(),
  schema: text.optional(),
  title: text.optional(),
  description: text.optional(),
  label: names.optional(),
  fields: named(
    section({ access: listOf(oneOf(ACCESS_MODES)).optional(), label: text.optional(), description: text.optional() }),
  ).optional(),
  relations: named(shorthand("name", section({ name: text }))).optional(),
  views: named(viewEntry).optional(),
  soft_delete: text.optional(),
});

const fieldRule = shorthand(
  "action",
  section({
    action: oneOf(FIELD_ACTIONS).optional(),
    mask_pattern: text.optional(),
    lookup: flag.optional(),
    writable: flag.optional(),
    reveal: oneOf(["allow", "require_approval", "deny"]).optional(),
  }),
);

export const allowedOrNot = alsoSpelt(
  [
    ["allow", true],
    ["deny", false],
  ],
  flag,
);

const relationRule = shorthand(
  "allowed",
  section({
    allowed: allowedOrNot.optional(),
    max_depth: wholeNumber(0).optional(),
    fields: names.optional(),
  }),
);

const writePolicy = section({
  create: permission.optional(),
  update: permission.optional(),
  delete: permission.optional(),
  require_reason: flag.optional(),
  max_affected_rows: wholeNumber(1).max(100_000, { error: "Expected at most 100000." }).optional(),
  fields: names.optional(),
  immutable_fields: names.optional(),
  required_fields: names.optional(),
  auto_set: named(
    shorthand("value", section({ value: scalar.nullable(), on: oneOf(["create", "update", "always"]).optional() })),
  ).optional(),
});

const rowPolicy = section({
  name: text.min(1, "Give the row policy a name."),
  condition: alsoSpelt(
    [
      [true, "true"],
      [false, "false"],
    ],
    z.string({ error: "Expected a condition, as text." }),
  )
    .nullable()
    .optional(),
  description: text.optional(),
  bypass: flag.optional(),
});

const modelRule = section({
  allowed: flag.optional(),
  fields: named(fieldRule).optional(),
  relations: named(relationRule).optional(),
  scoping: named(z.union([scalar, z.null()], { error: "Expected principal.<name> or a plain value." })).optional(),
  row_policies: z.array(rowPolicy, { error: "Expected a list, each with a name and a condition." }).optional(),
  write_policy: writePolicy.optional(),
  views: section({ list: text.optional(), detail: text.optional() }).optional(),
  export: flag.optional(),
});

const roleEntry = section({
  description: text.optional(),
  extends: z.string({ error: "Expected the name of one role." }).optional(),
  console: listOf(oneOf(CONSOLE_SECTIONS)).optional(),
  tools: names.optional(),
  budget: budget.optional(),
  reveals: reveals.optional(),
  rate_limit: wholeNumber(1).optional(),
  require_totp: flag.optional(),
  models: named(modelRule).optional(),
});

export const policyDocument = section({
  version: z.literal(1, { error: "Expected `version: 1`." }),
  default_field_action: oneOf(FIELD_ACTIONS).optional(),
  budget: budget.optional(),
  reveals: reveals.optional(),
  approvals: section({
    expire_after_hours: wholeNumber(1).max(8760, { error: "Expected at most 8760, which is a year." }).optional(),
  }).optional(),
  audit: section({
    retention_days: wholeNumber(1).max(99_999, { error: "Expected at most 99999." }).optional(),
    snapshots: flag.optional(),
    snapshot_fields: names.optional(),
    sanitise: names.optional(),
  }).optional(),
  models: named(modelEntry).optional(),
  roles: named(roleEntry).optional(),
});

export type PolicyDocument = z.output<typeof policyDocument>;
export type ModelEntry = z.output<typeof modelEntry>;
export type ViewEntry = z.output<typeof viewEntry>;
export type RoleEntry = z.output<typeof roleEntry>;
export type ModelRule = z.output<typeof modelRule>;
export type FieldRule = z.output<typeof fieldRule>;
