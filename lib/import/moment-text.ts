import { serialToClock, serialToMoment } from "../formats/read/serial-dates.ts";
import type { Epoch } from "../formats/read/sheet.ts";
import { type DateOrder, dateReadings } from "./date-text.ts";
import { narrowText } from "./narrow-text.ts";
import type { Readings } from "./readings.ts";
import { readOffset } from "./time-zone.ts";

/** A date, a time or both, each part in ISO 8601. */
export interface Moment {
  date?: Readings<DateOrder>;
  clock?: string;
  offset?: string;
}

const MAX_LENGTH = 100;
const TIME =
  /(?:^|T|,? (?:at |- )?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?)? ?(Z|UTC|GMT|(?:UTC|GMT)? ?[+-][\d:]+)?(?: UTC)?$/i;
/** Five digits are the years 1927 to 2173. A shorter number is more likely a year, or a slip. */
const SERIAL_DAY = /^[1-9]\d{4}(?:[.,](\d+))?$/;
const SERIAL_CLOCK = /^0[.,](\d{5,})$/;
/** With fewer decimals than this, a serial number does not fix the millisecond. */
const MILLISECOND_DECIMALS = 9;

/** Undefined when it has a time that no clock shows. What is no date has no readings. */
export function readMoment(written: string, epoch: Epoch, isYearFirst: boolean): Moment | undefined {
  if (written.length > MAX_LENGTH) return undefined;
  const text = fromSerial(written, epoch) ?? narrowText(written).replace(/\s+/g, " ");
  const time = TIME.exec(text);
  if (!time) return { date: dateReadings(text, isYearFirst) };
  const [, hours = "", minutes = "00", seconds = "00", fraction, half, zone] = time;
  const hour = hourOf(Number(hours), half);
  const offset = zone === undefined ? undefined : readOffset(zone);
  if (hour === undefined || minutes > "59" || seconds > "59" || (zone !== undefined && !offset)) return undefined;
  return {
    date: time.index === 0 ? undefined : dateReadings(text.slice(0, time.index), isYearFirst),
    clock: `${String(hour).padStart(2, "0")}:${minutes}:${seconds}${fraction ? `.${fraction}` : ""}`,
    offset,
  };
}

function hourOf(hour: number, half: string | undefined): number | undefined {
  if (half === undefined) return hour < 24 ? hour : undefined;
  return hour >= 1 && hour <= 12 ? (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0) : undefined;
}

/** A date that has lost its format is saved as its serial number. */
function fromSerial(text: string, epoch: Epoch): string | undefined {
  const day = SERIAL_DAY.exec(text);
  const match = day ?? SERIAL_CLOCK.exec(text);
  if (!match) return undefined;
  const serial = Number(text.replace(",", "."));
  const step = (match[1]?.length ?? 0) < MILLISECOND_DECIMALS ? 1000 : 1;
  return day ? serialToMoment(serial, epoch, step) : serialToClock(serial, step);
}
