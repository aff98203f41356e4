// Louver's tools and their results, in the protocol's shapes.

import type { CallToolResult, Tool } from "@modelcontextprotocol/server";
import { stringifyJson } from "../../views/json-text.ts";
import type { ToolDescription, ToolResult } from "../../wire/tools.ts";
import { withPlainNumbers } from "../plain-numbers.ts";

export function toMcpTool({
  name,
  description,
  input_schema,
  built_in,
  read_only,
  destructive,
}: ToolDescription): Tool {
  return {
    name,
    description,
    inputSchema: { ...(withPlainNumbers(input_schema) as object), type: "object" },
    // A custom tool may call a service, and the protocol's default says so.
    annotations: { readOnlyHint: read_only, destructiveHint: destructive, ...(built_in && { openWorldHint: false }) },
  };
}

/** A refusal is a result too, and not a protocol error, so that the model reads it and can try again. */
export function toMcpResult(result: ToolResult): CallToolResult {
  return {
    content: [{ type: "text", text: stringifyJson(result) }],
    structuredContent: withPlainNumbers(result) as Record<string, unknown>,
    isError: !result.success,
  };
}
