import { audited } from "../../operations/audited.ts";
import type { RunContext } from "../../operations/context.ts";
import { REQUEST_LIMITS } from "../../operations/requests.ts";
import { describeForLog } from "../../operations/safe-errors.ts";
import { inUnitOfWork, type RunStep } from "../../operations/unit-of-work.ts";
import type { JsonValue } from "../../views/json.ts";
import { parseJson, stringifyJson } from "../../views/json-text.ts";
import { LouverError, SetupError } from "../../wire/errors.ts";
import type { Tool } from "../tool.ts";
import { argumentsForLog, parseArguments } from "./arguments.ts";
import { bindSteps } from "./bind-steps.ts";
import { type AnyToolDefinition, type ToolContext, toolFaults } from "./define-tool.ts";

const DEFAULT_TIMEOUT_MS = 10_000;

type Effect = () => unknown;

export function asTool(definition: AnyToolDefinition, services: object): Tool {
  const [fault] = toolFaults(definition, "A tool");
  if (fault) throw new SetupError(fault);
  const { name, description, parameters, model, readOnly = false, destructive = !readOnly } = definition;
  const run: Tool["run"] = (context, args) => runCustomTool(context, definition, args, services);
  return { name, description, parameters, model, readOnly, destructive, builtIn: false, run };
}

async function runCustomTool(
  context: RunContext,
  tool: AnyToolDefinition,
  input: unknown,
  services: object,
): Promise<JsonValue> {
  const { name, readOnly = false, timeoutMs = DEFAULT_TIMEOUT_MS } = tool;
  const { principal, role, requestId, traceId } = context;
  const effects: Effect[] = [];
  const inputs = { arguments: argumentsForLog(tool, input, context.policy) };
  const operation = { tool: name, action: readOnly ? "read" : "tool", inputs, keepsMessages: false } as const;

  const data = await audited(context, operation, async (trail, commit) => {
    const args = await parseArguments(tool, input);
    const reason = typeof args.reason === "string" ? args.reason : undefined;
    trail.entry.reason = reason?.trim().slice(0, REQUEST_LIMITS.reason) || null;
    const execute = async (runStep: RunStep): Promise<JsonValue> => {
      const toolContext: ToolContext<object> = {
        tools: bindSteps(runStep, { readOnly, reason }),
        // A copy, or the tool could widen the scopes that its own steps run under.
        principal: structuredClone(principal),
        role,
        requestId,
        traceId,
        services,
        afterCommit: (effect) => void effects.push(effect),
      };
      const result = await withinTime(timeoutMs, async () => tool.execute(args as never, toolContext as never));
      // Before the commit, so that a result which can't be sent undoes the work.
      return parseJson(stringifyJson(result ?? null));
    };
    return readOnly
      ? execute((step) => step({ ...context, onRecorded: undefined }))
      : inUnitOfWork(context, commit, execute);
  });
  for (const effect of effects) await runEffect(context, name, effect);
  return data;
}

function withinTime<Result>(timeoutMs: number, work: () => Promise<Result>): Promise<Result> {
  const message = `The tool ran longer than its ${timeoutMs} ms, and nothing was changed.`;
  return new Promise((resolve, reject) => {
    const details = { limit: "timeoutMs", allowed: timeoutMs };
    const timer = setTimeout(() => reject(new LouverError("QUERY_BUDGET_EXCEEDED", message, details)), timeoutMs);
    work()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** The work has committed, so a failed effect does not fail the call. It is logged and recorded. */
async function runEffect(context: RunContext, name: string, effect: Effect): Promise<void> {
  const operation = { tool: name, action: "side_effect", keepsMessages: false } as const;
  await audited({ ...context, onRecorded: undefined }, operation, () =>
    withinTime(DEFAULT_TIMEOUT_MS, async () => effect()),
  ).catch((error: unknown) =>
    context.services.logger.error(
      { request_id: context.requestId, tool: name, ...describeForLog(error) },
      "A tool's side effect failed",
    ),
  );
}
