import type { ColumnRule, ModelAccess, RowPolicy } from "../../policy/policy.ts";
import { describePolicyValue } from "../../policy/policy-value.ts";
import type { ColumnDecision, RowLimits } from "../../wire/policy.ts";

export function rowLimits(access: ModelAccess): RowLimits {
  const { role, scopes, rowPolicies } = access;
  const bypassesLast = [...rowPolicies].sort((left, right) => Number(left.bypass) - Number(right.bypass));
  const { softDelete } = access.model;
  const field = softDelete?.column.name ?? "";
  const why = `A delete only sets ${field}, and no role reaches a row in which it is set.`;
  return {
    ...(softDelete && { soft_delete: { ...softDelete.rule, field, why } }),
    scopes: scopes.map((scope) =>
      columnDecision(scope, (field, value) => `The ${role.name} role reaches only rows whose ${field} is ${value}.`),
    ),
    row_policies: bypassesLast.map((policy) => {
      const { name, description, text, bypass, rule } = policy;
      return { ...rule, why: rowPolicyInWords(access, policy), name, description, condition: text, bypass };
    }),
  };
}

export function columnDecision(rule: ColumnRule, inWords: (field: string, value: string) => string): ColumnDecision {
  const field = rule.column.name;
  const value = describePolicyValue(rule.value);
  return { ...rule.rule, field, value, why: inWords(field, value) };
}

function rowPolicyInWords({ role, scopes, rowPolicies }: ModelAccess, { bypass, text }: RowPolicy): string {
  const opposites = rowPolicies.filter((other) => other.bypass !== bypass).map(({ name }) => name);
  if (!bypass) {
    const exception = opposites.length > 0 ? `, unless the bypass ${opposites.join(" or ")} holds` : "";
    return `The ${role.name} role reaches only rows where ${text}${exception}.`;
  }
  if (opposites.length === 0) return `This bypass has no effect, as the ${role.name} role has no row policy to skip.`;
  const scoped = scopes.length > 0 ? " Its scopes still hold." : "";
  return `Where ${text}, the ${role.name} role skips ${opposites.join(" and ")}.${scoped}`;
}
