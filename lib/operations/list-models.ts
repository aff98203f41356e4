import type { ModelSummary } from "../wire/models.ts";
import { audited } from "./audited.ts";
import type { RunContext } from "./context.ts";
import { reachableModels } from "./describe/model-summary.ts";

export function listModels(context: RunContext): Promise<{ models: ModelSummary[] }> {
  return audited(context, { tool: "describe_schema", action: "describe" }, () => ({
    models: reachableModels(context),
  }));
}
