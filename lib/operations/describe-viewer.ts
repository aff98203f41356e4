import type { Viewer } from "../wire/viewer.ts";
import { audited } from "./audited.ts";
import type { RunContext } from "./context.ts";
import { reachableModels } from "./describe/model-summary.ts";
import { sectionsOf, tenantOf } from "./preview/under-preview.ts";

/** What the console's frame shows on every page. It reads no records, and so is not audited. */
export function describeViewer(context: RunContext): Viewer {
  const { principal, policy, role } = context;
  const acting = principal.roles.includes(role) ? policy.roles.get(role) : undefined;
  const sections = acting ? sectionsOf(context) : [];
  return {
    email: principal.email,
    tenant_id: tenantOf(context),
    role,
    roles: principal.roles.map((name) => ({ name, description: policy.roles.get(name)?.description })),
    sections,
    models: acting ? reachableModels(context) : [],
    policy_fault: sections.includes("policy") ? context.services.policies.fault() : undefined,
    schema_misfits: sections.includes("policy") && policy.misfits.length > 0 ? policy.misfits : undefined,
  };
}

/** The same for a program, which is refused a role that it does not hold. */
export function describeCaller(context: RunContext): Promise<Viewer> {
  return audited(context, { tool: "describe_schema", action: "describe" }, () => describeViewer(context));
}
