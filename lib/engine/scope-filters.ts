import type { Grant } from "../policy/grant.ts";
import type { ColumnPath, Comparison, Predicate } from "../policy/predicate.ts";
import type { JsonObject } from "../views/json.ts";
import type { FieldFilter } from "../wire/records.ts";

/**
 * A query's filter, with `and`, `not` and relations besides. Truth is SQL's: a comparison with a NULL cell does not
 * hold, and neither does its `not`. An empty `and` holds for every row, and an empty `or` for none.
 */
export type RowFilter =
  | FieldFilter
  | { and: RowFilter[] }
  | { or: RowFilter[] }
  | { not: RowFilter }
  /** The to-one relation leads to a row, and `where` holds there. */
  | { relation: string; where: RowFilter }
  /** Two columns, each as the relations that lead to it and then its name. */
  | { left: string[]; op: (typeof OPERATORS)[Comparison]; right: string[] };

export interface ScopeFilters {
  /** The value of each scope column, in the column's type. */
  scopes: JsonObject;
  rowPolicies: { name: string; bypass: boolean; where: RowFilter }[];
  /** Holds for exactly the rows in reach: the scopes and the row policies together. */
  where: RowFilter;
}

const OPERATORS = { "=": "eq", "<>": "neq", "<": "lt", "<=": "lte", ">": "gt", ">=": "gte" } as const;

export function scopeFiltersOf(grant: Grant): ScopeFilters {
  return {
    scopes: Object.fromEntries(grant.scopes.map(({ column, value }) => [column.name, value])),
    rowPolicies: grant.rowPolicies.map(({ policy: { name, bypass }, rows }) => ({
      name,
      bypass,
      where: filterOf(rows),
    })),
    where: filterOf(grant.rows),
  };
}

function filterOf(predicate: Predicate): RowFilter {
  switch (predicate.kind) {
    case "all":
      return { and: predicate.of.map(filterOf) };
    case "any":
      return { or: predicate.of.map(filterOf) };
    case "not":
      return { not: filterOf(predicate.of) };
    case "fails":
      throw new Error("Only a comparison of two grants makes this predicate; no grant holds one.");
    case "is_null":
      return { field: predicate.column.name, op: "is_null", value: true };
    case "compare":
      return { field: predicate.column.name, op: OPERATORS[predicate.comparison], value: predicate.value };
    case "compare_columns":
      return { left: namesOf(predicate.left), op: OPERATORS[predicate.comparison], right: namesOf(predicate.right) };
    case "related":
      return { relation: predicate.relation.name, where: filterOf(predicate.where) };
    case "in":
      return { field: predicate.column.name, op: "in", value: predicate.values };
    case "match":
      return { field: predicate.column.name, op: predicate.position, value: predicate.text };
  }
}

// Only a preview puts conditions on a path's hops, and the engine has no previews.
function namesOf({ hops, column }: ColumnPath): string[] {
  return [...hops.map(({ relation }) => relation.name), column.name];
}
