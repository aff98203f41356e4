// In this order, since Edge also calls itself Chrome, Chrome Safari, and Android Linux.
const BROWSERS = Object.entries({
  Edge: /Edg\w*\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
});
const SYSTEMS = Object.entries({
  iOS: /iPhone|iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  Linux: /Linux/,
});

/** Enough to tell one person's sign-ins apart. */
export function browserName(userAgent: string | null): string {
  if (!userAgent) return "Unknown browser";
  const [browser, system] = [BROWSERS, SYSTEMS].map((names) => names.find(([, sign]) => sign.test(userAgent))?.[0]);
  if (!browser) return userAgent.slice(0, 60);
  return system ? `${browser} on ${system}` : browser;
}
