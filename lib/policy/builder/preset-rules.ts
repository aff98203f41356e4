// What a preset requires. None of it needs a catalogue: a role reaches only the models that it lists.
import { lineageOf } from "../build-roles.ts";
import { WILDCARD } from "../document.ts";
import { Layers } from "../layers.ts";
import type { PolicyFile } from "../policy-file.ts";
import type { PresetName } from "./presets.ts";
import type { Section } from "./section.ts";

/** Whichever entry allows a write also requires its reason, so no merge of entries can part the two. */
export function withReasonsRequired(document: Section): Section {
  const copy = document.copy();
  const entries = copy.entriesUnder("roles").flatMap((role) => role.entriesUnder("models"));
  for (const entry of entries) {
    const writes = entry.has("write_policy") ? entry.at("write_policy") : undefined;
    if (writes && !writes.has("require_reason")) writes.set("require_reason", true);
  }
  return copy;
}

export function checkReasons(file: PolicyFile, preset: PresetName): void {
  for (const [role, { models }] of file.document.roles ?? []) {
    for (const [model, rule] of models ?? []) {
      if (rule.write_policy?.require_reason !== false) continue;
      const path = ["roles", role, "models", model, "write_policy", "require_reason"];
      file.fault(path, `The ${preset} preset requires a reason for every write.`);
    }
  }
}

/** `exemptions` holds, by role, the models that it exempts. They are inherited as rules are. */
export function checkTenantScopes(
  file: PolicyFile,
  preset: PresetName,
  exemptions: ReadonlyMap<string, ReadonlySet<string>>,
): void {
  for (const role of file.document.roles?.keys() ?? []) {
    const lineage = lineageOf(file, role);
    const listed = new Set(lineage.flatMap((name) => [...(file.document.roles?.get(name)?.models?.keys() ?? [])]));
    const exempted = new Set(lineage.flatMap((name) => [...(exemptions.get(name) ?? [])]));
    for (const model of exempted.has(WILDCARD) ? [] : listed) {
      const layers = Layers.forModel(file, role, model);
      const scopes = layers.within("scoping").each();
      const isScoped = scopes.some(([, scope]) => scope.value === "principal.tenant_id");
      if (isScoped || exempted.has(model) || layers.get("allowed")?.value === false) continue;
      file.fault(
        ["roles", role, "models", model],
        `The ${preset} preset requires a tenant scope, and the ${role} role has none on "${model}". ` +
          "Call scopeByTenant(), or exemptFromTenantScope() if every tenant may share its rows.",
      );
    }
  }
}
