import { audited } from "../operations/audited.ts";
import type { RunContext } from "../operations/context.ts";
import { modelClosed } from "../operations/grant.ts";
import { toLouverError } from "../operations/safe-errors.ts";
import { mayRunTool } from "../policy/role-tools.ts";
import type { JsonValue } from "../views/json.ts";
import { errorBody, LouverError } from "../wire/errors.ts";
import type { ToolResult } from "../wire/tools.ts";
import { withAdvice } from "./advice.ts";
import { offeredTools } from "./list-tools.ts";
import { mayRun } from "./may-run.ts";
import { registryOf } from "./registry.ts";

/** Runs a tool by name. A refusal or a failure is a result too, and is never thrown. */
export async function callTool(context: RunContext, name: string, args: unknown = {}): Promise<ToolResult> {
  // An operation's own record is the last that it stores.
  let audit_id: string | null = null;
  const onRecorded = (id: string): void => {
    audit_id = id;
  };
  try {
    const data = await runTool({ ...context, onRecorded }, name, args);
    return { success: true, data: (data ?? null) as JsonValue, error: null, audit_id };
  } catch (error) {
    return {
      success: false,
      data: null,
      error: withAdvice(context, { name, args }, errorBody(toLouverError(context, error))),
      audit_id,
    };
  }
}

function runTool(context: RunContext, name: string, args: unknown): Promise<unknown> {
  const tool = registryOf(context.services).get(name);
  if (tool && mayRun(context, tool)) return tool.run(context, args);
  // One that the role may not run is refused like one that does not exist.
  return audited(context, { tool: tool?.name ?? "unknown_tool", action: "tool" }, () => {
    const role = context.policy.roles.get(context.role);
    if (tool?.model && role && mayRunTool(role, tool.name) && context.policy.isClosedTo(role.name, tool.model))
      throw modelClosed(tool.model);
    const available = offeredTools(context).map((offered) => offered.name);
    throw new LouverError("FORBIDDEN", `The ${context.role} role has no such tool. It has: ${available.join(", ")}.`);
  });
}
