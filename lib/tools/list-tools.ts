import { audited } from "../operations/audited.ts";
import type { RunContext } from "../operations/context.ts";
import type { ToolDescription } from "../wire/tools.ts";
import { mayRun } from "./may-run.ts";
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
  const allowed = registryOf(context.services)
    .list()
    .filter((tool) => mayRun(context, tool));
  const runsCustomWrites = allowed.some(({ builtIn, readOnly }) => !builtIn && !readOnly);
  return allowed.filter((tool) => tool.isUsefulWith?.(models, runsCustomWrites) ?? true);
}
