// Dates and times are checked as text. A `Date` would drop microseconds and impose a zone.
import type { FieldType, ZoneRule } from "./field.ts";
import type { JsonValue } from "./json.ts";
import type { Checked } from "./value-rules.ts";

type TemporalType = Extract<FieldType, { kind: "date" | "time" | "timestamp" }>;

const DATE = /^(\d{4})-(\d{2})-(\d{2})$/;
const TIME = /^(\d{2}):(\d{2})(?::(\d{2})(?:\.(\d{1,9}))?)? ?(Z|[+-](?:0\d|1[0-5])(?::?[0-5]\d(?::[0-5]\d)?)?)?$/i;
const SPAN = /^(-?)(\d{2,3})(:.*)$/;
const MOST_SPAN_HOURS = 838;
const EXAMPLES = { date: "2024-03-10", time: "14:30:00", timestamp: "2024-03-10T14:30:00" };
const NOUNS = { date: "a date", time: "a time", timestamp: "a date and time" };

export function checkTemporal(type: TemporalType, value: JsonValue): Checked {
  const zone = type.kind !== "date" && type.zone === "required" ? "Z" : "";
  const malformed = { problem: `Enter ${NOUNS[type.kind]}, such as ${EXAMPLES[type.kind]}${zone}.` };
  if (typeof value !== "string") return malformed;
  const text = value.trim();
  const date = text.slice(0, 10);
  if (type.kind !== "time" && DATE.test(date) && !isCalendarDate(date)) {
    return { problem: "There is no such day. Check the year, the month and the day, in that order." };
  }
  if (type.kind === "date") return isCalendarDate(text) ? { value: text } : malformed;
  if (type.kind === "time")
    return checkSpan(type, text) ?? checkTime(text, type.zone, type.fraction_digits) ?? malformed;

  if (!isCalendarDate(date) || !/[T ]/i.test(text.charAt(10))) return malformed;
  const time = checkTime(text.slice(11), type.zone, type.fraction_digits) ?? malformed;
  return "problem" in time ? time : { value: `${date}T${time.value}` };
}

export function isCalendarDate(text: string): boolean {
  const [year = 0, month = 0, day = 0] = DATE.exec(text)?.slice(1).map(Number) ?? [];
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return year >= 1 && day >= 1 && day <= days;
}

/** Undefined for anything but a length of time that is no time of day, in a field that holds those. */
export function checkSpan(type: FieldType, text: string): Checked | undefined {
  const [, sign, hours, rest] = SPAN.exec(text) ?? [];
  if (type.kind !== "time" || !type.may_be_span || !rest || (sign === "" && Number(hours) < 24)) return undefined;
  if (Number(hours) > MOST_SPAN_HOURS) return { problem: `Use at most ${MOST_SPAN_HOURS} hours.` };
  const time = checkTime(`00${rest}`, type.zone, type.fraction_digits);
  return time && "value" in time ? { value: `${sign}${hours}${String(time.value).slice(2)}` } : time;
}

function checkTime(text: string, rule: ZoneRule, fractionDigits: number): Checked | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hour, minute, second = "00", fraction = "", offset = ""] = match;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  if (rule === "required" && offset === "")
    return { problem: "Add the time zone: Z for UTC, or an offset such as +02:00." };
  if (rule === "none" && offset !== "") return { problem: "Leave out the time zone: this field does not store one." };
  if (fraction.replace(/0+$/, "").length > fractionDigits) {
    return {
      problem: fractionDigits === 0 ? "Use whole seconds." : `Use at most ${fractionDigits} digits after the seconds.`,
    };
  }
  return { value: `${hour}:${minute}:${second}${fraction && `.${fraction}`}${withMinutes(offset)}` };
}

function withMinutes(offset: string): string {
  if (offset.length <= 1) return offset.toUpperCase();
  return `${offset.slice(0, 3)}:${offset.slice(3).replace(/^:/, "") || "00"}`;
}
