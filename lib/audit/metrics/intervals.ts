import type { TimeRange } from "../../wire/audit-metrics.ts";

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const ROUND_LENGTHS = [
  ...[1, 2, 5, 10, 15, 30].map((seconds) => seconds * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 7, 14, 30].map((days) => days * DAY),
];

/** The shortest round length that splits the range into at most `most` intervals. `most` is at least 2. */
export function intervalLength(range: TimeRange, most: number): number {
  const [from, before] = endsOf(range);
  const fits = (length: number): boolean => Math.ceil(before / length) - Math.floor(from / length) <= most;
  return ROUND_LENGTHS.find(fits) ?? Math.ceil((before - from) / (most - 1) / DAY) * DAY;
}

/** The range's intervals by their round starts, oldest first. The first and the last are cut to the range. */
export function intervalsOf(range: TimeRange, length: number): Map<number, TimeRange> {
  const [from, before] = endsOf(range);
  const intervals = new Map<number, TimeRange>();
  for (let start = Math.floor(from / length) * length; Math.max(start, from) < before; start += length) {
    intervals.set(start, {
      timestamp_gte: new Date(Math.max(start, from)).toISOString(),
      timestamp_lt: new Date(Math.min(start + length, before)).toISOString(),
    });
  }
  return intervals;
}

function endsOf({ timestamp_gte, timestamp_lt }: TimeRange): [number, number] {
  return [Date.parse(timestamp_gte), Date.parse(timestamp_lt)];
}
