import type { Draft } from "./draft.ts";

/** The keys, directly inside the value being drafted, that the paths in `values` name or pass through. */
export function fixedKeys({ options, path }: Draft): string[] {
  const prefix = path.map((key) => `${key}.`).join("");
  const inside = Object.keys(options.values ?? {}).filter((fixed) => fixed !== "" && fixed.startsWith(prefix));
  return [...new Set(inside.map((fixed) => fixed.slice(prefix.length).split(".")[0] ?? ""))];
}

/** How long a list must be to hold its fixed items. */
export function fixedLength(draft: Draft): number {
  return Math.max(0, ...fixedKeys(draft).map((key) => (/^\d{1,4}$/.test(key) ? Number(key) + 1 : 0)));
}
