// The policy file's JSON Schema, for editors. It is derived from the Zod document, so a new key can't be left out.
import { z } from "zod";
import { policyDocument } from "../document.ts";
import { type ShortForm, shortForms } from "../document-parts.ts";
import { describeKey } from "./key-descriptions.ts";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Draft 7, which every YAML language server reads. */
export function policyJsonSchema(): JsonSchema {
  return { $schema: "http://json-schema.org/draft-07/schema#", title: "Louver policy", ...convert(policyDocument, []) };
}

export function policySchemaText(): string {
  return `${JSON.stringify(policyJsonSchema(), null, 2)}\n`;
}

/** In `path`, "*" stands for a name that the user chooses, or for a list's item. */
function convert(schema: z.core.$ZodType, path: string[]): JsonSchema {
  if (schema instanceof z.ZodOptional) return convert(schema.unwrap(), path);
  if (schema instanceof z.ZodNullable) return either(convert(schema.unwrap(), path), { type: "null" });
  if (schema instanceof z.ZodUnion) return either(...schema.options.map((option) => convert(option, path)));
  if (schema instanceof z.ZodArray) return { type: "array", items: convert(schema.element, [...path, "*"]) };
  if (schema instanceof z.ZodMap)
    return { type: "object", additionalProperties: convert(schema.valueType, [...path, "*"]) };
  if (schema instanceof z.ZodObject) return convertObject(schema, path);
  if (schema instanceof z.ZodPipe) {
    const form = shortForms.get(schema);
    if (!form) throw new Error(`Build ${path.join(".")} from document-parts.ts, so that its short form is known.`);
    return withShortForm(convert(schema.out, path), form);
  }
  const { $schema: _, ...plain } = z.toJSONSchema(schema, { target: "draft-7" });
  return plain;
}

function convertObject({ shape }: z.ZodObject, path: string[]): JsonSchema {
  const entries = Object.entries<z.ZodType>(shape);
  const required = entries.filter(([, value]) => !(value instanceof z.ZodOptional)).map(([key]) => key);
  const properties = entries.map(([key, value]) => [
    key,
    { description: describeKey([...path, key]), ...convert(value, [...path, key]) },
  ]);
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

function withShortForm(full: JsonSchema, form: ShortForm): JsonSchema {
  switch (form.kind) {
    case "empty":
      return full.required ? full : either(full, { type: "null" });
    case "one_item":
      return either(full, full.items as JsonSchema);
    case "spellings":
      return either(full, { enum: form.of as JsonSchema["enum"] });
    case "main_key": {
      // An entry left empty is its main key left empty, not a mapping with no keys.
      const mapping = full.anyOf?.[0] ?? full;
      return either(mapping, mapping.properties?.[form.key] as JsonSchema);
    }
  }
}

function either(...options: JsonSchema[]): JsonSchema {
  return { anyOf: options.flatMap((option) => option.anyOf ?? [option]) };
}
