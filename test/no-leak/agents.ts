// What programs and agents receive: the OpenAPI document, MCP's replies as they go on the wire, and LangChain's tools.

import { describeApi } from "../../lib/http/openapi/describe-api.ts";
import { ROUTES } from "../../lib/http/routes.ts";
import { asLangChainTools } from "../../lib/tools/langchain/index.ts";
import { answerMessage } from "../../lib/tools/mcp/over-http.ts";
import { toolsetOn } from "../../lib/tools/toolset.ts";
import { LouverError } from "../../lib/wire/errors.ts";

const HEADERS = new Headers({ "Content-Type": "application/json", Accept: "application/json, text/event-stream" });

export const openApiOf = ({ subject }) => describeApi(subject, ROUTES);

export async function overMcp(context, method: string, params: object = {}) {
  const reply = await answerMessage(context, HEADERS, { jsonrpc: "2.0", id: 1, method, params });
  // A cursor is sealed afresh each time, and here it is also inside a text.
  const text = (await reply.text()).replace(/(next_cursor\\?":\\?")[^"\\]*/g, "$1");
  const { result, error } = JSON.parse(/^data: (.*)$/m.exec(text)[1]);
  if (error) throw new Error(error.message);
  if (result.isError) throw new LouverError(result.structuredContent.error.code, JSON.stringify(result));
  return result;
}

/** What a chat model is offered, and the message that it gets from one call. */
export async function overLangChain({ services, policy, principal, role }, name: string, args: object) {
  const toolset = toolsetOn({ ...services, currentPolicy: () => policy }, async () => undefined);
  const tools = await asLangChainTools(toolset, { principal, role });
  const tool = tools.find((each) => each.name === name);
  if (!tool) throw new LouverError("FORBIDDEN", tools.map((each) => each.name).join());
  const { content, artifact } = await tool.invoke({ type: "tool_call", id: "call", name, args });
  if (!artifact.success) throw new LouverError(artifact.error.code, content);
  const offered = tools.map(({ name, description, schema }) => ({ name, description, schema }));
  return { offered, artifact, content: content.replace(/("next_cursor":")[^"]*/, "$1") };
}
