import * as z from "zod";
import { getOwn, isJsonObject } from "../json.ts";
import { parseJson } from "../json-text.ts";
import { DefinitionError } from "./definition-error.ts";
import { addSample, emptyOutline, type Outline, pathsOf } from "./sample-outline.ts";
import type { SampleModel, SampleOptions } from "./sample-types.ts";
import { snakeCase } from "./snake-case.ts";

/** How one side of a model names its keys, and what it makes of an override. */
interface Side {
  name(key: string): string;
  override(schema: z.ZodType): z.ZodType;
}

const SAMPLE_SIDE: Side = { name: (key) => key, override: (schema) => schema };
// The sample's side has already run an override's transforms, which must not run twice.
const ALIASED_SIDE: Side = { name: snakeCase, override: outputOf };

function outputOf(schema: z.ZodType): z.ZodType {
  const output = z.output(schema);
  if (!hasTransform(output, new Set())) return output;
  return schema._zod.optout === "optional" ? z.unknown().optional() : z.unknown();
}

/** `z.output` keeps a bare transform, which has no schema for what it gives. */
function hasTransform(part: unknown, seen: Set<unknown>): boolean {
  if (seen.has(part)) return false;
  seen.add(part);
  if (part instanceof z.ZodTransform) return true;
  if (part instanceof z.ZodLazy) return hasTransform(part._zod.innerType, seen);
  if (part instanceof z.ZodType) return Object.values(part._zod.def).some((child) => hasTransform(child, seen));
  return (Array.isArray(part) || isJsonObject(part)) && Object.values(part).some((child) => hasTransform(child, seen));
}

/** Infers a model from an object, a list of objects that are all samples of it, or the JSON text of either. */
export function modelFromSample<Sample, const Options extends SampleOptions = Record<never, never>>(
  json: Sample,
  options?: Options,
): SampleModel<Sample, Options>;
export function modelFromSample(json: unknown, options: SampleOptions = {}): z.ZodType {
  const samples = [typeof json === "string" ? parseJson(json) : json].flat();
  if (samples.length === 0 || !samples.every(isJsonObject)) {
    throw new DefinitionError([], "A sample must be an object, or a list of one or more objects.");
  }
  const outline = emptyOutline();
  for (const sample of samples) addSample(outline, sample, [], []);
  checkOptions(outline, options);

  const model = schemaOf(outline, [], options, SAMPLE_SIDE);
  if (!options.alias) return model;
  return z.codec(model, schemaOf(outline, [], options, ALIASED_SIDE), {
    decode: (value) => renameKeys(value, outline, [], options, [SAMPLE_SIDE, ALIASED_SIDE]),
    encode: (value) => renameKeys(value, outline, [], options, [ALIASED_SIDE, SAMPLE_SIDE]),
  });
}

const optionsSchema = z.strictObject({
  overrides: z.record(z.string(), z.instanceof(z.ZodType, { error: "Expected a Zod schema" })).optional(),
  optional: z.union([z.boolean(), z.array(z.string())], { error: "Expected true or a list of paths" }).optional(),
  alias: z.literal("snake_case").optional(),
});

function checkOptions(outline: Outline, options: SampleOptions): void {
  const issue = optionsSchema.safeParse(options).error?.issues[0];
  if (issue) throw new DefinitionError(["options", ...issue.path.map(String)], issue.message);
  const known = pathsOf(outline);
  const overridden = Object.keys(options.overrides ?? {});
  for (const path of [...overridden, ...(Array.isArray(options.optional) ? options.optional : [])]) {
    if (!known.includes(path))
      throw new DefinitionError([path], `The sample has no such field. It has: ${known.join(", ")}.`);
    const outer = overridden.find((other) => path.startsWith(`${other}.`));
    if (outer) throw new DefinitionError([path], `The override of "${outer}" replaces this field.`);
  }
}

function schemaOf(outline: Outline, path: string[], options: SampleOptions, side: Side): z.ZodType {
  const scalars = (["string", "number", "boolean"] as const).filter((kind) => outline.scalars.has(kind));
  const kinds: z.ZodType[] = scalars.map((kind) =>
    ({ string: z.string, number: z.number, boolean: z.boolean })[kind](),
  );
  if (outline.items) kinds.push(z.array(schemaOf(outline.items, path, options, side)));
  if (outline.objectCount > 0) kinds.push(objectOf(outline, path, options, side));
  const [first] = kinds;
  if (!first) return z.unknown();
  const schema = kinds.length > 1 ? z.union(kinds) : first;
  return outline.scalars.has("null") ? schema.nullable() : schema;
}

function objectOf(outline: Outline, parent: string[], options: SampleOptions, side: Side): z.ZodType {
  const { overrides = {}, optional = [] } = options;
  const shape = new Map<string, z.ZodType>();
  for (const [key, field] of outline.fields) {
    const path = [...parent, key];
    const name = side.name(key);
    if (shape.has(name)) throw new DefinitionError(path, `Another key also becomes "${name}".`);
    const override = getOwn(overrides, path.join("."));
    const schema = override ? side.override(override) : schemaOf(field, path, options, side);
    const isChosen = typeof optional === "boolean" ? optional : optional.includes(path.join("."));
    shape.set(name, isChosen || field.count < outline.objectCount ? schema.optional() : schema);
  }
  return z.object(Object.fromEntries(shape));
}

/** Follows the outline, so that `userID` comes back as it was and keys inside an override are left alone. */
function renameKeys(
  value: unknown,
  outline: Outline,
  parent: string[],
  options: SampleOptions,
  sides: [Side, Side],
): unknown {
  const { items } = outline;
  if (Array.isArray(value) && items) return value.map((item) => renameKeys(item, items, parent, options, sides));
  if (!isJsonObject(value) || outline.objectCount === 0) return value;
  const [from, to] = sides;
  const entries = [...outline.fields].flatMap(([key, field]) => {
    if (!Object.hasOwn(value, from.name(key))) return [];
    const child = value[from.name(key)];
    const path = [...parent, key];
    const isOverridden = Object.hasOwn(options.overrides ?? {}, path.join("."));
    return [[to.name(key), isOverridden ? child : renameKeys(child, field, path, options, sides)]];
  });
  return Object.fromEntries(entries);
}
