import type { JsonValue } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import { type ColumnType, numberText } from "./table.ts";

/** In UTF-16 units, as a spreadsheet counts. */
export const LONGEST_CELL = 32_767;
export const MOST_DIGITS = 15;

/** Indexes into the workbook's cell formats. `places + n` shows `n` decimal places. */
export const STYLES = { header: 1, text: 2, date: 3, timestamp: 4, places: 5 };

const DAY_MS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
// Spreadsheets disagree about the days before this one, since Excel takes 1900 for a leap year.
const FIRST_DAY = "1900-03-01";
const DATE_OR_TIMESTAMP = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d)?$/;

// XML can't hold most control characters, and turns CR into LF. Text that looks like such an escape is escaped too.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to find.
const NEEDS_ESCAPE = /[&<>"\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4})/g;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** A `<c>` element, or undefined when its text is too long. What a number or a date can't hold exactly is text. */
export function cellXml(reference: string, type: ColumnType, value: JsonValue): string | undefined {
  if (value === null) return "";
  if (type === "json" || type === "text_list") return textCell(reference, stringifyJson(value));
  if (typeof value === "boolean") return `<c r="${reference}" t="b"><v>${Number(value)}</v></c>`;
  const digits = numberText(type, value);
  const text = digits ?? (typeof value === "string" ? value : stringifyJson(value));
  const number = digits === undefined ? asSerial(type, text) : asNumber(digits);
  return number ? `<c r="${reference}" s="${number.style}"><v>${number.value}</v></c>` : textCell(reference, text);
}

/** Its format is Text, so a spreadsheet does not take it for a formula or a number even once it is edited. */
export function textCell(reference: string, text: string, style: number = STYLES.text): string | undefined {
  if (text.length > LONGEST_CELL) return undefined;
  return `<c r="${reference}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeXml(text)}</t></is></c>`;
}

function escapeXml(text: string): string {
  const coded = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text.replace(NEEDS_ESCAPE, (character) => ENTITIES[character] ?? `_x${coded(character)}_`);
}

/** `A` for 0, `AA` for 26. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

interface NumberCell {
  value: string | number;
  style: number;
}

function asNumber(text: string): NumberCell | undefined {
  const [, whole, fraction = ""] = /^-?(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || fraction.length > MOST_DIGITS) return undefined;
  const isExact = (whole + fraction).replace(/^0+/, "").length <= MOST_DIGITS;
  return isExact ? { value: text, style: STYLES.places + fraction.length } : undefined;
}

function asSerial(type: ColumnType, text: string): NumberCell | undefined {
  if ((type !== "date" && type !== "timestamp") || !DATE_OR_TIMESTAMP.test(text) || text < FIRST_DAY) return undefined;
  const hasTime = text.includes("T");
  const time = new Date(hasTime ? `${text}Z` : text);
  // SQLite may hold 30 February, which `Date` would move on to March.
  if (Number.isNaN(time.getTime()) || !time.toISOString().startsWith(text)) return undefined;
  return { value: (time.getTime() - DAY_ZERO) / DAY_MS, style: hasTime ? STYLES.timestamp : STYLES.date };
}
