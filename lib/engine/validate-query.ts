// Decides nothing itself: it puts each part of a query, on its own, to the resolver that `queryRecords` uses.
import { assertRoleMay } from "../operations/audited.ts";
import type { Caller } from "../operations/context.ts";
import { grantFor } from "../operations/grant.ts";
import { applyView } from "../operations/named-views/apply-view.ts";
import { listDemand } from "../operations/read/demand.ts";
import { grantThrough } from "../operations/read/read-plan.ts";
import { loadedField } from "../operations/read/resolve-field.ts";
import { resolveFilters } from "../operations/read/resolve-filters.ts";
import { resolveOrder } from "../operations/read/resolve-order.ts";
import { allowedRelation, assertIncludedOnce, assertWithinDepth } from "../operations/read/resolve-relation.ts";
import { resolveSearch } from "../operations/read/resolve-search.ts";
import { malformedRequest, queryRequest } from "../operations/requests.ts";
import { budgetRefusals } from "../policy/budget.ts";
import type { Grant } from "../policy/grant.ts";
import type { Filter, RecordQuery } from "../wire/records.ts";
import { type Violation, Violations, violationOf } from "./violation.ts";

export function validateQuery(caller: Caller, input: unknown): Violation[] {
  const violations = new Violations();
  violations.attempt("", () => assertRoleMay(caller));
  if (violations.found.length > 0) return violations.found;

  const parsed = queryRequest.safeParse(input);
  if (!parsed.success) {
    return parsed.error.issues.map(malformedRequest).map((fault) => violationOf(fault, String(fault.details.path)));
  }
  const request = parsed.data;
  const grant = violations.attempt("model", () => grantFor(caller, request.model));
  if (!grant) return violations.found;

  const { budget } = grant.access.role;
  const applied = violations.attempt("view", () => applyView({ context: caller, grant }, request, "list"));
  const overBudget = budgetRefusals(budget, listDemand(budget, request, applied?.demand));
  violations.found.push(...overBudget.map((refusal) => violationOf(refusal)));
  // What a view adds is already cut down to the role, so only the parts that the caller wrote can be refused.
  checkShape(violations, caller, grant, request, "");
  checkFilters(violations, grant, request.filters ?? [], "filters");
  violations.attempt("search", () => resolveSearch(grant, request.search ?? ""));
  for (const [at, term] of request.order?.entries() ?? []) {
    violations.attempt(`order[${at}]`, () => resolveOrder(grant, [term]));
  }
  return violations.found;
}

function checkShape(violations: Violations, caller: Caller, grant: Grant, query: RecordQuery, prefix: string): void {
  const { select = [], include: includes = [] } = query;
  for (const [at, name] of select.entries()) {
    violations.attempt(`${prefix}select[${at}]`, () => loadedField(grant, name));
  }
  violations.attempt(`${prefix}include`, () => assertIncludedOnce(includes));
  for (const [at, include] of includes.entries()) {
    const path = `${prefix}include[${at}]`;
    const access = violations.attempt(path, () => allowedRelation(grant, include.relation));
    if (!access) continue;
    violations.attempt(path, () => assertWithinDepth(access, include));
    const target = violations.attempt(path, () => grantThrough(caller, access));
    if (target) checkShape(violations, caller, target, include, `${path}.`);
  }
}

function checkFilters(violations: Violations, grant: Grant, filters: Filter[], path: string): void {
  for (const [at, filter] of filters.entries()) {
    if ("or" in filter) checkFilters(violations, grant, filter.or, `${path}[${at}].or`);
    else violations.attempt(`${path}[${at}]`, () => resolveFilters(grant, [filter]));
  }
}
