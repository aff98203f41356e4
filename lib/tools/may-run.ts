import type { RunContext } from "../operations/context.ts";
import { mayRunTool } from "../policy/role-tools.ts";
import type { Tool } from "./tool.ts";

/** In a preview, both roles must. A tool on a model that the role can't reach would name that model. */
export function mayRun({ policy, role, previewing }: RunContext, { name, model }: Tool): boolean {
  return [role, previewing?.role ?? role].every((each) => {
    const decided = policy.roles.get(each);
    return (
      decided !== undefined &&
      mayRunTool(decided, name) &&
      (model === undefined || policy.accessTo(each, model) !== undefined)
    );
  });
}
