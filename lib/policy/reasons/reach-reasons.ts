import { counted } from "../../views/labels.ts";
import { ruleInWords } from "../explain.ts";
import { Layers } from "../layers.ts";
import type { Model, ModelAccess, RelationAccess, Role } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";
import type { Reason } from "./reasons.ts";

export function reachReason(file: PolicyFile, role: Role, model: Model, access: ModelAccess | undefined): Reason {
  const layers = Layers.forModel(file, role.name, model.name);
  const entry = layers.top();
  const allowed = layers.get("allowed");
  const cannot = `The ${role.name} role can't open this model`;
  if (!entry) return { rule: role.rule, why: `${cannot}, since none of its rules lists it.` };
  if (access) {
    const why = `The ${role.name} role can open this model, by ${ruleInWords(role.name, entry, "model")}.`;
    return { rule: access.rule, why };
  }
  if (allowed?.value === false)
    return { rule: allowed.rule, why: `${cannot}, by ${ruleInWords(role.name, allowed, "model")}.` };
  return { rule: entry.rule, why: `${cannot}, since Louver's database account can read none of its columns.` };
}

export function relationLimitReasons(
  file: PolicyFile,
  { role, model }: ModelAccess,
  { relation }: RelationAccess,
): Partial<Record<"max_depth" | "fields", Reason>> {
  const entries = Layers.forModel(file, role.name, model.name).within("relations").named(relation.name);
  const depth = entries.get("max_depth");
  const fields = entries.get("fields");
  return {
    max_depth: depth && {
      rule: depth.rule,
      why: `The ${role.name} role ${depthInWords(depth.value)}, by ${ruleInWords(role.name, depth, "relation")}.`,
    },
    fields: fields && {
      rule: fields.rule,
      why: `Through this relation the ${role.name} role gets ${fields.value.length > 0 ? `no more than ${fields.value.join(", ")}` : "no fields"}, by ${ruleInWords(role.name, fields, "relation")}.`,
    },
  };
}

function depthInWords(depth: number): string {
  return depth === 0 ? "may not follow this relation" : `may follow this relation ${counted(depth, "level")} deep`;
}
