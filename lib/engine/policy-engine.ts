import { assertRoleMay } from "../operations/audited.ts";
import type { Caller } from "../operations/context.ts";
import { grantFor } from "../operations/grant.ts";
import { loadedFields } from "../operations/read/resolve-field.ts";
import type { Catalogue } from "../policy/catalogue.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import type { ProjectCode } from "../policy/model-code.ts";
import type { Budget, FieldAccess, PolicySource } from "../policy/policy.ts";
import type { Principal } from "../wire/viewer.ts";
import { roleGrant, roleOf } from "./role-grant.ts";
import { type ScopeFilters, scopeFiltersOf } from "./scope-filters.ts";
import { validateQuery } from "./validate-query.ts";
import type { Violation } from "./violation.ts";

export interface EngineOptions {
  catalogue: Catalogue;
  policy: PolicySource;
  /** What `louver.config.ts` adds to the models. */
  code?: ProjectCode;
}

export interface AllowedField {
  name: string;
  action: FieldAccess["action"];
  /** The deciding rule, in words. */
  why: string;
}

export interface RoleChoice {
  /** Defaults to the principal's first role. */
  role?: string;
}

export interface PolicyEngine {
  /** Every refusal that a query for `queryRecords` earns. With none, the policy accepts it. */
  validateQuery(principal: Principal, query: unknown, options?: RoleChoice): Violation[];
  /** The fields that the role may select, in clear or protected. */
  allowedFields(role: string, model: string): AllowedField[];
  /** The rows that the principal may reach. It throws the refusal that a query would get, and so never fails open. */
  scopeFilters(principal: Principal, model: string, options?: RoleChoice): ScopeFilters;
  budgetOf(role: string): Budget;
}

/** Answers for a policy with no connection, and so records nothing. Throws a `PolicyError` for a faulty policy. */
export function createPolicyEngine({ catalogue, policy: source, code }: EngineOptions): PolicyEngine {
  const policy = loadPolicy(source, catalogue, code);
  const callerOf = (principal: Principal, { role }: RoleChoice = {}): Caller => ({
    policy,
    principal,
    role: role ?? principal.roles[0] ?? "",
  });
  return {
    validateQuery: (principal, query, options) => validateQuery(callerOf(principal, options), query),
    allowedFields: (role, model) =>
      loadedFields(roleGrant(policy, role, model)).map(({ name, action, why }) => ({ name, action, why })),
    scopeFilters(principal, model, options) {
      const caller = callerOf(principal, options);
      assertRoleMay(caller);
      return scopeFiltersOf(grantFor(caller, model));
    },
    budgetOf: (role) => ({ ...roleOf(policy, role).budget }),
  };
}
