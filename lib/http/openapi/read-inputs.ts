import { fieldSpecs } from "../../operations/describe/field-specs.ts";
import type { FieldSpec } from "../../views/field.ts";
import type { JsonObject } from "../../views/json.ts";
import { FILTER_OPERATORS } from "../../wire/records.ts";
import type { DescribedModel } from "./model-schemas.ts";
import { closedObjectOf, INTEGER, listOf, oneOfNames, ref, type Schemas, TEXT } from "./schema-parts.ts";

/** The parameters of a model's reads, each with the names that the role may give it. */
export function readInputs(model: DescribedModel, views: string[]): Schemas {
  const { grant } = model;
  const fields = fieldSpecs(grant, "load");
  const relation = oneOfNames([...grant.relations.keys()]);
  const sortable = oneOfNames(namesOf(fields.filter((field) => field.sortable)));
  return {
    filters: listOf(addFilter(model, fields)),
    order: listOf(closedObjectOf({ field: sortable }, { direction: oneOfNames(["asc", "desc"]) })),
    select: listOf(oneOfNames(namesOf(fields))),
    include: listOf(closedObjectOf({ relation }, { select: listOf(TEXT), include: listOf(ref("NestedInclude")) })),
    view: oneOfNames(["load", ...views]),
    limit: { ...INTEGER, minimum: 1, maximum: grant.access.role.budget.max_rows },
  };
}

function addFilter({ name, components }: DescribedModel, fields: FieldSpec[]): JsonObject {
  const own = components.reserve(`${name}Filter`);
  const on = (chosen: FieldSpec[], operators: readonly string[]): JsonObject[] =>
    chosen.length === 0
      ? []
      : [closedObjectOf({ field: oneOfNames(namesOf(chosen)), op: oneOfNames(operators) }, { value: {} })];
  const inClear = fields.filter((field) => field.filterable);
  const byLookup = fields.filter((field) => field.lookup && !field.filterable);
  return components.define(own, {
    anyOf: [...on(inClear, FILTER_OPERATORS), ...on(byLookup, ["eq"]), closedObjectOf({ or: listOf(ref(own)) })],
  });
}

function namesOf(fields: FieldSpec[]): string[] {
  return fields.map((field) => field.name);
}
