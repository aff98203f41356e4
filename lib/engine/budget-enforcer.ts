import { listDemand } from "../operations/read/demand.ts";
import {
  assertWithinBudget,
  budgetRefusals,
  complexityOf,
  DEFAULT_BUDGET,
  type Demand,
  LARGE_PAGE,
} from "../policy/budget.ts";
import { didYouMean } from "../policy/nearest-name.ts";
import type { Budget } from "../policy/policy.ts";
import { SetupError } from "../wire/errors.ts";
import type { ListQuery } from "../wire/records.ts";
import { keepFields, keepIncludes } from "./trim-shape.ts";
import { type Violation, violationOf } from "./violation.ts";

export interface ScoredQuery extends ListQuery {
  model?: string;
  /** Only their number matters here. */
  aggregations?: readonly unknown[];
}

export interface BudgetEnforcer {
  /** A violation for each limit that the query is over. */
  check(query: ScoredQuery): Violation[];
  /** A copy cut down to fit. It never drops a filter, an order or an aggregation, and throws if those alone don't fit. */
  clamp<Query extends ScoredQuery>(query: Query): Query;
}

export function scoreComplexity(query: ScoredQuery): number {
  return complexityOf(demandOf(DEFAULT_BUDGET, query));
}

/** A limit that is left out has its default. */
export function createBudgetEnforcer(limits: Partial<Budget> = {}): BudgetEnforcer {
  const budget = wholeBudget(limits);
  return {
    check: (query) => budgetRefusals(budget, demandOf(budget, query)).map((refusal) => violationOf(refusal)),
    clamp(query) {
      const { rows, ...asked } = demandOf(budget, query);
      const spare = (limit: number, includes: number): number =>
        budget.max_complexity_score - complexityOf({ ...asked, rows: limit, includes });
      // Includes are weighed against a small page, since a cursor brings the other rows and nothing brings a lost include.
      const shaped = keepIncludes(query, budget.max_include_depth, (count) => spare(1, count) >= 0);
      const allowedRows = Math.min(rows, budget.max_rows);
      const fits = spare(allowedRows, demandOf(budget, shaped).includes) >= 0;
      const limit = fits ? allowedRows : Math.min(allowedRows, LARGE_PAGE);
      const clamped = { ...keepFields(shaped, budget.max_selected_fields), limit };
      assertWithinBudget(budget, demandOf(budget, clamped));
      return clamped;
    },
  };
}

function demandOf(budget: Budget, query: ScoredQuery): Demand {
  return { ...listDemand(budget, query), aggregations: query.aggregations?.length ?? 0 };
}

function wholeBudget(limits: Partial<Budget>): Budget {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(DEFAULT_BUDGET, name)) {
      throw new SetupError(`A budget has no limit "${name}".${didYouMean(name, Object.keys(DEFAULT_BUDGET))}`);
    }
    const least = name === "max_include_depth" ? 0 : 1;
    if (!Number.isSafeInteger(value) || value < least) {
      throw new SetupError(`${name} must be a whole number of at least ${least}.`);
    }
  }
  return { ...DEFAULT_BUDGET, ...Object.fromEntries(given) };
}
