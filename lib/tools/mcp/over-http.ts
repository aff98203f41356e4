import { createMcpHandler } from "@modelcontextprotocol/server";
import type { RunContext } from "../../operations/context.ts";
import { createMcpServer } from "./mcp-server.ts";

/** Answers one message of an admitted caller. Nothing outlives the reply, so any process can take the next. */
export function answerMessage(context: RunContext, headers: Headers, message: unknown): Promise<Response> {
  // A subscription would hold a stream open past the check of its token.
  const handler = createMcpHandler(() => createMcpServer(context.services, () => context), { maxSubscriptions: 0 });
  return handler.fetch(new Request("http://localhost/api/mcp", { method: "POST", headers }), { parsedBody: message });
}
