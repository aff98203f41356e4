import type { IncomingMessage } from "node:http";
import { assertSameOrigin } from "../auth/origin.ts";
import { webHeaders } from "../http/web-bridge.ts";

const FORWARDED = /^(?:x-forwarded-.*|forwarded|x-real-ip)$/;

/**
 * Next.js believes forwarded headers from anyone, so it gets none. It runs a server action only if `Origin` matches
 * `X-Forwarded-Host`, so that one is written here, for an origin that has passed Louver's own check.
 */
export function vetPageRequest(request: IncomingMessage, publicUrl: string): void {
  const { headers, method } = request;
  for (const name of Object.keys(headers)) if (FORWARDED.test(name)) delete headers[name];
  if (method === "GET" || method === "HEAD") return;
  assertSameOrigin(webHeaders(request), publicUrl);
  if (headers.origin) headers["x-forwarded-host"] = new URL(headers.origin).host;
}
