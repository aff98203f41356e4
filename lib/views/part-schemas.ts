// Walking the JSON Schema of a JSON column's model, part by part.
import type { ViewKind } from "./access-modes.ts";
import type { PartSpec } from "./field.ts";
import { isJsonObject, type JsonObject, type JsonValue } from "./json.ts";

export const PART_KEYWORD = "x-louver-part";
export const PROTECTED_NOTES = { mask: "Masked", hash: "Hashed", redact: "Redacted" };

export interface PartVisitor {
  /** For a property, or "*" for a record's values. Undefined drops it. */
  key(name: string, schema: JsonObject): JsonObject | undefined;
  /** For a list's items. */
  item(schema: JsonObject): JsonObject;
  /** For a union's options. */
  option(schema: JsonObject): JsonObject;
}

export function mapParts(schema: JsonObject, visitor: PartVisitor): JsonObject {
  const mapped = { ...schema };
  const each = (inner: JsonValue, visit: (schema: JsonObject) => JsonObject): JsonValue =>
    Array.isArray(inner) ? inner.map((item) => each(item, visit)) : isJsonObject(inner) ? visit(inner) : inner;
  for (const [keyword, inner] of Object.entries(schema)) {
    if (keyword === "items" || keyword === "prefixItems") mapped[keyword] = each(inner, visitor.item);
    if (keyword === "anyOf" || keyword === "oneOf" || keyword === "allOf")
      mapped[keyword] = each(inner, visitor.option);
  }
  if (isJsonObject(schema.additionalProperties))
    mapped.additionalProperties = visitor.key("*", schema.additionalProperties) ?? false;
  if (!isJsonObject(schema.properties)) return mapped;
  const kept = Object.entries(schema.properties).flatMap(([name, inner]) => {
    const visited = isJsonObject(inner) ? visitor.key(name, inner) : inner;
    return visited === undefined ? [] : [[name, visited]];
  });
  const properties: JsonObject = Object.fromEntries(kept);
  if (Array.isArray(schema.required))
    mapped.required = schema.required.filter((name) => Object.hasOwn(properties, String(name)));
  return { ...mapped, properties };
}

/** A field's `schema` as one view holds it. An update's objects merge, so none of their keys is required. */
export function partsInView(schema: JsonObject, view: ViewKind, isMerged: boolean = view === "update"): JsonObject {
  const { [PART_KEYWORD]: _part, ...rest } = schema;
  const part = partSpecOf(schema);
  if (part && part.action !== "allow" && (view === "load" || view === "create_result")) {
    const description = [schema.description, `${PROTECTED_NOTES[part.action]} for this role.`]
      .filter(Boolean)
      .join(" ");
    return { ...(schema.title && { title: schema.title }), description, type: ["string", "null"] };
  }
  if (isMerged) delete rest.required;
  return mapParts(rest, {
    key: (_name, inner) => (partSpecOf(inner)?.views[view] === false ? undefined : partsInView(inner, view, isMerged)),
    item: (inner) => partsInView(inner, view, false),
    option: (inner) => partsInView(inner, view, isMerged),
  });
}

function partSpecOf(schema: JsonObject): PartSpec | undefined {
  return schema[PART_KEYWORD] as PartSpec | undefined;
}
