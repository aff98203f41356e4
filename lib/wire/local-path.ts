const ANY_ORIGIN = "http://louver.invalid";

/** Where to go after signing in. Anyone can write `next` into a link, so what leads off this site becomes the home page. */
export function localPath(next: unknown): string {
  if (typeof next !== "string" || !next.startsWith("/")) return "/";
  // Parsed as a browser would: it drops tabs, reads `\` as `/`, and resolves `/.//host` to `//host`.
  const url = URL.parse(next, ANY_ORIGIN);
  if (url?.origin !== ANY_ORIGIN || url.pathname.startsWith("//")) return "/";
  return url.pathname + url.search + url.hash;
}
