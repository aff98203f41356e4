import type { RunContext } from "../../operations/context.ts";
import { fieldSpecs } from "../../operations/describe/field-specs.ts";
import type { Grant } from "../../operations/grant.ts";
import { shapeFor } from "../../operations/named-views/apply-view.ts";
import { viewTree } from "../../operations/named-views/view-tree.ts";
import type { ViewKind } from "../../views/access-modes.ts";
import type { JsonObject } from "../../views/json.ts";
import { type ViewJsonSchema, viewJsonSchema } from "../../views/view-json-schema.ts";
import { treeJsonSchema } from "../../views/view-tree.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Components } from "./components.ts";
import { pascalCase } from "./names.ts";
import { ANY_OBJECT, closedObjectOf, listOf, objectOf, orNull, ref, TEXT, TEXT_OR_NULL } from "./schema-parts.ts";

/** A model that the caller reaches, while its part of the document is made. */
export interface DescribedModel {
  grant: Grant;
  /** What its operations and schemas are named after. */
  name: string;
  components: Components;
  /** The name of the schema of its rows' `values`. */
  valuesName: string;
}

export function addView({ grant, name, components }: DescribedModel, view: ViewKind): JsonObject {
  const schema = viewJsonSchema(`${grant.model.label} (${view})`, view, fieldSpecs(grant, view));
  return components.add(name + pascalCase(view), withoutFormFields(schema));
}

/** Gives the names of the views that it added. One too large to describe is also too large to read. */
export function addNamedViews(context: RunContext, { grant, name, components }: DescribedModel): string[] {
  return [...context.policy.viewsOf(grant.model).values()].flatMap((view) => {
    try {
      const schema = treeJsonSchema(`${grant.model.label} (${view.name})`, viewTree(shapeFor(context, grant, view)));
      components.add(`${name}${pascalCase(view.name)}View`, withoutFormFields(schema));
      return [view.name];
    } catch (error) {
      if (error instanceof LouverError) return [];
      throw error;
    }
  });
}

/** Fits every read: `select`, `include` and `view` decide which keys a reply has, so none is required. */
export function defineValues(model: DescribedModel, models: ReadonlyMap<string, DescribedModel>): JsonObject {
  const { grant, components, valuesName } = model;
  const { properties } = treeJsonSchema(valuesName, { fields: fieldSpecs(grant, "load"), relations: [] });
  const related = [...grant.relations.values()].flatMap(({ relation }) => {
    const target = models.get(relation.target.name);
    if (!target) return [];
    return [[relation.name, (relation.kind === "to_one" ? orNull : listOf)(ref(target.valuesName))] as const];
  });
  return components.define(valuesName, closedObjectOf({}, { ...properties, ...Object.fromEntries(related) }));
}

/** The update view, in which an operator may stand for a value and an object is merged. */
export function addPatch({ grant, name, components }: DescribedModel): JsonObject {
  const fields = fieldSpecs(grant, "update");
  const { properties } = viewJsonSchema(name, "update", fields);
  const patches = fields.map((field) => {
    const change = field.type.kind === "json" ? ANY_OBJECT : ref("PatchOperator");
    return [field.name, { anyOf: [properties[field.name] ?? {}, change] }];
  });
  return components.add(`${name}Patch`, closedObjectOf({}, Object.fromEntries(patches)));
}

export function rowOf(values: JsonObject): JsonObject {
  const references = { type: "object", additionalProperties: objectOf({ key: TEXT_OR_NULL, label: TEXT }) };
  return objectOf({ key: TEXT_OR_NULL, values }, { truncated: listOf(TEXT), label: TEXT, references });
}

function withoutFormFields({ "x-louver-fields": _fields, ...schema }: ViewJsonSchema): JsonObject {
  return schema;
}
