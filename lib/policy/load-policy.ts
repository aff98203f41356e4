import { createHash } from "node:crypto";
import { getOwn } from "../views/json.ts";
import type { Misfit } from "../wire/policy-history.ts";
import { buildAuditSettings } from "./audit-settings.ts";
import { buildModels } from "./build-models.ts";
import { buildRoles } from "./build-roles.ts";
import type { Catalogue } from "./catalogue.ts";
import { checkCode } from "./check-code.ts";
import { checkRules } from "./check-rules.ts";
import { decideModel } from "./decide-model.ts";
import { decideRelation } from "./decide-relation.ts";
import { WILDCARD } from "./document.ts";
import { findRenames } from "./drift/find-renames.ts";
import type { Outline } from "./drift/outline.ts";
import { Layers } from "./layers.ts";
import type { ProjectCode } from "./model-code.ts";
import { buildViews } from "./named-views/build-views.ts";
import { checkDefaultViews, decideDefaultViews } from "./named-views/default-views.ts";
import type { Model, ModelAccess, Policy, PolicySource, RelationAccess, Role } from "./policy.ts";
import { PolicyFile } from "./policy-file.ts";
import { reasonsOf } from "./reasons/reasons.ts";
import { remembered } from "./remembered.ts";
import { checkTools } from "./role-tools.ts";

/** Long enough for a request for approval to outlast a weekend. */
const DEFAULT_EXPIRY_HOURS = 72;

export function versionOf({ text }: PolicySource): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/**
 * Checks a policy against a database's catalogue, and throws a `PolicyError` that lists what is wrong.
 * Given the outline of a schema that it once fitted, a rule that no longer fits closes its model instead.
 */
export function loadPolicy(source: PolicySource, catalogue: Catalogue, code?: ProjectCode, last?: Outline): Policy {
  const file = new PolicyFile(source);
  const misfits: Misfit[] = [];
  if (last) file.misfits = misfits;
  const models = buildModels(file, catalogue, code?.models ?? {});
  if (code) checkCode(file, code, models);
  const roles = buildRoles(file);
  // A model that failed to resolve would be reported again under each role that names it.
  file.throwFaults();
  checkRules(file, models);
  checkTools(file, models, code);
  const audit = buildAuditSettings(file, models);
  const viewsOf = buildViews(file, models, code);
  checkDefaultViews(file, models, viewsOf);
  file.throwFaults();
  if (last) misfits.push(...findRenames(file, models, last, misfits));
  const closed = new Set(misfits.map(({ model }) => model).filter((model) => model !== WILDCARD));

  const accessOf = remembered((role: Role) =>
    remembered((model: Model) => (closed.has(model.name) ? undefined : decideModel(file, role, model))),
  );
  return {
    version: versionOf(source),
    source,
    models,
    roles,
    audit,
    reasons: reasonsOf(file),
    approvals: { expire_after_hours: file.document.approvals?.expire_after_hours ?? DEFAULT_EXPIRY_HOURS },
    misfits,
    closed,
    isClosedTo(role, model) {
      // A table that has never been open may be one that the role was kept from under its old name.
      if (!closed.has(model) || !getOwn(last?.models ?? {}, model)) return false;
      const layers = Layers.forModel(file, role, model);
      return layers.top() !== undefined && layers.get("allowed")?.value !== false;
    },
    accessTo(roleName, modelName) {
      const role = roles.get(roleName);
      const model = models.get(modelName);
      return role && model && accessOf(role)(model);
    },
    relationsOf: remembered((access: ModelAccess) => {
      const decided = [...access.model.relations].map(([name, relation]): [string, RelationAccess] => [
        name,
        decideRelation(file, access, relation, accessOf(access.role)(relation.target)),
      ]);
      return new Map(decided);
    }),
    viewsOf,
    defaultViewsOf: remembered((access: ModelAccess) => decideDefaultViews(file, viewsOf, access)),
    protectedFields: remembered((model: Model) => {
      if (closed.has(model.name)) return new Set(model.fieldSettings.keys());
      const fields = [...roles.values()].flatMap((role) => [...(accessOf(role)(model)?.fields.values() ?? [])]);
      return new Set(fields.filter((field) => field.action !== "allow").map((field) => field.name));
    }),
  };
}
