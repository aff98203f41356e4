import { BUILT_IN_TOOL_NAMES } from "../wire/tools.ts";
import { partAt, wholePart } from "./parts/part.ts";
import type { FieldAccess, Model, Policy, Relation } from "./policy.ts";

/** Whether some role needs approval to change, delete or reveal from a record of the model, or runs a tool that may ask. */
export function takesRequests(policy: Policy, model: string): boolean {
  return [...policy.roles.keys()].some((role) => {
    const access = policy.accessTo(role, model);
    if (!access) return false;
    if (access.role.tools.some((tool) => !BUILT_IN_TOOL_NAMES.includes(tool))) return true;
    const writes = [access.writes.update.permission, access.writes.delete.permission];
    if (access.writes.delete.permission === "allow")
      for (const { name } of reachedByDelete(access.model)) {
        const reached = policy.accessTo(role, name)?.writes;
        if (reached) writes.push(reached.update.permission, reached.delete.permission);
      }
    return writes.includes("require_approval") || [...access.fields.values()].some(revealNeedsApproval);
  });
}

/** Whether the database deletes or changes the related rows when their parent goes. */
export function followsDelete({ kind, foreignKey }: Relation): boolean {
  return kind === "to_many" && foreignKey.onDelete !== "restrict";
}

function reachedByDelete(model: Model): Set<Model> {
  const reached = new Set([model]);
  for (const { relations } of reached)
    for (const relation of relations.values()) if (followsDelete(relation)) reached.add(relation.target);
  return reached;
}

function revealNeedsApproval(field: FieldAccess): boolean {
  const paths = [[], ...(field.parts?.named ?? [])];
  return paths.some((path) => partAt(wholePart(field), path).reveal === "require_approval");
}
