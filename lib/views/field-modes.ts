import * as z from "zod";
import { ACCESS_MODES, type AccessMode } from "./access-modes.ts";
import { childrenOf, defOf } from "./map-schema.ts";

/** Exists in the types alone. The modes are keys, so that intersecting two marks unites them. */
export interface ModeMark<M extends AccessMode> {
  readonly "~modes": Record<M, true>;
}

/** An object carries its mark in its config, the one part of its type that `.extend()` and `.pick()` pass on. */
export type Marked<S, M extends AccessMode> = S extends {
  _zod: { def: { type: "object"; shape: infer Shape extends z.core.$ZodShape }; config: infer Config };
}
  ? z.ZodObject<Shape, Extract<Config, z.core.$ZodObjectConfig> & ModeMark<M>>
  : S & ModeMark<M>;

/** The modes put on this very schema. They are plain data on its definition, which Zod's methods copy. */
export function ownAccessModes(schema: z.core.SomeType): readonly AccessMode[] {
  return (defOf(schema) as { accessModes?: AccessMode[] }).accessModes ?? [];
}

/**
 * A field's modes, or undefined when it is unmarked. A mark counts from anywhere short of a nested object's own fields:
 * under `.optional()` or `.default()`, and also on a list's item or a union's option.
 */
export function accessModesOf(schema: z.core.SomeType): AccessMode[] | undefined {
  const layers = new Set([schema]);
  for (const layer of layers) {
    if (defOf(layer).type !== "object") for (const child of childrenOf(layer)) layers.add(child);
  }
  const marks = [...layers].flatMap(ownAccessModes);
  return marks.length > 0 ? ACCESS_MODES.filter((mode) => marks.includes(mode)) : undefined;
}

export function mark<S extends z.core.SomeType, M extends AccessMode>(schema: S, mode: M): Marked<S, M> {
  if (!(schema instanceof z.core.$ZodType)) throw new TypeError(`Only a Zod schema can be marked ${mode}.`);
  const accessModes = [...new Set([...ownAccessModes(schema), mode])];
  const def = z.core.util.mergeDefs(schema._zod.def, { accessModes });
  return z.core.clone(schema, def, { parent: true }) as Marked<S, M>;
}

/** In the `create_result` and `load` views. */
export function readOnly<S extends z.core.SomeType>(schema: S): Marked<S, "read_only"> {
  return mark(schema, "read_only");
}

/** In the `create` and `update` views. */
export function writeOnly<S extends z.core.SomeType>(schema: S): Marked<S, "write_only"> {
  return mark(schema, "write_only");
}

/** In the `create_result` view alone. */
export function readOnlyOnCreation<S extends z.core.SomeType>(schema: S): Marked<S, "read_only_on_creation"> {
  return mark(schema, "read_only_on_creation");
}

/** In the `create` view alone. */
export function writeOnlyOnCreation<S extends z.core.SomeType>(schema: S): Marked<S, "write_only_on_creation"> {
  return mark(schema, "write_only_on_creation");
}

/** In none of the four views. Computed fields can still read it. */
export function hidden<S extends z.core.SomeType>(schema: S): Marked<S, "hidden"> {
  return mark(schema, "hidden");
}
