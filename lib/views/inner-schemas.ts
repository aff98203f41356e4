import * as z from "zod";
import { ownAccessModes } from "./field-modes.ts";
import { getOwn } from "./json.ts";
import { childrenOf, defOf, someSchema } from "./map-schema.ts";

/**
 * The schemas that may describe one key of an object value. It looks through wrappers, lazies, pipes, unions and
 * intersections, and takes arrays and tuples as their items. A key that a loose object merely lets through has none.
 * Given the `value`, it passes over the options of a union that the value's tags rule out.
 */
export function schemasAt(schema: z.core.SomeType, key: string, value?: unknown): z.ZodType[] {
  const found = new Set<z.core.$ZodType>();
  const layers = new Set([schema]);
  for (const layer of layers) {
    const def = defOf(layer);
    if (def.type === "record") found.add(def.valueType);
    else if (def.type === "union") for (const option of possibleOptions(def.options, value)) layers.add(option);
    else if (def.type !== "object") for (const child of childrenOf(layer)) layers.add(child);
    else if (Object.hasOwn(def.shape, key)) found.add(def.shape[key] as z.ZodType);
    else if (def.catchall && describesValues(def.catchall)) found.add(def.catchall);
  }
  return [...found] as z.ZodType[];
}

/** The options whose literal and enum fields agree with the value, or all of them if none does. */
export function possibleOptions(options: readonly z.core.$ZodType[], value: unknown): readonly z.core.$ZodType[] {
  if (!z.core.util.isObject(value)) return options;
  const possible = options.filter((option) =>
    Object.entries(option._zod.propValues ?? {}).every(([key, allowed]) => {
      const tag = getOwn(value, key);
      return tag === undefined || allowed.has(tag as z.core.util.Primitive);
    }),
  );
  return possible.length > 0 ? possible : options;
}

function describesValues(catchall: z.core.$ZodType): boolean {
  return ownAccessModes(catchall).length > 0 || !["never", "unknown"].includes(defOf(catchall).type);
}

/** Whether the schema, or anything inside it, is marked with an access mode. */
export function hasAccessModes(schema: z.core.SomeType): boolean {
  return someSchema(schema, (inner) => ownAccessModes(inner).length > 0);
}
