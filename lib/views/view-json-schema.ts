import type { ViewKind } from "./access-modes.ts";
import type { FieldSpec, FieldType } from "./field.ts";
import type { JsonObject } from "./json.ts";
import { PROTECTED_NOTES, partsInView } from "./part-schemas.ts";

/** A view as JSON Schema. `x-louver-fields` holds its fields in order, which is what a form renders. */
export interface ViewJsonSchema {
  $schema: string;
  title: string;
  type: "object";
  properties: Record<string, JsonObject>;
  required: string[];
  additionalProperties: false;
  "x-louver-fields": FieldSpec[];
}

export function viewJsonSchema(title: string, view: ViewKind, fields: FieldSpec[]): ViewJsonSchema {
  const isRead = view === "load" || view === "create_result";
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title,
    type: "object",
    properties: Object.fromEntries(fields.map((field) => [field.name, property(field, view)])),
    required: fields.filter((field) => isRead || field.required).map((field) => field.name),
    additionalProperties: false,
    "x-louver-fields": fields,
  };
}

function property(field: FieldSpec, view: ViewKind): JsonObject {
  const isRead = view === "load" || view === "create_result";
  const note = isRead && field.action !== "allow" ? `${PROTECTED_NOTES[field.action]} for this role.` : undefined;
  const schema = note ? { type: "string" } : { ...typeSchema(field.type), ...modelSchema(field, view, isRead) };
  const description = [field.description, note].filter(Boolean).join(" ");
  return { title: field.label, ...(description && { description }), ...(field.nullable ? orNull(schema) : schema) };
}

/** A column's own rules bind only writes, since an old row may break them. */
function modelSchema({ name, type, schema }: FieldSpec, view: ViewKind, isRead: boolean): JsonObject {
  if (!schema || (isRead && type.kind !== "json")) return {};
  // References within the model must resolve against it, and not against the view around it.
  const id: JsonObject = JSON.stringify(schema).includes('"$ref"') ? { $id: `louver:${encodeURIComponent(name)}` } : {};
  return { ...id, ...partsInView(schema, view) };
}

function orNull(schema: JsonObject): JsonObject {
  if (Array.isArray(schema.oneOf)) return { ...schema, oneOf: [...schema.oneOf, { type: "null" }] };
  if (Array.isArray(schema.anyOf)) return { ...schema, anyOf: [...schema.anyOf, { type: "null" }] };
  if (schema.type === undefined || [schema.type].flat().includes("null")) return schema;
  const withNull = { ...schema, type: [schema.type, "null"].flat() };
  return Array.isArray(schema.enum) ? { ...withNull, enum: [...schema.enum, null] } : withNull;
}

function typeSchema(type: FieldType): JsonObject {
  switch (type.kind) {
    case "text":
      return { type: "string", ...(type.max_length !== undefined && { maxLength: type.max_length }) };
    case "integer":
      return Number.isSafeInteger(Number(type.max))
        ? { type: "integer", minimum: Number(type.min), maximum: Number(type.max) }
        : { type: ["integer", "string"], pattern: "^-?\\d+$" };
    case "decimal":
      return { type: "string", pattern: "^-?\\d+(\\.\\d+)?$" };
    case "float":
      return { type: "number" };
    case "boolean":
      return { type: "boolean" };
    case "enum":
      return { type: "string", enum: type.values };
    case "uuid":
    case "date":
      return { type: "string", format: type.kind };
    case "time":
    case "timestamp":
      // JSON Schema's formats for times demand an offset.
      if (type.zone !== "required") return { type: "string" };
      return { type: "string", format: type.kind === "time" ? "time" : "date-time" };
    case "json":
      return {};
    case "array":
      return { type: "array", items: orNull(typeSchema(type.item)) };
    case "binary":
      return { type: "string", contentEncoding: "base64" };
    case "other":
      return { type: "string" };
  }
}
