import type { IncomingMessage } from "node:http";
import { type BlockList, isIP, isIPv6 } from "node:net";

/** How many proxies every request passes through, or the addresses that they have. */
export type TrustedProxies = number | BlockList;

/**
 * The socket's peer, unless that is a trusted proxy. Each proxy appends its own peer to `X-Forwarded-For`, so the list
 * is read from its end: whatever stands before the first stranger is that stranger's own writing.
 */
export function clientAddress(request: IncomingMessage, proxies: TrustedProxies = 0): string {
  // A socket that has already closed has none. Such requests share one count, so hanging up early evades nothing.
  let address = request.socket.remoteAddress ?? "unknown";
  const entries = String(request.headers["x-forwarded-for"] ?? "").split(",");
  for (const [hop, entry] of entries.reverse().entries()) {
    const forwarded = withoutPort(entry.trim());
    if (!isTrusted(proxies, address, hop) || !isIP(forwarded)) break;
    address = forwarded;
  }
  return address;
}

function isTrusted(proxies: TrustedProxies, address: string, hop: number): boolean {
  return typeof proxies === "number" ? hop < proxies : proxies.check(address, isIPv6(address) ? "ipv6" : "ipv4");
}

/** Some load balancers write `192.0.2.1:5678` and `[2001:db8::1]:5678`. */
function withoutPort(entry: string): string {
  const match = /^(?:\[(.+)\](?::\d+)?|([\d.]+):\d+)$/.exec(entry);
  return match?.[1] ?? match?.[2] ?? entry;
}
