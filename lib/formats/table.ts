import type { JsonObject, JsonValue } from "../views/json.ts";

/**
 * An `instant` is ISO text to the millisecond, and a `timestamp` ISO text with any digits and perhaps no zone.
 * A format with no lists writes a `text_list` as JSON.
 */
export type ColumnType =
  "text" | "integer" | "decimal" | "float" | "boolean" | "date" | "timestamp" | "instant" | "text_list" | "json";

/** By name, in the file's order. Any value may be null. Only a map keeps the place of a name such as `2024`. */
export type Columns = Readonly<Record<string, ColumnType>> | ReadonlyMap<string, ColumnType>;

export type Batches = AsyncIterable<JsonObject[]> | Iterable<JsonObject[]>;

/** Gives a file piece by piece, and takes the next batch only when it is asked for more. */
export type Encoder = (columns: Columns, batches: Batches) => AsyncGenerator<string | Uint8Array>;

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

export function listColumns(columns: Columns): [name: string, type: ColumnType][] {
  return columns instanceof Map ? [...columns] : Object.entries(columns);
}

/** A number's digits, which may have come as text. Undefined for anything else, such as `NaN` or a word. */
export function numberText(type: ColumnType, value: JsonValue): string | undefined {
  if (typeof value === "number") return String(value);
  const isNumeric = type === "integer" || type === "decimal" || type === "float";
  return isNumeric && typeof value === "string" && NUMBER.test(value) ? value : undefined;
}
