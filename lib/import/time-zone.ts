// `Date` only finds offsets here, to the second. The value's own digits never pass through it.

export type Offset = { offset: string } | { problem: string };

/** The offset from UTC that a zone's clocks had at a day and time. */
export type TimeZone = (date: string | undefined, clock: string) => Offset;

const OFFSET = /^(?:UTC|GMT)? ?([+-])(0?\d|1[0-5])(?::?([0-5]\d)(?::([0-5]\d))?)?$/i;
const DAY_MS = 86_400_000;
const MAX_REMEMBERED_DAYS = 50_000;

/** `UTC`, `+2` or `GMT+0200` as ISO 8601 writes it. */
export function readOffset(text: string): string | undefined {
  if (/^(?:Z|UTC|GMT)$/i.test(text)) return "Z";
  const [, sign, hours, minutes = "00", seconds] = OFFSET.exec(text) ?? [];
  return hours && `${sign}${hours.padStart(2, "0")}:${minutes}${seconds ? `:${seconds}` : ""}`;
}

export function offsetSeconds(offset: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = offset.match(/\d\d/g)?.map(Number) ?? [];
  return (offset.startsWith("-") ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** Takes an IANA name or an offset. */
export function findTimeZone(name: string): TimeZone | undefined {
  const offset = readOffset(name);
  if (offset !== undefined) return () => ({ offset });
  try {
    return namedZone(new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" }));
  } catch {
    return undefined;
  }
}

function namedZone(format: Intl.DateTimeFormat): TimeZone {
  const offsetAt = (time: number): string => /GMT(.+)$/.exec(format.format(time))?.[1] ?? "+00:00";
  const around = new Map<string, string[]>();
  const offsetsAround = (date: string): string[] => {
    if (around.size > MAX_REMEMBERED_DAYS) around.clear();
    const midnight = Date.parse(date);
    const offsets = around.get(date) ?? [...new Set([offsetAt(midnight - DAY_MS), offsetAt(midnight + 2 * DAY_MS)])];
    around.set(date, offsets);
    return offsets;
  };
  return (date, clock) => {
    if (date === undefined)
      return { problem: "A time with no date needs an offset, such as +02:00, as its time zone." };
    const offsets = offsetsAround(date);
    const wall = Date.parse(`${date}T${clock.slice(0, 8)}Z`);
    const [offset, other] =
      offsets.length === 1 ? offsets : offsets.filter((each) => offsetAt(wall - offsetSeconds(each) * 1000) === each);
    if (offset === undefined)
      return { problem: "The clocks skipped this time in that zone. Correct it, or add its offset." };
    if (other !== undefined) return { problem: `This time came twice in that zone. Add ${offset} or ${other} to it.` };
    return { offset };
  };
}
