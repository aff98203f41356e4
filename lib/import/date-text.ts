import { isCalendarDate } from "../views/temporal.ts";
import type { DATE_ORDERS } from "../wire/imports.ts";
import { monthNamed } from "./month-names.ts";
import type { Readings } from "./readings.ts";

export type DateOrder = (typeof DATE_ORDERS)[number];

const YEAR_FIRST = /^(\d{4}) ?[-/.年년 ] ?(\d\d?) ?[-/.月월 ] ?(\d\d?)[.日일]?$|^(\d{4})(\d\d)(\d\d)$/;
const NUMERIC = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d\d|\d{4})\.?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const FILLER = /(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de)\b/gi;
/** Two digits stand for a year from 1950 to 2049. */
const CENTURY_PIVOT = 50;

/**
 * The day in ISO 8601, by the order that gives it. Spreadsheets put a two-digit year last, so `31/12/24` has its year
 * first only when `isYearFirst` says so. With hyphens it may be either.
 */
export function dateReadings(text: string, isYearFirst: boolean): Readings<DateOrder> {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return dayOf(iso[1] ?? iso[4], iso[2] ?? iso[5], iso[3] ?? iso[6]) ?? {};
  const [, first, separator, second, third] = NUMERIC.exec(text) ?? [];
  if (third === undefined) return namedDay(text, isYearFirst) ?? {};
  const mayStartWithYear = third.length === 2 && (isYearFirst || separator === "-");
  return {
    dmy: dayOf(third, second, first),
    mdy: dayOf(third, first, second),
    ymd: mayStartWithYear ? dayOf(first, second, third) : undefined,
  };
}

function namedDay(text: string, isYearFirst: boolean): string | undefined {
  const bare = text.replace(WEEKDAY, "").replace(FILLER, " ");
  const words = bare.match(/\d+|[\p{L}\p{M}]+|[^-\s,./']/gu) ?? [];
  const [first = "", second = "", third = ""] = words;
  if (words.length !== 3) return undefined;
  const leading = monthNamed(first);
  if (leading) return dayOf(third, String(leading), second);
  const month = monthNamed(second);
  if (!month) return undefined;
  const startsWithYear = first.length === 4 || (isYearFirst && third.length < 4);
  return startsWithYear ? dayOf(first, String(month), third) : dayOf(third, String(month), first);
}

function dayOf(year = "", month = "", day = ""): string | undefined {
  const century = year.length !== 2 ? "" : Number(year) < CENTURY_PIVOT ? "20" : "19";
  const date = `${century}${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return isCalendarDate(date) ? date : undefined;
}
