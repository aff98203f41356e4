import { cellText, isFilled, type SheetCell, type Spreadsheet } from "../formats/read/sheet.ts";
import { DATE_ORDERS } from "../wire/imports.ts";
import type { DateSystem } from "./cell-style.ts";
import { type Column, newColumn, shortened } from "./columns.ts";
import type { FoundHeader } from "./find-header.ts";
import { numberReadings } from "./number-text.ts";
import { isNumberType } from "./read-number.ts";
import { isTemporalType, momentIn } from "./read-temporal.ts";
import { meaningsIn } from "./readings.ts";

const SAMPLES = 3;
const SAMPLE_LENGTH = 60;

export interface Survey {
  columns: Column[];
  rowCount: number;
  quotesEverything: boolean;
}

/** Reads every row, and notes what its cells show of their columns' styles. */
export async function surveySheet(
  { format }: Spreadsheet,
  header: FoundHeader,
  dates: DateSystem,
  columnsOf: (headerCells: SheetCell[]) => Column[],
): Promise<Survey> {
  let columns: Column[] = [];
  let rowCount = 0;
  let quotesEverything = true;
  for await (const { number, cells, isAllQuoted = false } of header.sheet.rows()) {
    if (number < header.number || !cells.some(isFilled)) continue;
    quotesEverything &&= isAllQuoted;
    if (number === header.number) {
      columns = columnsOf(cells);
      continue;
    }
    rowCount += 1;
    // In text, a cell past the header is more likely a stray delimiter, which has shifted the row's other cells.
    while (format === "xlsx" && columns.length < cells.length) columns.push(newColumn(columns.length));
    for (const column of columns.slice(0, cells.length)) surveyCell(column, cells[column.index], number, dates);
  }
  return { columns, rowCount, quotesEverything };
}

function surveyCell(column: Column, cell: SheetCell | undefined, row: number, dates: DateSystem): void {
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
