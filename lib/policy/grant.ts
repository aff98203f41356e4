import type { JsonValue } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import type { Principal } from "../wire/viewer.ts";
import type { Column } from "./catalogue.ts";
import { convertValue } from "./convert-value.ts";
import type { ColumnRule, FieldAccess, Model, ModelAccess, Policy, RelationAccess, Rule } from "./policy.ts";
import { describePolicyValue, principalValue } from "./policy-value.ts";
import { allOf, anyOf, equals, type Predicate } from "./predicate.ts";
import { remembered } from "./remembered.ts";

export interface BoundScope {
  column: Column;
  value: JsonValue;
  rule: Rule;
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
  /** Holds for the rows that it may reach. */
  rows: Predicate;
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
export function bindGrant(policy: Policy, access: ModelAccess, principal: Principal): Grant {
  const scopes = access.scopes.map((scope) => ({ ...scope, value: valueOfRule(access, scope, principal) }));
  const rows = allOf(scopes.map(({ column, value }) => equals(column, value)));
  return { ...grantWithoutRows(policy, access), scopes, rows };
}

/** What the role may know of a model, for describing it with no principal. It reaches no row. */
export function grantWithoutRows(policy: Policy, access: ModelAccess): Grant {
  return {
    access,
    model: access.model,
    fields: existingFields(access),
    relations: allowedOnly(policy.relationsOf(access)),
    scopes: [],
    rows: anyOf([]),
  };
}

/** The value that a scope or an auto-set rule stands for, in its column's type. */
export function valueOfRule(access: ModelAccess, { column, value }: ColumnRule, principal: Principal): JsonValue {
  if (value.kind === "now") return presentTime(column);
  const given = value.kind === "literal" ? value.value : principalValue(principal, value.path);
  const converted = given === undefined ? undefined : convertValue(column.type, given);
  if (converted && "value" in converted) return converted.value;

  const needs = describePolicyValue(value);
  const lack = converted ? "this account's value is of the wrong type" : "this account has none";
  const message = `The ${access.role.name} role needs ${needs} to reach ${access.model.name}, and ${lack}.`;
  throw new LouverError("TENANT_SCOPE_REQUIRED", message, { needs });
}

/** In UTC, also where the column stores no zone. */
function presentTime({ type }: Column): string {
  const now = new Date().toISOString();
  if (type.kind === "date") return now.slice(0, 10);
  if (type.kind !== "timestamp") return now;
  const fraction = type.fraction_digits === 0 ? "" : now.slice(19, 20 + Math.min(type.fraction_digits, 3));
  return `${now.slice(0, 19)}${fraction}${type.zone === "none" ? "" : "Z"}`;
}
