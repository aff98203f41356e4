import { BaseChatModel, type BindToolsInput } from "@langchain/core/language_models/chat_models";
import { AIMessage } from "@langchain/core/messages";
import type { ChatResult } from "@langchain/core/outputs";
import { convertToOpenAITool } from "@langchain/core/utils/function_calling";

/** Words to say, or a tool to call. */
export type Line = string | { name: string; args: Record<string, unknown> };

/** Not a language model: it gives its lines in order, whatever it is asked. */
export class ScriptedModel extends BaseChatModel {
  /** The names of the tools that it was last offered. */
  offered: string[] = [];
  private readonly lines: Line[];

  constructor(lines: Line[]) {
    super({});
    this.lines = [...lines];
  }

  _llmType(): string {
    return "scripted";
  }

  override bindTools(tools: BindToolsInput[]): this {
    this.offered = tools.map((tool) => convertToOpenAITool(tool).function.name);
    return this;
  }

  async _generate(): Promise<ChatResult> {
    const line = this.lines.shift();
    if (line === undefined) throw new Error("The script has run out.");
    const message = new AIMessage(
      typeof line === "string" ? line : { content: "", tool_calls: [{ id: crypto.randomUUID(), ...line }] },
    );
    return { generations: [{ text: message.text, message }] };
  }
}
