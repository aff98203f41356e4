import * as z from "zod";
import { computedForPartial, derivedChecks } from "./derived-rules.ts";
import type { Gaps } from "./gaps.ts";
import { childrenOf, defOf, lazyShape, mapSchema, rebuild } from "./map-schema.ts";
import { maybeMissing } from "./missing.ts";
import type { FieldPath, PartialSchema } from "./partial-types.ts";

interface Selection {
  /** Dotted paths from the schema in hand. */
  paths: string[];
  recursive: boolean;
  /** The tags of enclosing unions, which stay required because they say which option a value is. */
  tags?: string[];
  /** Set among an untagged union's options. With every field optional, only its keys tell one from another. */
  strict?: true;
}

/** What a path passes through without naming it. A pipe is not one: its transform is owed a whole value. */
const TRANSPARENT = new Set([
  ...["optional", "nullable", "default", "prefault", "nonoptional", "catch", "readonly", "lazy"],
  ...["array", "tuple", "union", "intersection"],
]);

const cache = new WeakMap<z.ZodType, Map<string, z.ZodType>>();

/** The model with its fields, or those in `fields`, possibly missing. `recursive` reaches into each such field too. */
export function partial<
  Model extends z.core.SomeType,
  const Path extends string = "*",
  const Recursive extends boolean = true,
>(
  model: Model,
  options?: { fields?: readonly (Path & NoInfer<FieldPath<Model, Path>>)[]; recursive?: Recursive },
): PartialSchema<Model, string extends Path ? "*" : Path, Recursive> {
  if (!(model instanceof z.ZodType) || holdersIn(model).length === 0) {
    throw new TypeError("partial takes a Zod model with fields, and with no transform around them.");
  }
  const { fields = ["*"], recursive = true } = options ?? {};
  if (!Array.isArray(fields)) throw new TypeError("`fields` must be a list of names or dotted paths.");
  for (const path of fields) {
    if (path !== "*" && !hasPath(model, String(path))) throw new Error(`The model has no field "${path}".`);
  }
  return partialOf(model, { paths: fields, recursive }) as PartialSchema<
    Model,
    string extends Path ? "*" : Path,
    Recursive
  >;
}

/** The objects and records that the next name of a path is looked up in. */
function holdersIn(schema: z.ZodType): z.ZodType[] {
  const layers = new Set([schema]);
  for (const layer of layers) {
    if (TRANSPARENT.has(defOf(layer).type)) for (const child of childrenOf(layer)) layers.add(child);
  }
  return [...layers].filter((layer) => ["object", "record"].includes(defOf(layer).type));
}

function hasPath(schema: z.ZodType, path: string): boolean {
  return holdersIn(schema).some((holder) => {
    const def = defOf(holder);
    const fields = def.type === "object" ? Object.entries(def.shape) : [["*", childrenOf(holder)[0]] as const];
    return fields.some(
      ([key, field]) => names([path], key) || below([path], key).some((rest) => hasPath(field as z.ZodType, rest)),
    );
  });
}

function names(paths: string[], key: string): boolean {
  return paths.includes(key) || paths.includes("*");
}

function below(paths: string[], key: string): string[] {
  return paths.flatMap((path) =>
    [`${key}.`, "*."].filter((prefix) => path.startsWith(prefix)).map((prefix) => path.slice(prefix.length)),
  );
}

function inside({ paths, recursive }: Selection, key: string): Selection {
  return { paths: [...below(paths, key), ...(recursive && names(paths, key) ? ["*"] : [])], recursive };
}

function missingFrom(models: z.ZodType[], selection: Selection): Gaps {
  return {
    kind: "missing",
    models,
    allows: (key, fields) => fields.length > 0 && names(selection.paths, key),
    inside: (key, fields) => missingFrom(fields, inside(selection, key)),
  };
}

function partialOf(schema: z.ZodType, selection: Selection): z.ZodType {
  if (selection.paths.length === 0 || holdersIn(schema).length === 0) return schema;
  const { paths, recursive, tags = [], strict } = selection;
  const key = JSON.stringify([[...new Set(paths)].sort(), recursive, [...new Set(tags)], strict]);
  const known = cache.get(schema) ?? new Map<string, z.ZodType>();
  const derived =
    known.get(key) ??
    derive(rebuild(schema, { checks: derivedChecks(schema, missingFrom([schema], selection)) }), selection);
  cache.set(schema, known.set(key, derived));
  return derived;
}

function derive(schema: z.ZodType, selection: Selection): z.ZodType {
  const def = defOf(schema);
  if (def.type === "object") {
    const shape = lazyShape(Object.keys(z.core.util.rawShape(def) ?? def.shape), (key) => {
      const field = partialOf(def.shape[key] as z.ZodType, inside(selection, key));
      return names(selection.paths, key) && !selection.tags?.includes(key) ? maybeMissing(field) : field;
    });
    const catchall = def.catchall ?? (selection.strict && z.never());
    return rebuild(schema, {
      shape,
      catchall,
      computedFields: computedForPartial(schema, missingFrom([schema], selection)),
    });
  }
  if (def.type === "record") {
    const valueType = partialOf(def.valueType as z.ZodType, inside(selection, "*"));
    const listsKeys = def.keyType._zod.values !== undefined;
    return rebuild(schema, { valueType, ...(listsKeys && names(selection.paths, "*") && { partial: true }) });
  }
  const inner = def.type === "union" ? amongOptions(def, selection) : selection;
  return mapSchema(schema, (child) => partialOf(child, inner));
}

function amongOptions(union: z.core.$ZodUnionDef, selection: Selection): Selection {
  if ("discriminator" in union) return { ...selection, tags: [...(selection.tags ?? []), String(union.discriminator)] };
  const rivals = union.options.filter((option) => holdersIn(option as z.ZodType).length > 0);
  return rivals.length > 1 ? { ...selection, strict: true } : selection;
}
