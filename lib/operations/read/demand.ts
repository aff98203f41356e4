import type { Demand } from "../../policy/budget.ts";
import type { Budget } from "../../policy/policy.ts";
import type { ListQuery, RecordQuery } from "../../wire/records.ts";
import { fieldFiltersOf } from "./resolve-filters.ts";

const DEFAULT_LIMIT = 50;

export type ShapeDemand = Pick<Demand, "selectedFields" | "includes" | "includeDepth">;

/** The part of a budget that the shape of a reply uses. */
export function shapeDemand(query: RecordQuery): ShapeDemand {
  const inner = (query.include ?? []).map(shapeDemand);
  return {
    selectedFields: inner.reduce((sum, demand) => sum + demand.selectedFields, query.select?.length ?? 0),
    includes: inner.reduce((sum, demand) => sum + demand.includes + 1, 0),
    includeDepth: inner.reduce((deepest, demand) => Math.max(deepest, demand.includeDepth + 1), 0),
  };
}

/** What a list asks of a budget. `shape` differs from the query's own where a view decides it. */
export function listDemand(budget: Budget, query: ListQuery, shape: ShapeDemand = shapeDemand(query)): Demand {
  return {
    ...shape,
    rows: query.limit ?? Math.min(DEFAULT_LIMIT, budget.max_rows),
    filters: fieldFiltersOf(query.filters ?? []).length,
    orderClauses: query.order?.length ?? 0,
    aggregations: 0,
  };
}
