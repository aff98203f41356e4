import { assertWithinBudget } from "../../policy/budget.ts";
import type { Budget } from "../../policy/policy.ts";
import type { Include } from "../../wire/records.ts";
import type { ViewShape } from "./view-shape.ts";

/** A view's relations as a request would name them. It stops with `QUERY_BUDGET_EXCEEDED` once they are too many. */
export function viewIncludes(shape: ViewShape, budget: Budget = shape.grant.access.role.budget): Include[] {
  let includes = 0;
  const includesOf = (outer: ViewShape, includeDepth: number): Include[] =>
    outer.related().map((inner) => {
      includes += 1;
      assertWithinBudget(budget, { includes, includeDepth });
      return { relation: inner.relation.name, select: fieldNames(inner), include: includesOf(inner, includeDepth + 1) };
    });
  return includesOf(shape, 1);
}

export function fieldNames({ fields }: ViewShape): string[] {
  return fields.map((field) => field.name);
}
