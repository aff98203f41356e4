import type { FieldKind } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";

const NUMERIC_KINDS = new Set<FieldKind>(["integer", "decimal", "float"]);
const TIME_AND_ZONE =
  /^(?:(\d{4,}-\d{2}-\d{2})[T ])?(\d{2}:\d{2}(?::\d{2}(?:\.\d+)?)?) ?(Z|[+-]\d{2}(?::?\d{2}){0,2})?$/;
const BYTE_UNITS = ["kB", "MB", "GB"];

export function isNumeric(kind: FieldKind): boolean {
  return NUMERIC_KINDS.has(kind);
}

/** A value as plain text, with every digit. */
export function valueText(value: JsonValue): string {
  return typeof value === "string" ? value : stringifyJson(value);
}

/**
 * Splits a time or a timestamp for display, as text, since a `Date` would move it to the browser's zone.
 * Returns nothing for text of another shape, such as `infinity`.
 */
export function splitTime(text: string): { moment: string; zone: string | undefined } | undefined {
  const match = TIME_AND_ZONE.exec(text);
  if (!match) return undefined;
  const [, date, time = "", zone] = match;
  return { moment: date ? `${date} ${time}` : time, zone: zone === "Z" || zone === "+00:00" ? "UTC" : zone };
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return bytes === 1 ? "1 byte" : `${bytes} bytes`;
  let size = bytes / 1000;
  let unit = 0;
  for (; size >= 999.95 && unit < BYTE_UNITS.length - 1; unit += 1) size /= 1000;
  return `${Number(size.toFixed(1))} ${BYTE_UNITS[unit]}`;
}

export function base64Length(text: string): number {
  return Math.floor((text.replace(/={1,2}$/, "").length * 3) / 4);
}

/** Text for a single line, with its line breaks made visible. */
export function oneLine(text: string): string {
  return text.replace(/\r\n|[\r\n]/g, " ↵ ");
}
