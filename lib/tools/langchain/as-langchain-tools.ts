import { ToolMessage } from "@langchain/core/messages";
import { StructuredTool, type ToolRunnableConfig } from "@langchain/core/tools";
import type { JsonSchema7Type } from "@langchain/core/utils/json_schema";
import { stringifyJson } from "../../views/json-text.ts";
import type { ToolDescription, ToolResult } from "../../wire/tools.ts";
import { withPlainNumbers } from "../plain-numbers.ts";
import type { ToolCaller, Toolset } from "../toolset.ts";

/**
 * The tools that the caller's role may use. Given a context, they always act as it. Otherwise each call acts as the
 * context in force at that call, so tools that are kept never carry one caller's rights to the next.
 */
export async function asLangChainTools(toolset: Toolset, context?: ToolCaller): Promise<StructuredTool[]> {
  const offered = await toolset.list(context);
  return offered.map((tool) => new LouverTool(tool, (args) => toolset.callLimited(tool.name, args, context)));
}

type Run = (args: unknown) => Promise<ToolResult>;

class LouverTool extends StructuredTool {
  readonly name: string;
  readonly description: string;
  readonly schema: JsonSchema7Type;
  private readonly run: Run;

  constructor({ name, description, input_schema, read_only, destructive }: ToolDescription, run: Run) {
    // Streamed events take the tool's name from `runName`.
    super({ metadata: { read_only, destructive }, defaultConfig: { runName: name } });
    this.name = name;
    this.description = description;
    this.schema = withPlainNumbers(input_schema) as JsonSchema7Type;
    this.run = run;
  }

  /** LangChain would refuse bad arguments itself, with no audit record and no advice, so its check gets no rules. */
  override call: StructuredTool["call"] = (input, config, tags) => {
    const unchecked: StructuredTool = Object.create(this, { schema: { value: {} } });
    return StructuredTool.prototype.call.call(unchecked, input, config, tags) as never;
  };

  protected async _call(args: unknown, _manager: unknown, config?: ToolRunnableConfig): Promise<ToolMessage | string> {
    config?.signal?.throwIfAborted();
    const result = await this.run(args);
    const content = stringifyJson(result);
    const id = config?.toolCall?.id;
    if (!id) return content;
    const status = result.success ? "success" : "error";
    return new ToolMessage({ tool_call_id: id, name: this.name, status, content, artifact: withPlainNumbers(result) });
  }
}
