import type { FieldAction, FieldKind } from "../views/field.ts";
import type { JsonValue } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import type { Keyring } from "./keyring.ts";

export const REDACTED = "[REDACTED]";
export const MASK_REFUSED = "This is a mask, not a value. Enter the real value.";

const STARS = "***";
// The last label is shown whole, so it must be one that a domain can have, and not the tail of a password.
const EMAIL = /^[^\s@]+@(?:[^\s@.]+\.)+([\p{L}\p{M}]+|xn--[a-z\d-]+)$/u;
const LONGEST_EMAIL = 320;
const NUMBER = /^[\d\s+\-.,()/]+$/;
const PLACEHOLDER = /\{(first|last)(\d{1,3})\}/g;
const DEFAULT_MASK = /^(.?\*\*\*(@\*\*\*\.\S+)?|\*\*\*\d{4})$/su;
// A first character would give a boolean away, and says nothing of a structure.
const WHOLLY_MASKED = new Set<FieldKind>(["boolean", "json", "array", "binary"]);
const TEMPORAL = new Set<FieldKind>(["date", "time", "timestamp"]);

/** What a role receives for a value that one action covers. */
export function protectWhole(
  { action, maskPattern }: { action: FieldAction; maskPattern: string | undefined },
  kind: FieldKind,
  value: JsonValue,
  keyring: Keyring,
): JsonValue {
  if (action === "allow") return value;
  if (action === "redact" || action === "deny") return REDACTED;
  if (value === null) return null;
  const text = typeof value === "string" ? value : stringifyJson(value);
  return action === "hash" ? keyring.hash(text) : maskText(text, kind, maskPattern);
}

export function maskText(text: string, kind: FieldKind, pattern: string | undefined): string {
  const showable = isWhollyMasked(kind) ? "" : text;
  if (pattern !== undefined) return applyPattern(showable, pattern);
  const [first = "", second] = showable;
  const lastLabel = showable.length <= LONGEST_EMAIL ? EMAIL.exec(showable)?.[1] : undefined;
  if (lastLabel !== undefined) return `${first}${STARS}@${STARS}.${lastLabel}`;
  const digits = !TEMPORAL.has(kind) && NUMBER.test(showable) ? showable.replace(/\D/g, "") : "";
  if (digits.length >= 8) return STARS + digits.slice(-4);
  return second === undefined ? STARS : first + STARS;
}

export function isWhollyMasked(kind: FieldKind): boolean {
  return WHOLLY_MASKED.has(kind);
}

/** How many characters a pattern shows of each end, and how long a value must be for it to show any. */
export function shownByPattern(pattern: string): { first: number; last: number; fromLength: number } {
  const shown = { first: 0, last: 0, fromLength: 0 };
  for (const [, side, digits] of pattern.matchAll(PLACEHOLDER)) {
    const end = side === "first" ? "first" : "last";
    shown[end] = Math.max(shown[end], Number(digits));
    shown.fromLength += 2 * Number(digits);
  }
  return shown;
}

/** A value too short for the pattern shows stars in place of every placeholder. */
function applyPattern(text: string, pattern: string): string {
  const characters = [...text];
  const { fromLength } = shownByPattern(pattern);
  return pattern.replace(PLACEHOLDER, (_placeholder, end: string, digits: string) => {
    const count = Number(digits);
    if (characters.length < fromLength) return "*".repeat(count);
    return (end === "first" ? characters.slice(0, count) : characters.slice(characters.length - count)).join("");
  });
}

export function maskPatternProblem(pattern: string): string | undefined {
  const unknown = /\{[^{}]*\}/.exec(pattern.replace(PLACEHOLDER, ""))?.[0];
  return unknown && `Unknown placeholder "${unknown}". A pattern takes {firstN} and {lastN}, such as {last4}.`;
}

/** Whether text has the shape of a default mask, of a redaction, or of one of the patterns. */
export function looksMasked(text: string, patterns: string[]): boolean {
  return text === REDACTED || DEFAULT_MASK.test(text) || patterns.some((pattern) => fitsPattern(text, pattern));
}

export function looksHashed(text: string): boolean {
  return /^[\da-f]{64}$/.test(text);
}

function fitsPattern(text: string, pattern: string): boolean {
  if (pattern.replace(PLACEHOLDER, "") === "") return false;
  const escaped = pattern.replace(/[\\^$.*+?()[\]|/]/g, "\\$&");
  const source = escaped.replace(/\{(?:first|last)(\d{1,3})\}|[{}]/g, (match, count?: string) =>
    count ? `.{${count}}` : `\\${match}`,
  );
  return new RegExp(`^${source}$`, "su").test(text);
}
