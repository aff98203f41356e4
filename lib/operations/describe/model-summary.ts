import type { ModelAccess } from "../../policy/policy.ts";
import type { ModelSummary } from "../../wire/models.ts";
import type { RunContext } from "../context.ts";

export function modelSummary({ model, writes, requireReason }: ModelAccess): ModelSummary {
  return {
    name: model.name,
    label: model.label,
    description: model.description,
    kind: model.table.kind,
    read_only_reason: model.readOnlyReason,
    permissions: {
      create: writes.create.permission,
      update: writes.update.permission,
      delete: writes.delete.permission,
    },
    require_reason: requireReason,
  };
}

/** The models that the role reaches, by label. In a preview, those that both roles do. */
export function reachableModels({ policy, role, previewing }: RunContext): ModelSummary[] {
  return [...policy.models.keys()]
    .flatMap((name) => (policy.accessTo(role, name) && policy.accessTo(previewing?.role ?? role, name)) ?? [])
    .map(modelSummary)
    .sort((left, right) => left.label.localeCompare(right.label, "en"));
}
