import { randomBytes } from "node:crypto";
import { CLOSED_POLICY } from "../http/security-headers.ts";

/** A Content-Security-Policy for one page, with a nonce of its own. */
export function pagePolicy(isDevelopment: boolean): string {
  const nonce = `'nonce-${randomBytes(16).toString("base64")}'`;
  return [
    CLOSED_POLICY,
    // From source, React rebuilds the server's stack traces with eval, and Next.js's overlay has styles with no nonce.
    `script-src 'self' ${nonce}${isDevelopment ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${isDevelopment ? "'unsafe-inline'" : nonce}`,
    // React renders `style` props as attributes, which can carry no nonce.
    "style-src-attr 'unsafe-inline'",
    // The editor draws its marks with data URLs.
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
  ].join("; ");
}
