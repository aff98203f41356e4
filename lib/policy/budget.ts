import { LouverError } from "../wire/errors.ts";
import type { Budget } from "./policy.ts";

/** Requests a minute. It stops a runaway loop, and is out of the reach of ordinary work. */
export const DEFAULT_RATE_LIMIT = 60_000;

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
  aggregations: number;
  /** Each included relation, at every level. */
  includes: number;
  includeDepth: number;
}

/** A limit above this adds to the complexity. */
export const LARGE_PAGE = 100;

export function complexityOf({ filters, includes, aggregations, orderClauses, rows }: Demand): number {
  return 1 + 2 * filters + 5 * includes + 3 * aggregations + orderClauses + (rows > LARGE_PAGE ? 2 : 0);
}

const LEAST_DEMAND: Demand = {
  rows: 1,
  selectedFields: 0,
  filters: 0,
  orderClauses: 0,
  aggregations: 0,
  includes: 0,
  includeDepth: 0,
};

/** A refusal for each limit that the demand is over, naming what was asked and what is allowed. */
export function budgetRefusals(budget: Budget, asked: Partial<Demand>): LouverError[] {
  const demand = { ...LEAST_DEMAND, ...asked };
  const measures: [keyof Budget, number, string][] = [
    ["max_rows", demand.rows, `${demand.rows} rows`],
    ["max_include_depth", demand.includeDepth, `includes ${demand.includeDepth} deep`],
    ["max_selected_fields", demand.selectedFields, `${demand.selectedFields} fields`],
    ["max_complexity_score", complexityOf(demand), `a complexity of ${complexityOf(demand)}`],
  ];
  return measures.flatMap(([limit, requested, words]) => {
    if (requested <= budget[limit]) return [];
    const message = `The request asks for ${words}, and ${limit} allows ${budget[limit]}.`;
    return [new LouverError("QUERY_BUDGET_EXCEEDED", message, { limit, requested, allowed: budget[limit] })];
  });
}

export function assertWithinBudget(budget: Budget, asked: Partial<Demand>): void {
  const [refusal] = budgetRefusals(budget, asked);
  if (refusal) throw refusal;
}
