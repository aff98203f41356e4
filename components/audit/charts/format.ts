import { counted } from "@/lib/views/labels";
import type { TimeRange } from "@/lib/wire/audit-metrics";

const DAY_MS = 86_400_000;
const UNITS = [
  ["day", DAY_MS],
  ["hour", 3_600_000],
  ["minute", 60_000],
  ["second", 1000],
] as const;

const DAY = new Intl.DateTimeFormat("en-US", { timeZone: "UTC", month: "short", day: "numeric" });

export function countText(count: number): string {
  return count.toLocaleString("en-US");
}

export function durationText(milliseconds: number | null): string {
  if (milliseconds === null) return "–";
  const [amount, unit] = milliseconds < 1000 ? [milliseconds, "ms"] : [milliseconds / 1000, "s"];
  return `${amount.toLocaleString("en-US", { maximumFractionDigits: amount < 10 ? 1 : 0 })} ${unit}`;
}

/** Such as "3 hours". */
export function intervalText(milliseconds: number): string {
  const [unit, length] = UNITS.find(([, length]) => milliseconds % length === 0) ?? ["millisecond", 1];
  return milliseconds === length ? unit : counted(milliseconds / length, unit);
}

/** In UTC, as the log's times are. The year is given unless it is this one, and seconds when they matter. */
export function momentText(instant: string, withSeconds = false): string {
  const time = new Date(instant);
  const year = time.getUTCFullYear() === new Date().getUTCFullYear() ? "" : `, ${time.getUTCFullYear()}`;
  return `${DAY.format(time)}${year} ${instant.slice(11, withSeconds ? 19 : 16)}`;
}

export function rangeText({ timestamp_gte: from, timestamp_lt: before }: TimeRange): string {
  const withSeconds = Date.parse(before) - Date.parse(from) < 10 * 60_000;
  const isOneDay = from.slice(0, 10) === before.slice(0, 10);
  const end = isOneDay ? before.slice(11, withSeconds ? 19 : 16) : momentText(before, withSeconds);
  return `${momentText(from, withSeconds)} – ${end} UTC`;
}

/** An axis label: the day at midnight, and otherwise the time of day. */
export function tickText(instant: string, intervalMs: number): string {
  if (instant.endsWith("T00:00:00.000Z")) return DAY.format(new Date(instant));
  return instant.slice(11, intervalMs < 60_000 ? 19 : 16);
}

/** The starts of the intervals worth a label: midnights when there are several, and else all but the cut first. */
export function ticksOf(intervals: TimeRange[]): string[] {
  const starts = intervals.slice(1).map(({ timestamp_gte }) => timestamp_gte);
  const midnights = starts.filter((start) => start.endsWith("T00:00:00.000Z"));
  return midnights.length > 2 ? midnights : starts;
}
