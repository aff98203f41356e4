import { type Condition, termsOf } from "../../policy/conditions/condition.ts";
import type { ModelAccess } from "../../policy/policy.ts";
import { principalValue } from "../../policy/policy-value.ts";
import type { NeededValue } from "../../wire/preview.ts";
import type { PreviewContext } from "./describe-subject.ts";

/** Those of every model and not only the chosen one, since a list names the rows of the models that it refers to. */
export function neededValues(context: PreviewContext, accesses: ModelAccess[], model: string | null): NeededValue[] {
  const conditions = accesses.flatMap(({ rowPolicies }) => rowPolicies.map(({ condition }) => condition));
  const lists = conditions.flatMap(listNames);
  // A row policy takes a missing value as NULL, so only a scope requires one.
  const required = accesses.filter((access) => access.model.name === model).flatMap(scopeNames);
  return [...new Set([...accesses.flatMap(scopeNames), ...conditions.flatMap(principalNames)])]
    .filter((name) => name !== "roles")
    .map((name) => {
      const value = principalValue(context.previewing.principal, name.split("."));
      return {
        name,
        borrowed: name === "tenant_id" && context.principal.tenant_id !== null,
        value: typeof value === "string" ? value : null,
        required: required.includes(name),
        ...(lists.includes(name) && { list: true }),
      };
    });
}

/** The names after `principal.` that a condition uses. */
export function principalNames(condition: Condition): string[] {
  return termsOf(condition).flatMap((term) => (term.kind === "principal" ? term.path.join(".") : []));
}

function scopeNames({ scopes }: ModelAccess): string[] {
  return scopes.flatMap(({ value }) => (value.kind === "principal" ? value.path.join(".") : []));
}

function listNames(condition: Condition): string[] {
  if ("of" in condition) return condition.of.flatMap(listNames);
  return condition.kind === "in" && !Array.isArray(condition.list) ? [condition.list.path.join(".")] : [];
}
