import { serialToClock } from "../formats/read/serial-dates.ts";
import type { TypedCell } from "../formats/read/sheet.ts";
import type { FieldType } from "../views/field.ts";
import type { Checked } from "../views/value-rules.ts";
import { DATE_ORDERS } from "../wire/imports.ts";
import type { CellStyle, DateSystem } from "./cell-style.ts";
import type { DateOrder } from "./date-text.ts";
import { type Moment, readMoment } from "./moment-text.ts";
import { meaningsIn } from "./readings.ts";

export type TemporalType = Extract<FieldType, { kind: "date" | "time" | "timestamp" }>;

export const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: "day, month, year",
  mdy: "month, day, year",
  ymd: "year, month, day",
};
const MALFORMED = {
  date: { problem: "Enter a day of the calendar, such as 2024-03-10." },
  time: { problem: "Enter a time, such as 14:30:00." },
  timestamp: { problem: "Enter a day of the calendar and a time, such as 2024-03-10 14:30:00." },
};
const MIDNIGHT = /^00:00:00(?:\.0+)?$/;

export function isTemporalType(type: FieldType): type is TemporalType {
  return type.kind === "date" || type.kind === "time" || type.kind === "timestamp";
}

export function momentIn(
  type: TemporalType,
  cell: string | TypedCell,
  { epoch, isYearFirst }: DateSystem,
): Moment | undefined {
  if (typeof cell === "string") return readMoment(cell.trim(), epoch, isYearFirst);
  const isPartOfDay = type.kind === "time" && cell.kind === "number" && cell.value >= 0 && cell.value < 1;
  return readMoment(isPartOfDay ? serialToClock(cell.value) : cell.text, epoch, isYearFirst);
}

export function readTemporal(type: TemporalType, cell: string | TypedCell, style: CellStyle): Checked {
  const moment = momentIn(type, cell, style);
  if (!moment) return MALFORMED[type.kind];
  const { clock = "00:00:00" } = moment;
  if (type.kind === "time") return moment.date ? MALFORMED.time : withZone(type, undefined, clock, moment, style);

  const [date, other] = meaningsIn(moment.date ?? {}, style.orders);
  if (other !== undefined) return { problem: "This can be read as two dates. Set the date_order option." };
  if (date === undefined) {
    if (meaningsIn(moment.date ?? {}, DATE_ORDERS).length === 0) return MALFORMED[type.kind];
    return { problem: `This is no date in the order ${style.orders.map((order) => ORDER_NAMES[order]).join(" or ")}.` };
  }
  if (type.kind === "timestamp") return withZone(type, date, clock, moment, style);
  return MIDNIGHT.test(clock) ? { value: date } : { problem: "Leave out the time: this field stores only the day." };
}

function withZone(
  type: Exclude<TemporalType, { kind: "date" }>,
  date: string | undefined,
  clock: string,
  { offset }: Moment,
  { zone }: CellStyle,
): Checked {
  const local = date === undefined ? clock : `${date}T${clock}`;
  if (offset !== undefined || type.zone !== "required") return { value: `${local}${offset ?? ""}` };
  const found = zone?.(date, clock) ?? { problem: "This time has no zone. Add one, or set the time_zone option." };
  return "problem" in found ? found : { value: `${local}${found.offset}` };
}
