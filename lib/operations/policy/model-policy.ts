import type { Model, Policy, Role } from "../../policy/policy.ts";
import { VIEW_KINDS } from "../../views/access-modes.ts";
import { labelFor } from "../../views/labels.ts";
import type { ModelPolicy, PolicyField, RolePolicy } from "../../wire/policy.ts";
import { type FieldPath, fieldLabel, fieldName, namedPaths } from "./field-path.ts";
import { asDecision, roleAccess } from "./role-access.ts";
import { unnamedColumns } from "./unnamed-columns.ts";

/** The evaluator's decisions for one model, as the wire carries them. Nothing is decided here. */
export function modelPolicy(policy: Policy, model: Model): ModelPolicy {
  const named = namedPaths(policy, model);
  const rows = [...model.fieldSettings.keys()].flatMap((field): FieldPath[] => [
    { field, path: [] },
    ...named.filter((inside) => inside.field === field),
  ]);
  return {
    name: model.name,
    label: model.label,
    fields: rows.flatMap((row) => policyField(model, row) ?? []),
    relations: [...model.relations.values()].map(({ name, kind, target }) => ({
      name,
      label: labelFor(name),
      kind,
      target: target.name,
    })),
    views: [...VIEW_KINDS, ...policy.viewsOf(model).keys()],
    unnamed: unnamedColumns(policy, model),
    roles: [...policy.roles.values()].map((role) => rolePolicy(policy, role, model, rows)),
  };
}

function policyField(model: Model, row: FieldPath): PolicyField | undefined {
  const settings = model.fieldSettings.get(row.field);
  if (!settings) return undefined;
  const { modes, modesRule, column } = settings;
  const rule = row.path.length === 0 ? modesRule : undefined;
  return {
    name: fieldName(row),
    label: fieldLabel(model, row),
    type: column.databaseType,
    modes,
    modes_rule: rule && { ...rule, why: `For every role, this field is ${modes.join(" and ")}.` },
  };
}

function rolePolicy(policy: Policy, role: Role, model: Model, rows: FieldPath[]): RolePolicy {
  const access = policy.accessTo(role.name, model.name);
  const values = { ...role.budget, rate_limit: role.rateLimit };
  return {
    name: role.name,
    description: role.description,
    extends: role.extends,
    sections: role.console,
    requires_totp: role.requiresTotp,
    reach: asDecision(policy.reasons.reach(role, model, access)),
    access: access ? roleAccess(policy, access, rows) : null,
    budget: Object.entries(policy.reasons.budget(role)).map(([limit, reason]) => ({
      ...asDecision(reason),
      limit,
      value: values[limit as keyof typeof values],
    })),
  };
}
