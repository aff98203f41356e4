// What programs and agents receive: the OpenAPI document, and MCP's replies as they go on the wire.
import { describeApi } from "../../lib/http/openapi/describe-api.ts";
import { ROUTES } from "../../lib/http/routes.ts";
import { answerMessage } from "../../lib/tools/mcp/over-http.ts";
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
