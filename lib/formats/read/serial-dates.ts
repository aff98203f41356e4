// A spreadsheet keeps a date as a float that counts days, and shows it to the millisecond.
import type { Epoch } from "./sheet.ts";

const DAY_MS = 86_400_000;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
const END = Date.UTC(10_000, 0, 1);
/** The 1900 system counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

/** ISO 8601 text, with no time at midnight. Undefined for a number that is no day. */
export function serialToMoment(serial: number, epoch: Epoch, stepMs = 1): string | undefined {
  const elapsed = Math.round((serial * DAY_MS) / stepMs) * stepMs;
  const day = Math.floor(elapsed / DAY_MS);
  if (epoch === 1900 && (day < 1 || day === FALSE_LEAP_DAY)) return undefined;
  const time = DAY_ZERO[epoch] + elapsed + (epoch === 1900 && day < FALSE_LEAP_DAY ? DAY_MS : 0);
  if (!(day >= 0 && time < END)) return undefined;
  return new Date(time).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

/** Hours, minutes and seconds. A duration's hours may pass 23. */
export function serialToClock(serial: number, stepMs = 1): string {
  const elapsed = Math.round((Math.abs(serial) * DAY_MS) / stepMs) * stepMs;
  const hours = String(Math.floor(elapsed / 3_600_000)).padStart(2, "0");
  const rest = new Date(elapsed % 3_600_000).toISOString().slice(13, -1).replace(".000", "");
  return `${serial < 0 ? "-" : ""}${hours}${rest}`;
}
