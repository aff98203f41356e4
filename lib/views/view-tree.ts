import type { FieldSpec } from "./field.ts";
import type { JsonObject } from "./json.ts";
import { canBeLarge } from "./large-values.ts";
import { type ViewJsonSchema, viewJsonSchema } from "./view-json-schema.ts";

/** A read view with the views of the relations that it includes. */
export interface ViewTree {
  fields: FieldSpec[];
  relations: (ViewTree & { name: string; kind: "to_one" | "to_many" })[];
}

const CUT_SHORT: JsonObject = {
  description: "Stands for a binary or very long value in a list or a related row.",
  type: "object",
  properties: { length: { type: "integer" }, preview: { type: "string" } },
  required: ["length"],
  additionalProperties: false,
};

/** Whether a reply may hold `{ length, preview? }` in place of the field's value. */
export function mayBeCutShort(field: FieldSpec): boolean {
  return field.action === "allow" && !field.computed && canBeLarge(field.type);
}

/** What the `values` of every row that is read through the view conform to. */
export function treeJsonSchema(title: string, tree: ViewTree): ViewJsonSchema {
  const flat = viewJsonSchema(title, "load", tree.fields);
  const cut = new Set(tree.fields.filter(mayBeCutShort).map((field) => field.name));
  const properties = [
    ...Object.entries(flat.properties).map(([name, schema]) => [name, cut.has(name) ? orCutShort(schema) : schema]),
    ...tree.relations.map((relation) => [relation.name, relationSchema(relation)]),
  ];
  const required = [...flat.required, ...tree.relations.map((relation) => relation.name)];
  return { ...flat, properties: Object.fromEntries(properties), required };
}

function relationSchema(relation: ViewTree["relations"][number]): JsonObject {
  const { properties, required, additionalProperties } = treeJsonSchema(relation.name, relation);
  const row = { properties, required, additionalProperties };
  // Also under a foreign key that can't be NULL, as the row may be out of the role's reach.
  if (relation.kind === "to_one") return { type: ["object", "null"], ...row };
  return { type: "array", items: { type: "object", ...row } };
}

function orCutShort({ title, description, ...value }: JsonObject): JsonObject {
  const notes = { ...(title !== undefined && { title }), ...(description !== undefined && { description }) };
  return Object.keys(value).length === 0 ? notes : { ...notes, anyOf: [value, CUT_SHORT] };
}
