import { lineageOf } from "../build-roles.ts";
import type { Budget, Role } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";
import type { Reason } from "./reasons.ts";

export function budgetReasons(file: PolicyFile, role: Role): Record<keyof Budget, Reason> {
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
  };
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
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
