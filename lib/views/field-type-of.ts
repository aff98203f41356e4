import type { z } from "zod";
import type { FieldType } from "./field.ts";
import { isJsonObject, type JsonObject } from "./json.ts";
import { toJsonSchema } from "./to-json-schema.ts";

const FORMATS = new Map<unknown, FieldType>([
  ["date", { kind: "date" }],
  ["date-time", { kind: "timestamp", zone: "optional", fraction_digits: 9 }],
  ["uuid", { kind: "uuid" }],
]);

/** The field type nearest to a Zod schema, NULL aside. */
export function fieldTypeOf(schema: z.ZodType): FieldType {
  const { type, format, enum: values } = withoutNull(toJsonSchema(schema));
  switch (
    [type]
      .flat()
      .filter((name) => name !== "null")
      .join()
  ) {
    case "string":
      return Array.isArray(values)
        ? { kind: "enum", values: values.map(String) }
        : (FORMATS.get(format) ?? { kind: "text" });
    case "integer":
      return { kind: "integer", min: String(Number.MIN_SAFE_INTEGER), max: String(Number.MAX_SAFE_INTEGER) };
    case "number":
      return { kind: "float" };
    case "boolean":
      return { kind: "boolean" };
    default:
      return { kind: "json" };
  }
}

function withoutNull(schema: JsonObject): JsonObject {
  const options = Array.isArray(schema.anyOf)
    ? schema.anyOf.filter(isJsonObject).filter(({ type }) => type !== "null")
    : [];
  return options.length === 1 && options[0] ? options[0] : schema;
}
