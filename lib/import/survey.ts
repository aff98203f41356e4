import { cellText, isFilled, type SheetCell } from "../formats/read/sheet.ts";
import { DATE_ORDERS } from "../wire/imports.ts";
import type { CellStyle } from "./cell-style.ts";
import { type Column, shortened } from "./columns.ts";
import { numberReadings } from "./number-text.ts";
import { isNumberType } from "./read-number.ts";
import { isTemporalType, momentIn } from "./read-temporal.ts";
import { meaningsIn } from "./readings.ts";

const SAMPLES = 3;
const SAMPLE_LENGTH = 60;

/** Notes what a cell shows of its column's style. */
export function surveyCell(
  column: Column,
  cell: SheetCell | undefined,
  row: number,
  dates: Pick<CellStyle, "epoch" | "isYearFirst">,
): void {
  if (!cell || !isFilled(cell)) return;
  const text = cellText(cell)?.trim() ?? "";
  if (column.samples.length < SAMPLES) column.samples.push(shortened(text, SAMPLE_LENGTH));
  if (!column.field || column.field.isProtected) return;
  const { type } = column.field;
  if (isNumberType(type) && typeof cell === "string") surveyNumber(column, text, row);
  const moment = isTemporalType(type) ? momentIn(type, cell, dates) : undefined;
  if (!moment) return;
  if (moment.date && type.kind !== "time") column.orders.add(moment.date, row, text);
  if ("zone" in type && type.zone === "required" && moment.offset === undefined && column.zonelessRow === undefined) {
    const isValid = type.kind === "time" ? !moment.date : meaningsIn(moment.date ?? {}, DATE_ORDERS).length > 0;
    if (isValid) column.zonelessRow = row;
  }
}

function surveyNumber({ marks, separators }: Column, text: string, row: number): void {
  const readings = numberReadings(text);
  if (typeof readings === "string" || (readings["."] ?? readings[","]) === undefined) return;
  marks.add(readings, row, text);
  separators.hasComma ||= text.includes(",");
  separators.hasPoint ||= text.includes(".");
}
