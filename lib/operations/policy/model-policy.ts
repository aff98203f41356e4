import type { AutoSetRule, ColumnRule, FieldAccess, Model, ModelAccess, Policy, Role } from "../../policy/policy.ts";
import { describePolicyValue } from "../../policy/policy-value.ts";
import type { WriteKind } from "../../wire/models.ts";
import type {
  ColumnDecision,
  FieldDecision,
  ModelPolicy,
  PolicyField,
  RoleAccess,
  RolePolicy,
} from "../../wire/policy.ts";

const AUTO_SET_MOMENTS: Record<AutoSetRule["on"], string> = {
  create: "when a record is created",
  update: "when a record is changed",
  always: "when a record is created or changed",
};

/** The evaluator's decisions for one model, as the wire carries them. Nothing is decided here. */
export function modelPolicy(policy: Policy, model: Model): ModelPolicy {
  return {
    name: model.name,
    label: model.label,
    fields: [...model.fieldSettings].map(
      ([name, { label, modes, modesRule }]): PolicyField => ({
        name,
        label,
        type: model.columns.get(name)?.databaseType ?? "",
        modes,
        modes_rule: modesRule && { ...modesRule, why: `For every role, this field is ${modes.join(" and ")}.` },
      }),
    ),
    roles: [...policy.roles.values()].map((role) => rolePolicy(role, policy.accessTo(role.name, model.name))),
  };
}

function rolePolicy(role: Role, access: ModelAccess | undefined): RolePolicy {
  return {
    name: role.name,
    description: role.description,
    extends: role.extends,
    sections: role.console,
    reach: access
      ? { ...access.rule, why: `The ${role.name} role can open this model.` }
      : { ...role.rule, why: `The ${role.name} role can't open this model, so it gets none of its rows or fields.` },
    access: access ? roleAccess(access) : null,
  };
}

function roleAccess(access: ModelAccess): RoleAccess {
  const write = (kind: WriteKind): RoleAccess["writes"][WriteKind] => {
    const { permission, rule, why } = access.writes[kind];
    return { ...rule, why, permission };
  };
  return {
    fields: [...access.fields.values()].map(fieldDecision),
    scopes: access.scopes.map((scope) =>
      columnDecision(
        scope,
        (field, value) => `The ${access.role.name} role reaches only rows whose ${field} is ${value}.`,
      ),
    ),
    writes: { create: write("create"), update: write("update"), delete: write("delete") },
    require_reason: access.requireReason,
    auto_set: access.autoSet.map((rule) =>
      columnDecision(rule, (field, value) => `Louver sets ${field} to ${value} ${AUTO_SET_MOMENTS[rule.on]}.`),
    ),
  };
}

function fieldDecision(field: FieldAccess): FieldDecision {
  const { name, rule, why, action, maskPattern, lookup, required, views, unwritable } = field;
  return { ...rule, why, field: name, action, mask_pattern: maskPattern, lookup, required, views, unwritable };
}

function columnDecision(rule: ColumnRule, inWords: (field: string, value: string) => string): ColumnDecision {
  const field = rule.column.name;
  const value = describePolicyValue(rule.value);
  return { ...rule.rule, field, value, why: inWords(field, value) };
}
