import type { JsonValue } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import type { Principal } from "../wire/viewer.ts";
import type { Column } from "./catalogue.ts";
import { type Binding, bindCondition } from "./conditions/bind-condition.ts";
import { combineRowRules } from "./conditions/row-condition.ts";
import { convertValue } from "./convert-value.ts";
import type { ColumnRule, FieldAccess, Model, ModelAccess, Policy, RelationAccess, RowPolicy, Rule } from "./policy.ts";
import { describePolicyValue, presentTime, principalValue } from "./policy-value.ts";
import { allOf, anyOf, inScope, type Predicate } from "./predicate.ts";
import { remembered } from "./remembered.ts";
import { liveRows } from "./soft-delete.ts";

export interface BoundScope {
  column: Column;
  value: JsonValue;
  rule: Rule;
}

export interface BoundRowPolicy {
  policy: RowPolicy;
  rows: Predicate;
}

/** A role's access to a model, bound to one principal. Operations take every decision from one of these. */
export interface Grant {
  access: ModelAccess;
  model: Model;
  /** The fields that exist for the role. A denied one is absent. */
  fields: ReadonlyMap<string, FieldAccess>;
  /** The relations that it may follow. */
  relations: ReadonlyMap<string, RelationAccess>;
  scopes: BoundScope[];
  rowPolicies: BoundRowPolicy[];
  /** Holds for the rows that it may reach. */
  rows: Predicate;
  /** The same by its scopes and row policies alone, and so with the rows that `soft_delete` hides. */
  rowsWithDeleted: Predicate;
}

/** For judging what the log or a request holds, which stays in reach when its row is soft-deleted. */
export function withDeleted(grant: Grant): Grant {
  return { ...grant, rows: grant.rowsWithDeleted };
}

export function isReadInClear(field: FieldAccess | undefined): field is FieldAccess {
  return field?.action === "allow" && field.views.load;
}

export const existingFields = remembered(
  (access: ModelAccess): ReadonlyMap<string, FieldAccess> =>
    new Map([...access.fields].filter(([, field]) => field.action !== "deny")),
);

const allowedOnly = remembered(
  (relations: ReadonlyMap<string, RelationAccess>): ReadonlyMap<string, RelationAccess> =>
    new Map([...relations].filter(([, relation]) => relation.allowed && relation.maxDepth !== 0)),
);

/** Throws `TENANT_SCOPE_REQUIRED` when the principal lacks a value that a scope needs. */
export function bindGrant(policy: Policy, access: ModelAccess, principal: Principal, sight?: Binding["sight"]): Grant {
  const scopes = access.scopes.map((scope) => ({ ...scope, value: valueOfRule(access, scope, principal) }));
  const rowPolicies = access.rowPolicies.map((rowPolicy) => ({
    policy: rowPolicy,
    rows: bindCondition(rowPolicy.condition, { principal, sight }),
  }));
  const scoped = scopes.map(({ column, value }) => inScope(column, value));
  const rowsWithDeleted = combineRowRules({ all: allOf, any: anyOf }, scoped, rowPolicies);
  const rows = allOf([rowsWithDeleted, liveRows(access.model)]);
  return { ...grantWithoutRows(policy, access), scopes, rowPolicies, rows, rowsWithDeleted };
}

/** What the role may know of a model, for describing it with no principal. It reaches no row. */
export function grantWithoutRows(policy: Policy, access: ModelAccess): Grant {
  return {
    access,
    model: access.model,
    fields: existingFields(access),
    relations: allowedOnly(policy.relationsOf(access)),
    scopes: [],
    rowPolicies: [],
    rows: anyOf([]),
    rowsWithDeleted: anyOf([]),
  };
}

/** The value that a scope or an auto-set rule stands for, in its column's type. */
export function valueOfRule(access: ModelAccess, { column, value }: ColumnRule, principal: Principal): JsonValue {
  if (value.kind === "now") return presentTime(column.type);
  const given = value.kind === "literal" ? value.value : principalValue(principal, value.path);
  const converted = given === undefined ? undefined : convertValue(column.type, given);
  if (converted && "value" in converted) return converted.value;

  const needs = describePolicyValue(value);
  const lack = converted ? "this account's value is of the wrong type" : "this account has none";
  const message = `The ${access.role.name} role needs ${needs} to reach ${access.model.name}, and ${lack}.`;
  throw new LouverError("TENANT_SCOPE_REQUIRED", message, { needs });
}
