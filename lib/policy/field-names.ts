import { z } from "zod";
import { schemasAt } from "../views/inner-schemas.ts";
import { isJsonObject, type JsonValue } from "../views/json.ts";
import { toJsonSchema } from "../views/to-json-schema.ts";
import { splitPartName } from "./parts/part.ts";
import type { Model } from "./policy.ts";

/** Whether a rule can name it: a column, a computed field, or a path into a JSON column that its model allows. */
export function isFieldName(model: Model, name: string): boolean {
  if (model.fieldSettings.has(name)) return true;
  const part = splitPartName(model.columns, name);
  const schema = part && model.fieldSettings.get(part.column.name)?.schema;
  if (!schema) return part !== undefined;
  let schemas = [schema];
  for (const key of part.path) {
    if (key === "*" || schemas.some((outer) => outer instanceof z.ZodUnknown || outer instanceof z.ZodAny)) return true;
    schemas = schemas.flatMap((outer) => schemasAt(outer, key));
  }
  return schemas.length > 0;
}

/** The names to suggest in place of a misspelt one. */
export function fieldNames(model: Model): string[] {
  return [...model.fieldSettings].flatMap(([name, { schema }]) => [
    name,
    ...(schema ? pathsIn(toJsonSchema(schema), name) : []),
  ]);
}

function pathsIn(schema: JsonValue | undefined, prefix: string): string[] {
  if (Array.isArray(schema)) return schema.flatMap((option) => pathsIn(option, prefix));
  if (!isJsonObject(schema)) return [];
  const own = Object.entries(isJsonObject(schema.properties) ? schema.properties : {}).flatMap(([key, inner]) => [
    `${prefix}.${key}`,
    ...pathsIn(inner, `${prefix}.${key}`),
  ]);
  return [...own, ...[schema.items, schema.anyOf, schema.oneOf].flatMap((inner) => pathsIn(inner, prefix))];
}
