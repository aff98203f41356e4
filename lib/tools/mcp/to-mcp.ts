// Louver's tools and their results, in the protocol's shapes.
import type { CallToolResult, Tool } from "@modelcontextprotocol/server";
import { isExactNumber } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { ToolDescription, ToolResult } from "../../wire/tools.ts";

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

/** Clients read this part with `JSON.parse`, so a number that it would round goes as a string. */
function withPlainNumbers(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withPlainNumbers);
  if (!isExactNumber(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withPlainNumbers(inner)]));
  }
  const number = Number(value.text);
  return significantDigits(String(number)) === significantDigits(value.text) ? number : value.text;
}

function significantDigits(text: string): string {
  const digits = text.replace(/e.*|[-.]/gi, "").replace(/^0+/, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end -= 1;
  return digits.slice(0, end);
}
