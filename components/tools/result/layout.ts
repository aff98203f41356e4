// Decides how a tool's result is shown, from its shape alone: a tool declares none.
import { valueText } from "@/components/values/format";
import { getOwn, isExactNumber, isJsonObject, type JsonObject, type JsonValue } from "@/lib/views/json";
import { wordsOf } from "@/lib/views/labels";

const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const NAMING_WORDS = ["id", "key", "year", "quarter", "month", "week", "day", "hour", "period"];
const RECORD_PARTS = ["key", "values", "label", "references", "truncated"];
const MOST_BARS = 400;

export interface ChartPlan {
  /** The column that names each row. */
  label: string;
  measures: string[];
}

export function isRows(value: JsonValue | undefined): value is JsonObject[] {
  return Array.isArray(value) && value.every((item) => isJsonObject(item));
}

/** A tool often returns what its last step gave. A record there is shown as its values, without the wrapping. */
export function unwrapRecords(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(unwrapRecords);
  if (!isJsonObject(value)) return value;
  const { key, values } = value;
  const hasOnlyRecordParts = Object.keys(value).every((name) => RECORD_PARTS.includes(name));
  if (key !== undefined && isJsonObject(values) && hasOnlyRecordParts) return values;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, unwrapRecords(part)]));
}

export function columnsOf(rows: JsonObject[]): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(row)))];
}

/** Decimals travel as text. */
export function holdsNumbers(rows: JsonObject[], column: string): boolean {
  const values = rows.map((row) => getOwn(row, column) ?? null).filter((value) => value !== null);
  const isNumber = (value: JsonValue): boolean =>
    typeof value === "string" ? DECIMAL.test(value) : typeof value === "number" || isExactNumber(value);
  return values.length > 0 && values.every(isNumber);
}

/** A chart suits rows that one column tells apart, and whose other columns are all amounts. */
export function planChart(rows: JsonObject[]): ChartPlan | undefined {
  if (rows.length < 2 || rows.length > MOST_BARS) return undefined;
  const columns = columnsOf(rows);
  // A year or an id is written in digits, but is no amount.
  const isNaming = (column: string): boolean => NAMING_WORDS.includes(wordsOf(column).at(-1) ?? "");
  const isRate = (column: string): boolean => wordsOf(column).includes("per");
  const measures = columns.filter((column) => holdsNumbers(rows, column) && (!isNaming(column) || isRate(column)));
  const [label, ...others] = columns.filter((column) => !measures.includes(column));
  if (label === undefined || others.length > 0 || measures.length === 0) return undefined;
  const names = new Set(rows.map((row) => valueText(getOwn(row, label) ?? null)));
  return names.size === rows.length ? { label, measures } : undefined;
}
