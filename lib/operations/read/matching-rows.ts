import type { RowSource } from "../../db/statements/select-rows.ts";
import { allOf } from "../../policy/predicate.ts";
import type { CountQuery } from "../../wire/records.ts";
import type { Run } from "../record-operation.ts";
import { fieldFiltersOf, resolveFilters } from "./resolve-filters.ts";
import { resolveSearch } from "./resolve-search.ts";

/** The rows within the caller's reach that meet a request's filters and search. */
export function matchingRows({ grant, trail }: Run, { filters = [], search = "" }: CountQuery): RowSource {
  const filtered = resolveFilters(grant, filters);
  const searched = resolveSearch(grant, search);
  trail.noteQueried([...fieldFiltersOf(filters).map((filter) => filter.field), ...searched.fields]);
  return { table: grant.model.table, where: allOf([grant.rows, filtered, searched.predicate]) };
}
