// These messages are logged, so none of them quotes a cell.
import { LouverError } from "../../wire/errors.ts";
import { MAX_IMPORT_BYTES } from "../../wire/imports.ts";

const MEGABYTE = 1024 * 1024;

export const MAX_ROW_SIZE = 16 * MEGABYTE;
/** As in a spreadsheet. */
export const MAX_COLUMNS = 16_384;

export function unreadable(message: string): LouverError {
  return new LouverError("BAD_REQUEST", message);
}

export function damagedWorkbook(): LouverError {
  return unreadable("The workbook is damaged or incomplete. Open it in a spreadsheet and save it again.");
}

export function fileTooLarge(subject: "The file" | "Unpacked, the workbook"): LouverError {
  const message = `${subject} is larger than the limit of ${MAX_IMPORT_BYTES / MEGABYTE} MB. Split it into several files.`;
  return new LouverError("PAYLOAD_TOO_LARGE", message);
}

export function rowTooLarge(number?: number, advice = ""): LouverError {
  const row = number === undefined ? "A row" : `Row ${number}`;
  const limit = `${MAX_ROW_SIZE / MEGABYTE} MB or ${MAX_COLUMNS.toLocaleString("en-US")} columns`;
  return new LouverError("PAYLOAD_TOO_LARGE", `${row} is larger than the limit of ${limit}. ${advice}`.trim());
}
