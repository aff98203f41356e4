import * as z from "zod";
import { type ComputedField, computed } from "../computed.ts";
import { mark } from "../field-modes.ts";
import { isJsonObject } from "../json.ts";
import {
  type ComputedDefinition,
  type ComputedDefinitions,
  checkForm,
  FIELD_FORM,
  type FieldDefinition,
  type FieldDefinitions,
  type FieldObject,
  MODEL_FORM,
  type ModelDefinition,
  SCALAR_TYPES,
  TEMPLATE_FORM,
} from "./definition.ts";
import { DefinitionError } from "./definition-error.ts";
import type { DefinedModel } from "./definition-types.ts";
import { compileTemplate } from "./template.ts";

type Path = readonly string[];

const MAX_DEPTH = 64;

/** Builds a model from plain data. Throws a `DefinitionError` that names the field at fault. */
export function viewFromDict<
  const Fields extends FieldDefinitions,
  const Computed extends ComputedDefinitions<z.output<DefinedModel<Fields>>>,
>(definition: ModelDefinition<Fields, Computed>): DefinedModel<Fields, Computed>;
export function viewFromDict(definition: ModelDefinition): z.ZodType {
  checkForm(MODEL_FORM, definition, []);
  return withLabels(buildObject(definition, []), definition);
}

function buildObject(definition: ModelDefinition, path: Path): z.ZodType {
  const model = z.object(mapNamed(definition.fields, path, buildField));
  if (!definition.computed) return model;
  const fields = mapNamed(definition.computed, path, (field, at) => {
    if (Object.hasOwn(model.shape, at.at(-1) ?? "")) throw new DefinitionError(at, "A stored field has this name too.");
    return buildComputed(field, model, at);
  });
  return computed(model, fields);
}

function mapNamed<From, To>(
  named: Readonly<Record<string, From>>,
  path: Path,
  build: (from: From, path: Path) => To,
): Record<string, To> {
  if (Object.hasOwn(named, "__proto__"))
    throw new DefinitionError([...path, "__proto__"], "Zod drops a key with this name.");
  return Object.fromEntries(Object.entries(named).map(([name, from]) => [name, build(from, [...path, name])]));
}

function buildComputed(
  definition: ComputedDefinition<Record<string, unknown>>,
  model: z.ZodObject,
  path: Path,
): ComputedField<Record<string, unknown>> {
  if (isJsonObject(definition as unknown)) {
    if ("template" in definition) {
      checkForm(TEMPLATE_FORM, definition, path);
      return { schema: withLabels(z.string(), definition), compute: compileTemplate(definition.template, model, path) };
    }
    const { compute, ...field } = definition;
    if (field.access) throw new DefinitionError(path, "A computed field is always read-only, and takes no `access`.");
    if (typeof compute === "function") return { schema: buildField(field, path), compute };
  }
  throw new DefinitionError(path, "A computed field needs a `template`, or a `type` and a `compute` function.");
}

function buildField(definition: FieldDefinition, path: Path): z.ZodType {
  if (path.length > MAX_DEPTH)
    throw new DefinitionError(path.slice(0, 1), "The definition contains itself, or is too deep.");
  const field = (typeof definition === "string" ? { type: definition } : definition) as FieldObject;
  checkForm(FIELD_FORM, field, path);
  let schema = withRules(buildType(field, path), field, path);
  if (field.nullable) schema = schema.nullable();
  if (field.default !== undefined) schema = withDefault(schema, field.default, path);
  else if (field.optional) schema = schema.optional();
  for (const mode of [field.access ?? []].flat()) schema = mark(schema, mode);
  return withLabels(schema, field);
}

function buildType(field: FieldObject, path: Path): z.ZodType {
  switch (field.type) {
    case "enum":
      return z.enum(field.values);
    case "array":
      return z.array(buildField(field.items, [...path, "items"]));
    case "record":
      return z.record(z.string(), buildField(field.values, [...path, "values"]));
    case "union":
      return z.union(field.options.map((option, at) => buildField(option, [...path, "options", String(at)])));
    case "object":
      return buildObject(field, path);
    default:
      return SCALAR_TYPES[field.type];
  }
}

function withRules(schema: z.ZodType, field: FieldObject, path: Path): z.ZodType {
  const { min, max, multipleOf, pattern } = field as {
    min?: number;
    max?: number;
    multipleOf?: number;
    pattern?: string;
  };
  if ((min ?? -Infinity) > (max ?? Infinity)) throw new DefinitionError(path, "`min` is greater than `max`.");
  const isNumber = schema instanceof z.ZodNumber;
  const checks: z.core.$ZodCheck[] = [];
  if (min !== undefined) checks.push(isNumber ? z.gte(min) : z.minLength(min));
  if (max !== undefined) checks.push(isNumber ? z.lte(max) : z.maxLength(max));
  if (multipleOf !== undefined) checks.push(z.multipleOf(multipleOf));
  if (pattern !== undefined) checks.push(z.regex(compilePattern(pattern, path)));
  return checks.length > 0 ? schema.check(...(checks as z.core.$ZodCheck<unknown>[])) : schema;
}

function compilePattern(pattern: string, path: Path): RegExp {
  try {
    // The `u` flag changes the meaning of `\p{...}`, but refuses common escapes such as `\-`.
    return new RegExp(pattern, /\\[pPu]\{/.test(pattern) ? "u" : "");
  } catch (error) {
    throw new DefinitionError(path, `\`pattern\`: ${(error as Error).message}`);
  }
}

function withDefault(schema: z.ZodType, value: unknown, path: Path): z.ZodType {
  checkForm(z.object({ default: schema }), { default: value }, path);
  const parsed = structuredClone(schema.parse(value));
  // A copy each time, so that editing one instance can't change the next.
  return schema.default(() => structuredClone(parsed));
}

function withLabels(schema: z.ZodType, { title, description }: { title?: string; description?: string }): z.ZodType {
  return title || description ? schema.meta({ ...(title && { title }), ...(description && { description }) }) : schema;
}
