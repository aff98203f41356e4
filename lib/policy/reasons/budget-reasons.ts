import { counted } from "../../views/labels.ts";
import { lineageOf } from "../build-roles.ts";
import type { Budget, Role } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";
import type { Reason } from "./reasons.ts";

export function budgetReasons(file: PolicyFile, role: Role): Record<keyof Budget | "rate_limit", Reason> {
  const { budget } = role;
  const reason = (limit: keyof Budget, words: string): Reason => {
    const { rule, why } = originOf(file, role.name, limit);
    return { rule, why: `A request by the ${role.name} role may ${words}, by ${why}.` };
  };
  return {
    max_rows: reason("max_rows", `ask for up to ${counted(budget.max_rows, "row")}`),
    max_include_depth: reason(
      "max_include_depth",
      `include relations ${counted(budget.max_include_depth, "level")} deep`,
    ),
    max_selected_fields: reason("max_selected_fields", `select up to ${counted(budget.max_selected_fields, "field")}`),
    statement_timeout_ms: reason("statement_timeout_ms", `run a statement for ${budget.statement_timeout_ms} ms`),
    max_complexity_score: reason("max_complexity_score", `have a complexity of up to ${budget.max_complexity_score}`),
    rate_limit: rateLimitReason(file, role),
  };
}

function rateLimitReason(file: PolicyFile, { name, rateLimit }: Role): Reason {
  const owner = lineageOf(file, name).find((role) => file.document.roles?.get(role)?.rate_limit !== undefined);
  const allowance = `Each caller in the ${name} role may make ${counted(rateLimit, "request")} a minute`;
  if (owner === undefined) {
    return { rule: { path: `roles.${name}.rate_limit`, line: null }, why: `${allowance}, by Louver's default.` };
  }
  const origin = owner === name ? "the role's own limit" : `the limit that it inherits from ${owner}`;
  return { rule: file.ruleAt(["roles", owner, "rate_limit"]), why: `${allowance}, by ${origin}.` };
}

function originOf(file: PolicyFile, role: string, limit: keyof Budget): Reason {
  const { roles, budget } = file.document;
  const owner = lineageOf(file, role).find((name) => roles?.get(name)?.budget?.[limit] !== undefined);
  if (owner !== undefined) {
    const why = owner === role ? "its own budget" : `the budget that it inherits from ${owner}`;
    return { rule: file.ruleAt(["roles", owner, "budget", limit]), why };
  }
  if (budget?.[limit] !== undefined) return { rule: file.ruleAt(["budget", limit]), why: "the budget for every role" };
  return { rule: { path: `budget.${limit}`, line: null }, why: "Louver's default" };
}
