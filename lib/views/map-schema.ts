import * as z from "zod";

type Def = z.core.$ZodTypes["_zod"]["def"];

/** Where each kind of schema keeps its children. Objects and lazies are apart, since theirs resolve late. */
const CHILD_SLOTS: Partial<Record<Def["type"], string[]>> = {
  optional: ["innerType"],
  nullable: ["innerType"],
  default: ["innerType"],
  prefault: ["innerType"],
  nonoptional: ["innerType"],
  catch: ["innerType"],
  readonly: ["innerType"],
  promise: ["innerType"],
  pipe: ["in", "out"],
  array: ["element"],
  tuple: ["items", "rest"],
  record: ["valueType"],
  map: ["valueType"],
  set: ["valueType"],
  union: ["options"],
  intersection: ["left", "right"],
  object: ["catchall"],
};

/** A schema's definition, typed so that a switch on `type` narrows it. */
export function defOf(schema: z.core.SomeType): Def {
  return (schema as z.core.$ZodTypes)._zod.def;
}

function slotsOf(schema: z.core.SomeType): [string, z.ZodType | z.ZodType[]][] {
  const def = defOf(schema);
  return (CHILD_SLOTS[def.type] ?? []).flatMap((slot) => {
    const held: z.ZodType | z.ZodType[] | undefined = Reflect.get(def, slot);
    return held ? [[slot, held]] : [];
  });
}

/** The schemas directly inside this one. The keys of records and maps are not among them. */
export function childrenOf(schema: z.core.SomeType): z.ZodType[] {
  if (schema instanceof z.core.$ZodLazy) return [schema._zod.innerType as z.ZodType];
  const def = defOf(schema);
  const fields = def.type === "object" ? (Object.values(def.shape) as z.ZodType[]) : [];
  return [...fields, ...slotsOf(schema).flatMap(([, held]) => held)];
}

/** Gives `target` the metadata of `source`, less its `id`, which names one schema alone. */
export function copyMetadata<S extends z.core.$ZodType>(source: z.core.$ZodType, target: S): S {
  const { id: _id, ...metadata } = z.globalRegistry.get(source) ?? {};
  if (Object.keys(metadata).length > 0) z.globalRegistry.add(target, metadata);
  return target;
}

/**
 * A copy with parts of its definition replaced, and the same checks and metadata. It is not linked to the original as
 * its parent, because Zod would then merge the original's fields into the copy's JSON Schema.
 */
export function rebuild<S extends z.core.$ZodType>(schema: S, changes: object): S {
  return copyMetadata(schema, z.core.clone(schema, z.core.util.mergeDefs(schema._zod.def, changes)));
}

/** A shape whose fields are made on first use, which is what lets a model hold itself. */
export function lazyShape(keys: string[], fieldAt: (key: string) => z.ZodType): Record<string, z.ZodType> {
  const shape = {};
  for (const key of keys) {
    let field: z.ZodType | undefined;
    Object.defineProperty(shape, key, { enumerable: true, configurable: true, get: () => (field ??= fieldAt(key)) });
  }
  return shape;
}

/**
 * Rebuilds a schema with each direct child mapped; `key` is given for an object's fields. A leaf is returned as it is.
 * Fields and lazies are mapped on first use, so a `map` that recurses ends, and closes the cycle if it caches by schema.
 */
export function mapSchema(schema: z.ZodType, map: (child: z.ZodType, key?: string) => z.ZodType): z.ZodType {
  const def = defOf(schema);
  if (def.type === "lazy") {
    // Zod keeps a lazy's resolved schema on the definition, where the copy would find it.
    return rebuild(schema, { getter: () => map(childrenOf(schema)[0] as z.ZodType), _cachedInner: undefined });
  }
  const changes: Record<string, unknown> = {};
  for (const [slot, held] of slotsOf(schema)) {
    changes[slot] = Array.isArray(held) ? held.map((child) => map(child)) : map(held);
  }
  if (def.type === "object") {
    changes.shape = lazyShape(Object.keys(def.shape), (key) => map(def.shape[key] as z.ZodType, key));
  }
  return Object.keys(changes).length > 0 ? rebuild(schema, changes) : schema;
}

/** Whether the schema, or one anywhere inside it, passes the test. */
export function someSchema(schema: z.core.SomeType, test: (inner: z.ZodType) => boolean): boolean {
  // A set's iterator reaches what is added on the way, and each schema only once.
  const found = new Set([schema as z.ZodType]);
  for (const inner of found) {
    if (test(inner)) return true;
    for (const child of childrenOf(inner)) found.add(child);
  }
  return false;
}
