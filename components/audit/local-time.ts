// The log is stored and shown in UTC. A reviewer's "yesterday" is in their own zone, so time ranges are chosen in that.

const twoDigits = (number: number): string => String(number).padStart(2, "0");

/** An instant as the reader's clock shows it: `2026-03-10T14:30:00`. Undefined when it is no time. */
export function wallClock(instant: string): string | undefined {
  const time = parseInstant(instant);
  if (!time) return undefined;
  const year = String(time.getFullYear()).padStart(4, "0");
  const clock = [time.getHours(), time.getMinutes(), time.getSeconds()].map(twoDigits).join(":");
  return `${year}-${twoDigits(time.getMonth() + 1)}-${twoDigits(time.getDate())}T${clock}`;
}

/** The reader's offset at that instant, such as `UTC-5` or `UTC+5:30`. */
export function offsetAt(instant: string): string {
  const minutes = -(parseInstant(instant)?.getTimezoneOffset() ?? 0);
  if (minutes === 0) return "UTC";
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  return `UTC${minutes < 0 ? "-" : "+"}${hours}${rest === 0 ? "" : `:${twoDigits(rest)}`}`;
}

/** Undefined for a reader whose clock is on UTC. */
export function onReadersClock(instant: string): string | undefined {
  const offset = offsetAt(instant);
  return offset === "UTC" ? undefined : `Your time: ${wallClock(instant)?.replace("T", " ")} (${offset})`;
}

export function zoneName(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll("_", " ");
}

/** Reads a time as the server does: one with no zone is in UTC. */
export function parseInstant(text: string): Date | undefined {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d[\d:.]*)(Z|[+-]\d\d:\d\d)?)?$/.exec(text);
  const time = parts && new Date(`${parts[1]}T${parts[2] ?? "00:00"}${parts[3] ?? "Z"}`);
  return time && !Number.isNaN(time.getTime()) ? time : undefined;
}

export function instantOf(time: Date): string {
  return time.toISOString().replace(".000Z", "Z");
}

/** What a `datetime-local` control means. Null when it is empty, and undefined while its year is being typed. */
export function fromWallClock(text: string): string | null | undefined {
  if (text === "") return null;
  return /^[1-9]\d{3}-/.test(text) ? instantOf(new Date(text)) : undefined;
}
