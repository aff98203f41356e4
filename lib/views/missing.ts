import * as z from "zod";
import { copyMetadata, defOf, mapSchema } from "./map-schema.ts";

/** A field that was not given. It is `undefined`, so it differs from null and every serialiser leaves it out. */
export const MISSING = undefined;

export function isMissing(value: unknown): value is typeof MISSING {
  return value === MISSING;
}

const missable = new WeakMap<z.core.SomeType, z.ZodType>();

/** Marks one field as possibly missing. Unlike `.optional()`, it lets no default fill the gap. */
export function maybeMissing<S extends z.core.SomeType>(schema: S): z.ZodOptional<S> {
  if (!(schema instanceof z.ZodType)) throw new TypeError("Only a Zod schema can be marked as possibly missing.");
  const field = missable.get(schema) ?? copyMetadata(schema, z.optional(withoutDefault(schema)));
  missable.set(schema, field);
  return field as z.ZodOptional<S>;
}

/** Zod's optional gives way to a default at any layer of the field, so each one becomes an optional. */
function withoutDefault(schema: z.ZodType): z.ZodType {
  const def = defOf(schema);
  if (schema._zod.optin !== "defaulted") return schema;
  if (def.type !== "default" && def.type !== "prefault") return mapSchema(schema, withoutDefault);
  const { defaultValue: _default, ...rest } = def;
  const innerType = withoutDefault(def.innerType as z.ZodType);
  return copyMetadata(schema, new z.ZodOptional({ ...rest, type: "optional", innerType }));
}
