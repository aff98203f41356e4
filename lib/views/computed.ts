import * as z from "zod";
import { defOf } from "./map-schema.ts";

export interface ComputedField<Value = never, S extends z.core.SomeType = z.ZodType> {
  /** Checks and describes the result. */
  schema: S;
  compute: (value: Value) => NoInfer<z.input<S>>;
}

/** Exists in the types alone, in the object's config, where `.extend()` passes it on. */
export interface ComputedMark<Schemas> {
  readonly "~computed": Schemas;
}

/** The computed fields of an object schema, by name. */
export function computedFieldsOf(schema: z.core.SomeType): Record<string, ComputedField<unknown>> {
  return (defOf(schema) as { computedFields?: Record<string, ComputedField<unknown>> }).computedFields ?? {};
}

/** A copy of the model whose read views have these fields too. The model itself parses as before. */
export function computed<
  Shape extends z.core.$ZodShape,
  Config extends z.core.$ZodObjectConfig,
  Schemas extends Record<string, z.core.SomeType>,
>(
  model: z.ZodObject<Shape, Config>,
  fields: { [K in keyof Schemas]: ComputedField<z.output<z.ZodObject<Shape, Config>>, Schemas[K]> },
): z.ZodObject<Shape, Config & ComputedMark<Schemas>> {
  if (!(model instanceof z.core.$ZodObject)) throw new TypeError("Only a Zod object can have computed fields.");
  const earlier = computedFieldsOf(model);
  const stored = z.core.util.rawShape(model.def) ?? model.shape;
  for (const [name, field] of Object.entries(fields)) {
    if (Object.hasOwn(stored, name) || Object.hasOwn(earlier, name)) {
      throw new Error(`The model already has a field "${name}".`);
    }
    if (!(field?.schema instanceof z.core.$ZodType) || typeof field.compute !== "function") {
      throw new TypeError(`The computed field "${name}" needs a Zod \`schema\` and a \`compute\` function.`);
    }
  }
  const def = z.core.util.mergeDefs(model.def, { computedFields: { ...earlier, ...fields } });
  return model.clone(def, { parent: true }) as z.ZodObject<Shape, Config & ComputedMark<Schemas>>;
}
