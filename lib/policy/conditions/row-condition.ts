import type { ModelAccess, RowPolicy } from "../policy.ts";
import type { Condition } from "./condition.ts";

interface Logic<Part> {
  all(parts: Part[]): Part;
  any(parts: Part[]): Part;
}

/** Every scope holds, and so does every row policy, unless one with `bypass` does. */
export function combineRowRules<Part>(
  logic: Logic<Part>,
  scopes: Part[],
  policies: { policy: RowPolicy; rows: Part }[],
): Part {
  const those = (bypass: boolean): Part[] =>
    policies.filter(({ policy }) => policy.bypass === bypass).map(({ rows }) => rows);
  const [bypasses, binding] = [those(true), those(false)];
  if (bypasses.length === 0 || binding.length === 0) return logic.all([...scopes, ...binding]);
  return logic.all([...scopes, logic.any([...bypasses, logic.all(binding)])]);
}

/** What a row must meet for the role to reach it, whoever the principal is. */
export function rowCondition({ scopes, rowPolicies }: ModelAccess): Condition {
  return combineRowRules<Condition>(
    { all: (of) => ({ kind: "all", of }), any: (of) => ({ kind: "any", of }) },
    scopes.map(({ column, value }) => ({
      kind: "compare",
      left: { kind: "column", via: [], column },
      comparison: "=",
      right: value,
    })),
    rowPolicies.map((policy) => ({ policy, rows: policy.condition })),
  );
}
