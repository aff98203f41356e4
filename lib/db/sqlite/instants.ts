// Dates in the forms that SQLite's users store them in: ISO text, Unix time in seconds or a finer unit, or a Julian day.
import { sql } from "kysely";
import type { Cell } from "../database.ts";
import type { Comparison, Sql } from "../dialect.ts";
import { unstorable } from "./faults.ts";

type Kind = "date" | "timestamp";

const TEXT = /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d:\d\d)(:\d\d)?(?:\.(\d+))?( ?)(Z|[+-]\d\d:\d\d)?)?$/;
const SECOND = 1_000_000_000n;
const DAY_MS = 86_400_000;
const JULIAN_EPOCH = 2_440_587.5;
const DAYS_BEFORE_1970 = 719_528;
/** A number in this range is a Julian day from the year 1 to 9999. As Unix time it would be early in 1970. */
const JULIAN_DAYS = { from: 1_721_425.5, to: 5_373_484.5 };
/** Unix time's unit, in nanoseconds, is told by its size: 1e10 seconds is the year 2286, and 1e10 milliseconds is April 1970. */
const UNITS = [
  { below: 1e10, nanoseconds: SECOND },
  { below: 1e14, nanoseconds: 1_000_000n },
  { below: 1e17, nanoseconds: 1_000n },
];

/** ISO 8601 text, or undefined for a cell that is no date. A number is an instant, so it is given in UTC. */
export function decodeInstant(kind: Kind, cell: string | number | bigint): string | undefined {
  const text = typeof cell === "string" ? isoFromText(cell) : isoFromNumber(cell);
  return kind === "date" ? text?.replace(/T00:00(:00(\.0+)?)?(Z|\+00:00)?$/, "") : text;
}

/** A checked date or timestamp, in the form of `model`. As a number, a time with no zone is taken as UTC. */
export function encodeInstant(kind: Kind, value: string, model: Cell): Cell {
  if (typeof model === "number" || typeof model === "bigint") return asNumber(nanosecondsOf(value), Number(model));
  const form = typeof model === "string" ? TEXT.exec(model) : null;
  const [, , separator, , , modelFraction = "", gap = "", modelZone = ""] = form ?? [];
  const [, date, , minute = "00:00", second = ":00", fraction = "", , zone] = TEXT.exec(value) ?? [];
  if (date === undefined) return value;
  const isWholeDay = kind === "date" || (form !== null && value === `${date}T00:00:00`);
  if (isWholeDay && separator === undefined) return date;
  const digits = fraction.padEnd(modelFraction.length, "0");
  const modelUtc = isUtc(modelZone) ? modelZone : "";
  const offset = zone === undefined || (isUtc(zone) && modelUtc) ? modelUtc : zone;
  return `${date}${separator ?? " "}${minute}${second}${digits && `.${digits}`}${offset && gap}${offset}`;
}

/** Compares to the microsecond, whatever form each row has. */
export function compareInstant(reference: Sql, comparison: Comparison, value: string): Sql {
  const nanoseconds = nanosecondsOf(value);
  const exact = sql`${microsecondsOf(reference)} ${sql.raw(comparison)} ${nanoseconds / 1_000n}`;
  if (comparison === "<>" || !/^[1-8]/.test(value)) return exact;
  // An index can't serve the expression, but it can narrow text to the days around. Numbers sort before all text.
  const day = (shift: number): string =>
    new Date(Number(nanoseconds / 1_000_000n) + shift * DAY_MS).toISOString().slice(0, 10);
  if (comparison === "<" || comparison === "<=") return sql`(${reference} < ${day(2)} and ${exact})`;
  const near =
    comparison === "=" ? sql`${reference} between ${day(-1)} and ${day(2)}` : sql`${reference} >= ${day(-1)}`;
  return sql`((${reference} < '' or ${near}) and ${exact})`;
}

