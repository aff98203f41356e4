import { ruleInWords } from "./explain.ts";
import { Layers } from "./layers.ts";
import type { FieldAccess, ModelAccess, Relation, RelationAccess } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";
import { describePolicyValue } from "./policy-value.ts";

export function decideRelation(
  file: PolicyFile,
  access: ModelAccess,
  relation: Relation,
  target: ModelAccess | undefined,
): RelationAccess {
  const role = access.role.name;
  const entries = Layers.forModel(file, role, access.model.name).within("relations").named(relation.name);
  const allowed = entries.get("allowed");
  const base = {
    relation,
    rule: (allowed ?? entries.top())?.rule ?? access.rule,
    maxDepth: entries.get("max_depth")?.value,
    fields: entries.get("fields")?.value,
  };
  if (!target) return { ...base, allowed: false, why: `The ${role} role can't reach the related model.` };
  if (allowed?.value === false) {
    return {
      ...base,
      allowed: false,
      why: `The ${role} role may not follow this relation, by ${ruleInWords(role, allowed, "relation")}.`,
    };
  }
  if (!relation.columns.every((pair) => showsEquality(access, target, pair))) {
    return {
      ...base,
      allowed: false,
      why: `Following this relation would give away a key that the ${role} role does not see in clear.`,
    };
  }
  return { ...base, allowed: true, why: `The ${role} role can read both models.` };
}

/** Joining tells which two values are equal, so the role must be able to tell that already. */
export function showsEquality(access: ModelAccess, target: ModelAccess, pair: Relation["columns"][number]): boolean {
  const scope = access.scopes.find(({ column }) => column === pair.local);
  const targetScope = target.scopes.find(({ column }) => column === pair.target);
  if (scope && targetScope && describePolicyValue(scope.value) === describePolicyValue(targetScope.value)) return true;
  const shownAs = (field: FieldAccess | undefined): string | undefined =>
    field?.views.load ? field.action : undefined;
  const local = shownAs(access.fields.get(pair.local.name));
  return (local === "allow" || local === "hash") && local === shownAs(target.fields.get(pair.target.name));
}
