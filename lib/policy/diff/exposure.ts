// How much of a value a role receives. This is a partial order: a hash and a mask each show what the other hides.
import type { FieldAction, FieldKind } from "../../views/field.ts";
import { isWhollyMasked, shownByPattern } from "../masking.ts";

export interface Exposure {
  action: FieldAction;
  maskPattern: string | undefined;
  /** The kind of value, which decides what a mask shows of it. */
  kind: FieldKind;
}

export const HIDDEN: Exposure = { action: "deny", maskPattern: undefined, kind: "text" };

/** Whether, for every value, `wider` tells all that `narrower` does. */
export function showsNoMore(narrower: Exposure, wider: Exposure): boolean {
  if (narrower.action === "deny" || wider.action === "allow") return true;
  if (wider.action === "deny" || narrower.action === "allow") return false;
  if (narrower.action === "redact") return true;
  // Unlike a redaction, the barest mask still tells NULL from a value.
  if (wider.action === "redact") return false;
  if (isBareMask(narrower)) return true;
  if (narrower.action === "hash" || wider.action === "hash") return narrower.action === wider.action;
  if (isBareMask(wider)) return false;
  if (narrower.maskPattern === undefined || wider.maskPattern === undefined)
    return narrower.maskPattern === wider.maskPattern;
  const [less, more] = [shownByPattern(narrower.maskPattern), shownByPattern(wider.maskPattern)];
  // Starting to show at another length tells values apart by that length.
  return less.first <= more.first && less.last <= more.last && less.fromLength === more.fromLength;
}

export function exposureInWords({ action, maskPattern }: Exposure): string {
  if (action === "mask") return maskPattern === undefined ? "masked" : `masked as "${maskPattern}"`;
  return { allow: "in clear", hash: "hashed", redact: "redacted", deny: "hidden" }[action];
}

/** Why a change that may not look like a gain is one, as a clause to append. */
export function whyItShowsMore(before: Exposure, after: Exposure): string {
  if (before.action === "mask" && after.action === "hash") return ", and a hash shows which values are equal";
  if (before.action === "hash" && after.action === "mask") return ", and a mask shows part of a value";
  if (before.action !== "mask" || after.action !== "mask") return "";
  if (before.kind !== after.kind) return " as a whole, and is now masked part by part";
  if (before.maskPattern === undefined || after.maskPattern === undefined)
    return ", and some values now show other characters";
  const [was, now] = [shownByPattern(before.maskPattern), shownByPattern(after.maskPattern)];
  if (now.first > was.first || now.last > was.last || now.fromLength > was.fromLength) return "";
  return `, which showed nothing of a value of ${now.fromLength} to ${was.fromLength - 1} characters`;
}

function isBareMask({ action, maskPattern, kind }: Exposure): boolean {
  if (action !== "mask") return false;
  return isWhollyMasked(kind) || (maskPattern !== undefined && shownByPattern(maskPattern).fromLength === 0);
}
