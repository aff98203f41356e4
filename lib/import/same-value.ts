import { formatDecimal, parseDecimal, withoutTrailingZeros } from "../views/decimal.ts";
import type { FieldType } from "../views/field.ts";
import { getOwn, isExactNumber, isJsonObject, type JsonValue } from "../views/json.ts";
import { isCalendarDate } from "../views/temporal.ts";
import { offsetSeconds } from "./time-zone.ts";

const MOMENT = /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(Z|[+-]\d\d(?::?\d\d){0,2})?$/i;

/** Whether two wire values mean the same, so that a file which only spells one otherwise changes nothing. */
export function sameValue(type: FieldType, stored: JsonValue, given: JsonValue): boolean {
  if (stored === given) return true;
  if (stored === null || given === null) return false;
  if (type.kind === "json") return sameJson(stored, given);
  if (Array.isArray(stored) && Array.isArray(given) && type.kind === "array") {
    const typeOf = (item: JsonValue): FieldType =>
      Array.isArray(item) && type.item.kind !== "json" ? type : type.item;
    return (
      stored.length === given.length && stored.every((item, at) => sameValue(typeOf(item), item, given[at] ?? null))
    );
  }
  if (!isScalar(stored) || !isScalar(given)) return sameJson(stored, given);
  return meaningOf(type, String(stored)) === meaningOf(type, String(given));
}

function isScalar(value: JsonValue): boolean {
  return typeof value !== "object" || isExactNumber(value);
}

/** Text that does not fit its type, as SQLite may hold, stands for itself. */
function meaningOf(type: FieldType, text: string): string {
  switch (type.kind) {
    case "integer":
    case "decimal":
      return plainDigits(text);
    case "float":
      return parseDecimal(text) ? String(Number(text)) : text;
    case "uuid":
      return text.toLowerCase();
    case "date":
    case "time":
    case "timestamp":
      return instantOf(text) ?? text;
    case "text":
    case "other":
      return text.replace(/\r\n?/g, "\n");
    default:
      return text;
  }
}

function plainDigits(text: string): string {
  const decimal = parseDecimal(text);
  return decimal ? formatDecimal(withoutTrailingZeros(decimal)) : text;
}

/** Only SQLite mixes times with and without a zone in a column, and it takes the latter as UTC. */
function instantOf(text: string): string | undefined {
  const [, date, hour, minute = "0", second = "0", fraction = "", zone = "Z"] = MOMENT.exec(text) ?? [];
  if (date === undefined ? hour === undefined : !isCalendarDate(date)) return undefined;
  const midnight = date === undefined ? 0 : Date.parse(date) / 1000;
  const clock = Number(hour ?? 0) * 3600 + Number(minute) * 60 + Number(second);
  return `${date ? "instant" : "clock"} ${midnight + clock - offsetSeconds(zone)} ${fraction.replace(/0+$/, "")}`;
}

function sameJson(left: JsonValue | undefined, right: JsonValue | undefined): boolean {
  if (isNumber(left) && isNumber(right)) return plainDigits(String(left)) === plainDigits(String(right));
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, at) => sameJson(item, right[at]));
  }
  if (!isJsonObject(left) || !isJsonObject(right)) return left === right;
  const keys = Object.keys(left);
  return keys.length === Object.keys(right).length && keys.every((key) => sameJson(left[key], getOwn(right, key)));
}

function isNumber(value: JsonValue | undefined): boolean {
  return typeof value === "number" || isExactNumber(value);
}
