import type { IncomingMessage, ServerResponse } from "node:http";
import { readMessage } from "../tools/mcp/read-message.ts";
import { admit, type Gate, type Gatekeepers } from "./admit.ts";
import { readJsonBodyText } from "./read-body.ts";
import { sendWebResponse, webHeaders } from "./web-bridge.ts";

/** Answers `POST /api/mcp`. */
export async function answerMcp(
  parts: Gatekeepers,
  { request, response, requestId }: { request: IncomingMessage; response: ServerResponse; requestId: string },
): Promise<void> {
  const headers = webHeaders(request);
  // Only a token counts here, so no page can speak through a visitor's sign-in.
  headers.delete("cookie");
  const inputs = { route: "POST /api/mcp" };
  const gate: Gate = { headers, requestId, origin: "same", tool: "mcp", action: "tool", inputs };
  const admitted = await admit(parts, gate, async () => readMessage(await readJsonBodyText(request)));
  // Most servers never get such a request, and so never load the SDK.
  const { answerMessage } = await import("../tools/mcp/over-http.ts");
  await sendWebResponse(response, await answerMessage(admitted.context, headers, admitted.request));
}
