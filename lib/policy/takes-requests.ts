import { BUILT_IN_TOOL_NAMES } from "../wire/tools.ts";
import { partAt, wholePart } from "./parts/part.ts";
import type { FieldAccess, Policy } from "./policy.ts";

/** Whether some role needs approval to change, delete or reveal from a record of the model, or runs a tool that may ask. */
export function takesRequests(policy: Policy, model: string): boolean {
  return [...policy.roles.keys()].some((role) => {
    const access = policy.accessTo(role, model);
    if (!access) return false;
    if (access.role.tools.some((tool) => !BUILT_IN_TOOL_NAMES.includes(tool))) return true;
    const writes = [access.writes.update.permission, access.writes.delete.permission];
    return writes.includes("require_approval") || [...access.fields.values()].some(revealNeedsApproval);
  });
}

function revealNeedsApproval(field: FieldAccess): boolean {
  const paths = [[], ...(field.parts?.named ?? [])];
  return paths.some((path) => partAt(wholePart(field), path).reveal === "require_approval");
}
