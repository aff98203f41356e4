import { instantOf, offsetAt, parseInstant, wallClock } from "./local-time";

export interface TimeRange {
  timestamp_gte: string | null;
  timestamp_lt: string | null;
}

export const ANY_TIME: TimeRange = { timestamp_gte: null, timestamp_lt: null };

const MINUTE_MS = 60_000;

/** By the calendar, since a day on which the clocks change is not 24 hours long. */
function midnight(now: Date, daysAgo: number): string {
  return instantOf(new Date(now.getFullYear(), now.getMonth(), now.getDate() - daysAgo));
}

function anHourBefore(now: Date): string {
  return instantOf(new Date((Math.floor(now.getTime() / MINUTE_MS) - 60) * MINUTE_MS));
}

/** Each gives fixed instants, so that a shared link shows the same records tomorrow and in any zone. */
export const PRESETS = {
  "Last hour": (now) => ({ timestamp_gte: anHourBefore(now), timestamp_lt: null }),
  Today: (now) => ({ timestamp_gte: midnight(now, 0), timestamp_lt: midnight(now, -1) }),
  Yesterday: (now) => ({ timestamp_gte: midnight(now, 1), timestamp_lt: midnight(now, 0) }),
  "Last 7 days": (now) => ({ timestamp_gte: midnight(now, 6), timestamp_lt: midnight(now, -1) }),
  "Last 30 days": (now) => ({ timestamp_gte: midnight(now, 29), timestamp_lt: midnight(now, -1) }),
} satisfies Record<string, (now: Date) => TimeRange>;

export type Preset = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

export function presetOf(range: TimeRange, now: Date): Preset | undefined {
  return PRESET_NAMES.find((name) => {
    const { timestamp_gte, timestamp_lt } = PRESETS[name](now);
    return timestamp_gte === range.timestamp_gte && timestamp_lt === range.timestamp_lt;
  });
}

/** The range on the reader's clock, with its offset. Undefined when it has no ends. */
export function rangeInWords(range: TimeRange, now: Date): string | undefined {
  const { timestamp_gte: from, timestamp_lt: before } = range;
  const anchor = from || before;
  if (!anchor) return undefined;
  if ([from, before].some((end) => end && !parseInstant(end))) return [from, before].filter(Boolean).join(" to ");
  const preset = presetOf(range, now);
  if (preset) return `${preset} (${offsetAt(anchor)})`;
  if (!from || !before) return `${from ? "Since" : "Before"} ${shortTime(anchor)} (${offsetAt(anchor)})`;

  const [start, end] = [shortTime(from), shortTime(before)];
  if (offsetAt(from) !== offsetAt(before)) return `${start} (${offsetAt(from)}) to ${end} (${offsetAt(before)})`;
  return `${start} to ${end.replace(start.slice(0, 11), "")} (${offsetAt(from)})`;
}

function shortTime(instant: string): string {
  return (wallClock(instant) ?? instant).replace("T", " ").replace(/:00$/, "");
}
