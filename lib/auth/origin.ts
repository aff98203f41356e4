import { LouverError } from "../wire/errors.ts";

/**
 * Refuses a request that a browser sent for another site. `SameSite` is not enough: it counts other ports and sibling
 * subdomains as the same site. Browsers put `Origin` on every write, so a request with neither header is a script's own.
 */
export function assertSameOrigin(headers: Headers, publicUrl: string): void {
  const origin = headers.get("origin");
  const site = headers.get("sec-fetch-site");
  if (site !== null && site !== "same-origin" && site !== "none") {
    throw new LouverError("FORBIDDEN", "This request came from another site, so Louver refused it.");
  }
  if (origin !== null && !isOwnOrigin(origin, headers.get("host"), publicUrl)) {
    throw new LouverError(
      "FORBIDDEN",
      "This request came from another address than Louver's own. Behind a proxy, set LOUVER_PUBLIC_URL.",
    );
  }
}

function isOwnOrigin(origin: string, host: string | null, publicUrl: string): boolean {
  const sender = URL.parse(origin);
  if (!sender) return false;
  const published = new URL(publicUrl);
  // `Host` has no scheme. Where the public URL gives one, a plain-HTTP page of the same name is another site.
  if (sender.host === published.host) return sender.origin === published.origin;
  return host !== null && sender.host === URL.parse(`${sender.protocol}//${host}`)?.host;
}

/** Whether the browser reaches Louver over HTTPS, which a proxy in front of it may have ended. */
export function isHttps(headers: Headers, publicUrl: string): boolean {
  return URL.parse(headers.get("origin") ?? publicUrl)?.protocol === "https:";
}

/** A name that merely resolves to loopback does not count: any site can point its own name there. */
export function isLoopbackHost(headers: Headers): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i.test(headers.get("host") ?? "");
}
