import { LouverError } from "../wire/errors.ts";
import type { Budget } from "./policy.ts";

export const DEFAULT_BUDGET: Budget = {
  max_rows: 1000,
  max_include_depth: 3,
  max_selected_fields: 100,
  statement_timeout_ms: 5000,
  max_complexity_score: 100,
};

/** How much a request asks for. */
export interface Demand {
  rows: number;
  selectedFields: number;
  filters: number;
  orderClauses: number;
  includes: number;
  includeDepth: number;
}

export function complexityOf(demand: Demand): number {
  return 1 + 2 * demand.filters + 5 * demand.includes + demand.orderClauses + (demand.rows > 100 ? 2 : 0);
}

const LEAST_DEMAND: Demand = { rows: 1, selectedFields: 0, filters: 0, orderClauses: 0, includes: 0, includeDepth: 0 };

export function assertWithinBudget(budget: Budget, asked: Partial<Demand>): void {
  const demand = { ...LEAST_DEMAND, ...asked };
  const measures: [keyof Budget, number, string][] = [
    ["max_rows", demand.rows, `${demand.rows} rows`],
    ["max_include_depth", demand.includeDepth, `includes ${demand.includeDepth} deep`],
    ["max_selected_fields", demand.selectedFields, `${demand.selectedFields} fields`],
    ["max_complexity_score", complexityOf(demand), `a complexity of ${complexityOf(demand)}`],
  ];
  for (const [limit, requested, words] of measures) {
    if (requested <= budget[limit]) continue;
    const message = `The request asks for ${words}, and ${limit} allows ${budget[limit]}.`;
    throw new LouverError("QUERY_BUDGET_EXCEEDED", message, { limit, requested, allowed: budget[limit] });
  }
}
