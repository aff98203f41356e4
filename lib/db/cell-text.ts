// Conversions between cells and wire values that every engine shares.
import type { JsonValue } from "../views/json.ts";
import { JsonSyntaxError, parseJson } from "../views/json-text.ts";
import type { TextPosition } from "./dialect.ts";

// Deeper than a request may nest: what is already stored must still open.
const STORED_JSON_DEPTH = 1_000;

/** Stored JSON with its digits kept, or the text itself when it is not JSON. */
export function decodeJson(text: string): JsonValue {
  try {
    return parseJson(text, STORED_JSON_DEPTH);
  } catch (error) {
    if (error instanceof JsonSyntaxError) return text;
    throw error;
  }
}

/** JSON has no number for `NaN` and the infinities, so they travel by name. */
export function wireFloat(number: number): number | string {
  return Number.isFinite(number) ? number : String(number);
}

export function anchorPattern(body: string, position: TextPosition, wildcard: string): string {
  return `${position === "starts_with" ? "" : wildcard}${body}${position === "ends_with" ? "" : wildcard}`;
}

/** A LIKE pattern, escaped with backslashes, in which every character of `text` stands for itself. */
export function likePattern(text: string, position: TextPosition): string {
  return anchorPattern(text.replace(/[\\%_]/g, "\\$&"), position, "%");
}
