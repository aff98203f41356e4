import { partAt, wholePart } from "../../policy/parts/part.ts";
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

/** A field, or a path into it that some role's rule names. */
interface GridRow {
  field: string;
  path: string[];
}

const AUTO_SET_MOMENTS: Record<AutoSetRule["on"], string> = {
  create: "when a record is created",
  update: "when a record is changed",
  always: "when a record is created or changed",
};

/** The evaluator's decisions for one model, as the wire carries them. Nothing is decided here. */
export function modelPolicy(policy: Policy, model: Model): ModelPolicy {
  const accesses = [...policy.roles.values()].map((role) => ({ role, access: policy.accessTo(role.name, model.name) }));
  const rows = [...model.fieldSettings.keys()].flatMap((field): GridRow[] => {
    const paths = accesses.flatMap(({ access }) => access?.fields.get(field)?.parts?.named ?? []);
    return [[], ...new Map(paths.map((path) => [path.join("."), path])).values()].map((path) => ({ field, path }));
  });
  return {
    name: model.name,
    label: model.label,
    fields: rows.flatMap((row) => policyField(model, row) ?? []),
    roles: accesses.map(({ role, access }) => rolePolicy(role, access, rows)),
  };
}

function policyField(model: Model, { field, path }: GridRow): PolicyField | undefined {
  const settings = model.fieldSettings.get(field);
  if (!settings) return undefined;
  const { label, modes, modesRule, column } = settings;
  const rule = path.length === 0 ? modesRule : undefined;
  return {
    name: [field, ...path].join("."),
    label: [label, ...path].join(" › "),
    type: column.databaseType,
    modes,
    modes_rule: rule && { ...rule, why: `For every role, this field is ${modes.join(" and ")}.` },
  };
}

function rolePolicy(role: Role, access: ModelAccess | undefined, rows: GridRow[]): RolePolicy {
  return {
    name: role.name,
    description: role.description,
    extends: role.extends,
    sections: role.console,
    reach: access
      ? { ...access.rule, why: `The ${role.name} role can open this model.` }
      : { ...role.rule, why: `The ${role.name} role can't open this model, so it gets none of its rows or fields.` },
    access: access ? roleAccess(access, rows) : null,
  };
}

function roleAccess(access: ModelAccess, rows: GridRow[]): RoleAccess {
  const write = (kind: WriteKind): RoleAccess["writes"][WriteKind] => {
    const { permission, rule, why } = access.writes[kind];
    return { ...rule, why, permission };
  };
  return {
    fields: rows.flatMap(({ field, path }) => fieldDecision(access.fields.get(field), path) ?? []),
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

function fieldDecision(field: FieldAccess | undefined, path: string[]): FieldDecision | undefined {
  if (!field) return undefined;
  const { rule, why, action, maskPattern, views, unwritable } = partAt(wholePart(field), path);
  const { lookup, required } = path.length === 0 ? field : { lookup: false, required: false };
  const name = [field.name, ...path].join(".");
  return { ...rule, why, field: name, action, mask_pattern: maskPattern, lookup, required, views, unwritable };
}

function columnDecision(rule: ColumnRule, inWords: (field: string, value: string) => string): ColumnDecision {
  const field = rule.column.name;
  const value = describePolicyValue(rule.value);
  return { ...rule.rule, field, value, why: inWords(field, value) };
}
