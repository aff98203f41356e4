import type { IncomingMessage } from "node:http";

/** The socket's peer. Forwarded headers are not read: any client can write them. */
export function clientAddress(request: IncomingMessage): string {
  // A socket that has already closed has none. Such requests share one count, so hanging up early evades nothing.
  return request.socket.remoteAddress ?? "unknown";
}
