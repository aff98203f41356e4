import type { IncomingMessage, ServerResponse } from "node:http";
import type { PrometheusMetrics } from "../observe/prometheus.ts";
import { LouverError } from "../wire/errors.ts";

/** Asks nothing of the database, so that it still answers during an outage. */
export async function answerMetrics(
  metrics: PrometheusMetrics,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1] ?? "";
  if (!metrics.accepts(token)) throw new LouverError("UNAUTHENTICATED", "Send the metrics token as a Bearer token.");
  const { contentType, text } = await metrics.render();
  response.writeHead(200, { "Content-Type": contentType, "Content-Length": Buffer.byteLength(text) }).end(text);
}
