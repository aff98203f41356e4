// The Zod side of a role's view. It accepts what the view's JSON Schema does, by the rules that the server uses.
import { z } from "zod";
import type { ViewKind } from "../views/access-modes.ts";
import type { FieldSpec } from "../views/field.ts";
import { fieldSchema } from "../views/field-schema.ts";
import { getOwn } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import { viewJsonSchema } from "../views/view-json-schema.ts";
import { mayBeCutShort, type ViewTree } from "../views/view-tree.ts";

type Entry = [name: string, schema: z.ZodType];

const cutShort = z.strictObject({ length: z.int(), preview: z.string().optional() });

export function treeSchema({ fields, relations }: ViewTree): z.ZodObject {
  const own = fields.map((field): Entry => {
    const schema = valueSchema(field, "load");
    return [field.name, mayBeCutShort(field) ? z.union([schema, cutShort]).meta(schema.meta() ?? {}) : schema];
  });
  const related = relations.map((relation): Entry => {
    const row = treeSchema(relation);
    return [relation.name, relation.kind === "to_one" ? row.nullable() : z.array(row)];
  });
  return z.strictObject(Object.fromEntries([...own, ...related]));
}

export function kindSchema(kind: ViewKind, fields: FieldSpec[]): z.ZodObject {
  const entries = fields.map((field): Entry => {
    const schema = valueSchema(field, kind);
    return [field.name, isRead(kind) || field.required ? schema : schema.optional().meta(schema.meta() ?? {})];
  });
  return z.strictObject(Object.fromEntries(entries));
}

function isRead(kind: ViewKind): boolean {
  return kind === "load" || kind === "create_result";
}

function valueSchema(field: FieldSpec, kind: ViewKind): z.ZodType {
  const property = getOwn(viewJsonSchema("", kind, [field]).properties, field.name) ?? {};
  const isProtected = isRead(kind) && field.action !== "allow";
  // A mask and a field's own model are described by the JSON Schema alone.
  const schema =
    isProtected || field.schema ? z.fromJSONSchema(JSON.parse(stringifyJson(property))) : fieldSchema(field);
  const { description } = property;
  return schema.meta({ title: field.label, ...(typeof description === "string" && { description }) });
}
