import { getOwn, type JsonObject, setOwn } from "@/lib/views/json";
import type { ModelDescription, RelationSummary } from "@/lib/wire/models";
import type { Filter } from "@/lib/wire/records";

/** The to-many relations that a filter can follow. One that joins on hashed values can only be included. */
export function listableRelations({ relations, fields }: ModelDescription): RelationSummary[] {
  const isClear = (name: string): boolean => fields.some((field) => field.name === name && field.action === "allow");
  return relations.filter(
    ({ kind, columns }) => kind === "to_many" && columns.length > 0 && columns.every(({ field }) => isClear(field)),
  );
}

/** What the related records hold in their reference. A tenant column that they don't show is left to their scope. */
export function linkValues({ columns }: RelationSummary, values: JsonObject, target: ModelDescription): JsonObject {
  const link: JsonObject = {};
  for (const { field, target_field } of columns) {
    if (target.fields.some(({ name, filterable }) => name === target_field && filterable))
      setOwn(link, target_field, getOwn(values, field) ?? null);
  }
  return link;
}

/** Undefined when nothing can refer to the record, since what it would refer to is NULL. */
export function filtersOf(link: JsonObject): Filter[] | undefined {
  const filters = Object.entries(link).map(([field, value]) => ({ field, op: "eq" as const, value }));
  return filters.length > 0 && filters.every(({ value }) => value !== null) ? filters : undefined;
}
