const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const RELATIVE = new Intl.RelativeTimeFormat("en");

/** Such as "5 minutes ago" or "in 3 days". */
export function timeDistance(timestamp: string, now: number): string {
  const offset = Date.parse(timestamp) - now;
  const size = Math.abs(offset);
  if (size < MINUTE) return offset > 0 ? "in under a minute" : "just now";
  const [unit, length] =
    size < HOUR ? (["minute", MINUTE] as const) : size < 2 * DAY ? (["hour", HOUR] as const) : (["day", DAY] as const);
  return RELATIVE.format(Math.sign(offset) * Math.round(size / length), unit);
}
