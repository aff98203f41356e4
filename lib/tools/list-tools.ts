import { audited } from "../operations/audited.ts";
import type { RunContext } from "../operations/context.ts";
import { mayRunTool } from "../policy/role-tools.ts";
import type { ToolDescription } from "../wire/tools.ts";
import { describeTool, registryOf } from "./registry.ts";
import type { Tool } from "./tool.ts";

export function listTools(context: RunContext): Promise<{ tools: ToolDescription[] }> {
  return audited(context, { tool: "describe_tools", action: "describe" }, () => ({
    tools: offeredTools(context).map(describeTool),
  }));
}

/** The tools that the role may run and has a use for. */
export function offeredTools(context: RunContext): Tool[] {
  const { policy, role, previewing } = context;
  const models = [...policy.models.keys()].flatMap((name) => policy.accessTo(previewing?.role ?? role, name) ?? []);
  return registryOf(context.services)
    .list()
    .filter((tool) => mayRun(context, tool) && (tool.isUsefulWith?.(models) ?? true));
}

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
