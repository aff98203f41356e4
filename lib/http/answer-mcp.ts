import type { IncomingMessage, ServerResponse } from "node:http";
import { IdempotencyKey } from "../operations/idempotency/idempotency-key.ts";
import { readMessage } from "../tools/mcp/read-message.ts";
import { isJsonObject, type JsonObject, type JsonValue } from "../views/json.ts";
import { admit, type Gate, type Gatekeepers } from "./admit.ts";
import { readIdempotencyKey } from "./idempotency-header.ts";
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
  const { context, request: sent } = await admit(parts, gate, async () => ({
    key: readIdempotencyKey(headers),
    message: readMessage(await readJsonBodyText(request)),
  }));
  const call = toolCallIn(sent.message);
  const idempotencyKey = sent.key && call ? new IdempotencyKey(context, sent.key, call) : undefined;
  // Most servers never get such a request, and so never load the SDK.
  const { answerMessage } = await import("../tools/mcp/over-http.ts");
  await sendWebResponse(response, await answerMessage({ ...context, idempotencyKey }, headers, sent.message));
}

/** Without the message's id, which a retry need not repeat. */
function toolCallIn({ method, params }: JsonObject): JsonValue | undefined {
  if (method !== "tools/call" || !isJsonObject(params)) return undefined;
  return [method, params.name ?? null, params.arguments ?? {}];
}