export function microsecondsOf(cell: Sql): Sql {
  const fraction = sql`iif(substr(${cell}, 20, 1) = '.', cast(cast(substr(${cell}, 20) as real) * 1e6 + 1e-4 as integer), 0)`;
  const units = UNITS.map(
    ({ below, nanoseconds }) =>
      sql`when abs(${cell}) < ${sql.lit(below)} then cast(round(${cell} * ${sql.lit(nanoseconds / 1_000n)}) as integer)`,
  );
  return sql`(case
    when typeof(${cell}) in ('text', 'blob') then unixepoch(${cell}) * 1000000 + ${fraction}
    when ${cell} between ${sql.lit(JULIAN_DAYS.from)} and ${sql.lit(JULIAN_DAYS.to)}
      then cast(round((${cell} - ${sql.lit(JULIAN_EPOCH)}) * ${sql.lit(DAY_MS)}) as integer) * 1000
    ${sql.join(units, sql` `)}
    else ${cell} / 1000 end)`;
}

/** The Julian day at which the cell's day starts in UTC. Days count from the year 0, since SQLite divides towards zero. */
export function julianMidnightOf(cell: Sql): Sql {
  const day = BigInt(DAY_MS) * 1_000n;
  const sinceYearZero = sql`${microsecondsOf(cell)} + ${sql.lit(BigInt(DAYS_BEFORE_1970) * day)}`;
  return sql`(cast((${sinceYearZero}) / ${sql.lit(day)} as integer) + ${sql.lit(JULIAN_EPOCH - DAYS_BEFORE_1970)})`;
}

function isoFromText(text: string): string | undefined {
  const [, date, , minute, second = "", fraction, , zone = ""] = TEXT.exec(text) ?? [];
  return minute === undefined ? date : `${date}T${minute}${second}${fraction ? `.${fraction}` : ""}${zone}`;
}

function isoFromNumber(cell: number | bigint): string | undefined {
  if (!Number.isFinite(Number(cell))) return undefined;
  const nanoseconds = nanosecondsFromNumber(cell);
  const fraction = ((nanoseconds % SECOND) + SECOND) % SECOND;
  const whole = new Date(Number((nanoseconds - fraction) / 1_000_000n));
  if (!(whole.getUTCFullYear() >= 1 && whole.getUTCFullYear() <= 9999)) return undefined;
  const digits = String(fraction)
    .padStart(9, "0")
    .replace(/(000)+$/, "");
  return `${whole.toISOString().slice(0, 19)}${digits && `.${digits}`}Z`;
}

function nanosecondsFromNumber(cell: number | bigint): bigint {
  const number = Number(cell);
  if (isJulianDay(number)) return BigInt(Math.round((number - JULIAN_EPOCH) * DAY_MS)) * 1_000_000n;
  const unit = unitOf(number);
  return typeof cell === "bigint" ? cell * unit : BigInt(Math.round(cell * (Number(unit) / 1_000))) * 1_000n;
}

function asNumber(nanoseconds: bigint, model: number): Cell {
  const unit = unitOf(model);
  const unixTime =
    nanoseconds % unit === 0n ? nanoseconds / unit : Number(nanoseconds / 1_000n) / (Number(unit) / 1_000);
  const cell = isJulianDay(model) ? Number(nanoseconds / 1_000_000n) / DAY_MS + JULIAN_EPOCH : unixTime;
  // Too many digits would be rounded, and milliseconds near 1970 would be read back as seconds.
  if (nanosecondsFromNumber(cell) !== nanoseconds) throw unstorable("The column's form of date can't hold this one.");
  return cell;
}

function nanosecondsOf(value: string): bigint {
  const [, date, , minute = "00:00", second = ":00", fraction = "", , zone = "Z"] = TEXT.exec(value) ?? [];
  const milliseconds = Date.parse(`${date}T${minute}${second}${zone}`);
  if (Number.isNaN(milliseconds)) throw unstorable("SQLite does not read this form of date.");
  return BigInt(milliseconds) * 1_000_000n + BigInt(fraction.padEnd(9, "0").slice(0, 9));
}

function unitOf(unixTime: number): bigint {
  return UNITS.find(({ below }) => Math.abs(unixTime) < below)?.nanoseconds ?? 1n;
}

function isJulianDay(number: number): boolean {
  return number >= JULIAN_DAYS.from && number <= JULIAN_DAYS.to;
}

function isUtc(zone: string): boolean {
  return zone === "Z" || zone === "+00:00";
}
