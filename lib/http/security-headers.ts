import type { ServerResponse } from "node:http";

/** Lets nothing load or run. A page's policy adds what it needs to this. */
export const CLOSED_POLICY = "default-src 'none'; frame-ancestors 'none'; base-uri 'none'; form-action 'self'";

/** On every reply, pages included. */
export const SECURITY_HEADERS: ReadonlyMap<string, string> = new Map([
  ["X-Content-Type-Options", "nosniff"],
  ["Content-Security-Policy", CLOSED_POLICY],
  ["X-Frame-Options", "DENY"],
  // A console's URLs hold keys and filter values. `no-referrer` would also blank the Origin of its own writes.
  ["Referrer-Policy", "same-origin"],
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["Permissions-Policy", "camera=(), microphone=(), geolocation=(), payment=(), usb=()"],
]);

export function setSecurityHeaders(response: ServerResponse): void {
  for (const [name, value] of SECURITY_HEADERS) response.setHeader(name, value);
}

/** The headers that browsers take only over HTTPS. HSTS leaves out subdomains, which are not Louver's to decide for. */
export function setHttpsHeaders(response: ServerResponse): void {
  response.setHeader("Strict-Transport-Security", "max-age=31536000");
  response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
}
