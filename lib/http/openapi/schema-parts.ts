// Short ways to write JSON Schema.
import type { JsonObject } from "../../views/json.ts";

export type Schemas = Record<string, JsonObject>;

export const TEXT: JsonObject = { type: "string" };
export const TEXT_OR_NULL: JsonObject = { type: ["string", "null"] };
export const INTEGER: JsonObject = { type: "integer" };
export const BOOLEAN: JsonObject = { type: "boolean" };
export const ANY_OBJECT: JsonObject = { type: "object", additionalProperties: true };

export function ref(name: string): JsonObject {
  return { $ref: `#/components/schemas/${name}` };
}

export function listOf(items: JsonObject): JsonObject {
  return { type: "array", items };
}

export function orNull(schema: JsonObject): JsonObject {
  return { anyOf: [schema, { type: "null" }] };
}

/** Generators choke on an empty `enum`, so no names at all is said in words. */
export function oneOfNames(names: readonly string[]): JsonObject {
  return names.length > 0 ? { ...TEXT, enum: [...names] } : { ...TEXT, description: "This role has none." };
}

/** A reply. It may gain keys in a later version. */
export function objectOf(required: Schemas, optional: Schemas = {}): JsonObject {
  return { type: "object", properties: { ...required, ...optional }, required: Object.keys(required) };
}

/** A request, in which an unknown key is an error. */
export function closedObjectOf(required: Schemas, optional: Schemas = {}): JsonObject {
  return { ...objectOf(required, optional), additionalProperties: false };
}

export function pageOf(row: JsonObject): JsonObject {
  return objectOf({ rows: listOf(row), next_cursor: TEXT_OR_NULL });
}

export function asJson(schema: JsonObject): JsonObject {
  return { content: { "application/json": { schema } } };
}
