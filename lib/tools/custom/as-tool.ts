import { type Batch, batchOf } from "../../operations/approvals/batch.ts";
import { type BatchCall, runBatch } from "../../operations/approvals/run-batch.ts";
import { audited } from "../../operations/audited.ts";
import type { RunContext } from "../../operations/context.ts";
import { REQUEST_LIMITS } from "../../operations/requests.ts";
import { describeForLog } from "../../operations/safe-errors.ts";
import { inUnitOfWork, type RunStep } from "../../operations/unit-of-work.ts";
import type { JsonObject, JsonValue } from "../../views/json.ts";
import { parseJson, stringifyJson } from "../../views/json-text.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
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
  const keyParameter = keyParameterOf(definition);
  return { name, description, parameters, model, keyParameter, readOnly, destructive, builtIn: false, run };
}

function keyParameterOf({ model, keyParameter = "id", parameters }: AnyToolDefinition): string | undefined {
  return model !== undefined && Object.hasOwn(parameters.shape, keyParameter) ? keyParameter : undefined;
}

function recordOf(tool: AnyToolDefinition, args: Record<string, unknown>): BatchCall["record"] {
  const key = args[keyParameterOf(tool) ?? ""];
  const isKey = typeof key === "string" || typeof key === "number";
  return tool.model !== undefined && isKey ? { model: tool.model, key: String(key) } : undefined;
}

async function runCustomTool(
  context: RunContext,
  tool: AnyToolDefinition,
  input: unknown,
  services: object,
): Promise<JsonValue | ApprovalReply> {
  const { name, readOnly = false, timeoutMs = DEFAULT_TIMEOUT_MS } = tool;
  const { principal, role, requestId, traceId } = context;
  let pending: Effect[] = [];
  let effects: Effect[] = [];
  const inputs = { arguments: argumentsForLog(tool, input, context.policy) };
  const operation = {
    tool: name,
    action: readOnly ? "read" : "tool",
    inputs,
    keepsMessages: false,
    isRepeatable: tool.repeatable ?? false,
  } as const;

  const data = await audited(context, operation, async (trail, commit) => {
    const args = await parseArguments(tool, input);
    const reason = typeof args.reason === "string" ? args.reason : undefined;
    trail.entry.reason = reason?.trim().slice(0, REQUEST_LIMITS.reason) || null;
    const execute = async (runStep: RunStep, batch?: Batch): Promise<JsonValue> => {
      pending = [];
      const toolContext: ToolContext<object> = {
        tools: bindSteps(runStep, { readOnly, reason }),
        // A copy, or the tool could widen the scopes that its own steps run under.
        principal: structuredClone(principal),
        role,
        requestId,
        traceId,
        services,
        afterCommit: (effect) => void pending.push(effect),
        askForApproval(why) {
          if (!batch) throw new LouverError("WRITE_DISABLED", "This tool is read-only, so it can't ask for approval.");
          batch.why = String(why).slice(0, REQUEST_LIMITS.reason);
        },
      };
      const result = await withinTime(timeoutMs, async () => tool.execute(args as never, toolContext as never));
      // Before the commit, so that a result which can't be sent undoes the work.
      return parseJson(stringifyJson(result ?? null));
    };
    const thenEffects = (result: JsonValue): JsonValue => {
      effects = pending;
      return result;
    };
    if (readOnly) return execute((step) => step({ ...context, onRecorded: undefined })).then(thenEffects);
    const call = { tool: name, arguments: input as JsonObject, reason, record: recordOf(tool, args) };
    return runBatch({ context, trail, commit }, call, (batched, commitBatch) =>
      inUnitOfWork(batched, commitBatch, (runStep) => execute(runStep, batchOf(batched))).then(thenEffects),
    );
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
  const operation = { tool: name, action: "side_effect", keepsMessages: false, isRepeatable: false } as const;
  await audited({ ...context, onRecorded: undefined }, operation, () =>
    withinTime(DEFAULT_TIMEOUT_MS, async () => effect()),
  ).catch((error: unknown) =>
    context.services.logger.error(
      { request_id: context.requestId, tool: name, ...describeForLog(error) },
      "A tool's side effect failed",
    ),
  );
}
