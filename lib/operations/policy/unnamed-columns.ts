import { wholePart } from "../../policy/parts/part.ts";
import type { Model, Policy } from "../../policy/policy.ts";
import { looksPersonal, looksSecret } from "../../policy/sensitive-names.ts";
import { FIELD_ACTIONS } from "../../views/field.ts";
import type { UnnamedColumn } from "../../wire/policy.ts";

/** Decides nothing for any role, and so is quick enough for every model at once. */
export function unnamedNames(policy: Policy, model: Model): Omit<UnnamedColumn, "readers">[] {
  const named = policy.reasons.namedFields(model);
  return [...model.columns.keys()]
    .filter((name) => !named.has(name) && !model.fieldSettings.get(name)?.modesRule)
    .map((name) => ({ name, likely: likelyContent(name, model) }));
}

export function unnamedColumns(policy: Policy, model: Model): UnnamedColumn[] {
  const accesses = [...policy.roles.keys()].flatMap((role) => policy.accessTo(role, model.name) ?? []);
  return unnamedNames(policy, model).map((column) => {
    const gotten = accesses.flatMap(({ role, fields }) => {
      const field = fields.get(column.name);
      return field?.views.load ? [{ role: role.name, action: wholePart(field).action }] : [];
    });
    const readers = FIELD_ACTIONS.filter((action) => action !== "deny").map((action) => ({
      action,
      roles: gotten.filter((reader) => reader.action === action).map(({ role }) => role),
    }));
    return { ...column, readers: readers.filter(({ roles }) => roles.length > 0) };
  });
}

function likelyContent(name: string, { table }: Model): UnnamedColumn["likely"] {
  if (looksSecret(name)) return "secret";
  return looksPersonal(name, table.name) ? "personal" : undefined;
}
