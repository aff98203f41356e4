import { createHash } from "node:crypto";
import { buildAuditSettings } from "./audit-settings.ts";
import { buildModels } from "./build-models.ts";
import { buildRoles } from "./build-roles.ts";
import type { Catalogue } from "./catalogue.ts";
import { checkCode } from "./check-code.ts";
import { checkRules } from "./check-rules.ts";
import { decideModel } from "./decide-model.ts";
import { decideRelation } from "./decide-relation.ts";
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

/** Checks a policy against a database's catalogue, and throws a `PolicyError` that lists what is wrong. */
export function loadPolicy(source: PolicySource, catalogue: Catalogue, code?: ProjectCode): Policy {
  const file = new PolicyFile(source);
  const models = buildModels(file, catalogue, code?.models ?? {});
  if (code) checkCode(code, models);
  const roles = buildRoles(file);
  // A model that failed to resolve would be reported again under each role that names it.
  file.throwFaults();
  checkRules(file, models);
  checkTools(file, models, code);
  const audit = buildAuditSettings(file, models);
  const viewsOf = buildViews(file, models, code);
  checkDefaultViews(file, models, viewsOf);
  file.throwFaults();

  const accessOf = remembered((role: Role) => remembered((model: Model) => decideModel(file, role, model)));
  return {
    version: createHash("sha256").update(source.text).digest("hex").slice(0, 16),
    source,
    models,
    roles,
    audit,
    reasons: reasonsOf(file),
    approvals: { expire_after_hours: file.document.approvals?.expire_after_hours ?? DEFAULT_EXPIRY_HOURS },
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
      const fields = [...roles.values()].flatMap((role) => [...(accessOf(role)(model)?.fields.values() ?? [])]);
      return new Set(fields.filter((field) => field.action !== "allow").map((field) => field.name));
    }),
  };
}
