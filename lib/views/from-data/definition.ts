import * as z from "zod";
import { ACCESS_MODES, type AccessMode } from "../access-modes.ts";
import { isJsonObject, isJsonValue } from "../json.ts";
import { DefinitionError } from "./definition-error.ts";

export const TEXT_TYPES = {
  string: z.string(),
  email: z.email(),
  url: z.url(),
  uuid: z.uuid(),
  date: z.iso.date(),
  time: z.iso.time(),
  datetime: z.iso.datetime({ offset: true, local: true }),
};
export const NUMBER_TYPES = { number: z.number(), integer: z.int() };
export const SCALAR_TYPES = { ...TEXT_TYPES, ...NUMBER_TYPES, boolean: z.boolean(), unknown: z.unknown() };
export type ScalarType = keyof typeof SCALAR_TYPES;

interface Common {
  title?: string;
  description?: string;
  optional?: boolean;
  nullable?: boolean;
  default?: unknown;
  access?: AccessMode | readonly AccessMode[];
}

/** A number's value, or the length of a text or a list. */
interface Bounds {
  min?: number;
  max?: number;
}

export type FieldObject = Common &
  (
    | ({ type: keyof typeof TEXT_TYPES; pattern?: string } & Bounds)
    | ({ type: keyof typeof NUMBER_TYPES; multipleOf?: number } & Bounds)
    | { type: "boolean" | "unknown" }
    | { type: "enum"; values: readonly string[] }
    | ({ type: "array"; items: FieldDefinition } & Bounds)
    | { type: "record"; values: FieldDefinition }
    | { type: "union"; options: readonly FieldDefinition[] }
    | { type: "object"; fields: FieldDefinitions; computed?: ComputedDefinitions }
  );

export type FieldDefinition = ScalarType | FieldObject;
export type FieldDefinitions = Readonly<Record<string, FieldDefinition>>;

/** Text with `{dotted.path}` placeholders, or a field's definition with a function. */
export type ComputedDefinition<Value> =
  { template: string; description?: string } | (FieldObject & { compute(value: Value): unknown });
export type ComputedDefinitions<Value = Record<string, unknown>> = Readonly<Record<string, ComputedDefinition<Value>>>;

export interface ModelDefinition<Fields = FieldDefinitions, Computed = ComputedDefinitions> {
  title?: string;
  description?: string;
  fields: Fields;
  computed?: Computed;
}

const labels = { title: z.string().optional(), description: z.string().optional() };
const mode = z.enum(ACCESS_MODES);
const named = z.custom(isJsonObject, "Expected an object of definitions by name");
const child = z.custom((value) => value !== undefined, "Expected a field's definition");
const length = z.int().min(0).optional();
const members = { fields: named, computed: named.optional() };
const common = z.strictObject({
  ...labels,
  optional: z.boolean().optional(),
  nullable: z.boolean().optional(),
  default: z.custom(isJsonValue, "Expected a JSON value").optional(),
  access: z.union([mode, z.array(mode).min(1)], `Expected one or more of: ${ACCESS_MODES.join(", ")}`).optional(),
});

// Each checks one level, so that the builder can report a fault at the field's own path.
export const MODEL_FORM = z.strictObject({ ...labels, ...members });
export const TEMPLATE_FORM = z.strictObject({ template: z.string(), description: labels.description });
export const FIELD_FORM = z.discriminatedUnion("type", [
  common.extend({ type: z.enum(Object.keys(TEXT_TYPES)), min: length, max: length, pattern: z.string().optional() }),
  common.extend({
    type: z.enum(Object.keys(NUMBER_TYPES)),
    min: z.number().optional(),
    max: z.number().optional(),
    multipleOf: z.number().positive().optional(),
  }),
  common.extend({ type: z.enum(["boolean", "unknown"]) }),
  common.extend({ type: z.literal("enum"), values: z.array(z.string()).min(1) }),
  common.extend({ type: z.literal("array"), items: child, min: length, max: length }),
  common.extend({ type: z.literal("record"), values: child }),
  common.extend({ type: z.literal("union"), options: z.array(child).min(1) }),
  common.extend({ type: z.literal("object"), ...members }),
]);

export function checkForm(form: z.ZodType, definition: unknown, path: readonly string[]): void {
  const issue = form.safeParse(definition).error?.issues[0];
  if (!issue) return;
  throw new DefinitionError(
    path,
    issue.path.length > 0 ? `\`${issue.path.join(".")}\`: ${issue.message}` : issue.message,
  );
}
