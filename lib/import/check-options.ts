import { unreadable } from "../formats/read/faults.ts";
import { DATE_ORDERS, DECIMAL_MARKS, IMPORT_ENCODINGS, type ImportOptions } from "../wire/imports.ts";
import type { ImportField } from "./import-file.ts";
import { findTimeZone } from "./time-zone.ts";

export function checkOptions(options: ImportOptions, fields: ImportField[]): void {
  const { delimiter, header_row, time_zone, mapping = {} } = options;
  checkChoice("encoding", options.encoding, IMPORT_ENCODINGS);
  checkChoice("date_order", options.date_order, DATE_ORDERS);
  checkChoice("decimal_mark", options.decimal_mark, DECIMAL_MARKS);
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
    throw unreadable("The delimiter option takes one character, other than a quote or a line end.");
  }
  if (header_row !== undefined && !(Number.isSafeInteger(header_row) && header_row >= 1)) {
    throw unreadable("The header_row option takes a row's number, counted from 1.");
  }
  if (time_zone !== undefined && !findTimeZone(time_zone)) {
    throw unreadable("The time_zone option takes a name such as Europe/Paris or UTC, or an offset such as +02:00.");
  }
  for (const name of Object.values(mapping)) {
    if (name !== null && !fields.some((field) => field.name === name)) {
      throw unreadable(`The mapping option names ${JSON.stringify(name)}, which is not a field that can be imported.`);
    }
  }
}

function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw unreadable(`The ${option} option takes one of: ${choices.map((choice) => `"${choice}"`).join(", ")}.`);
}
