import { CsvError } from "csv-parse";
import { fromInertText } from "../inert-text.ts";
import { MAX_COLUMNS, MAX_ROW_SIZE, rowTooLarge, unreadable } from "./faults.ts";
import { type ParsedRecord, RecordParser } from "./record-parser.ts";
import type { SheetRow } from "./sheet.ts";

const QUOTE_ADVICE = "Look for a quote that is not closed.";
/** How some programs keep a spreadsheet from dropping leading zeros. */
const DIGITS_AS_FORMULA = /^="([\d .+-]*)"$/;
/** An empty line, or the mark with which DOS ends a file. */
const NO_CELLS = new Set(["\n", "\r", "\x1a"]);

export async function* readDelimited(
  pieces: AsyncIterable<string>,
  delimiter: string,
  isPadded: boolean,
): AsyncGenerator<SheetRow> {
  const parser = new RecordParser({ delimiter, record_delimiter: ["\r\n", "\n", "\r"], trim: isPadded });
  let number = 0;
  let unfinished = 0;
  for await (const text of withEnd(pieces)) {
    const error = await parser.feed(text);
    unfinished = parser.parsed.length > 0 ? 0 : unfinished + (text?.length ?? 0);
    for (const parsed of parser.parsed.splice(0)) {
      number += 1;
      if (parsed.record.length > MAX_COLUMNS) throw rowTooLarge(number);
      if (!NO_CELLS.has(parsed.raw)) yield rowOf(parsed, delimiter, isPadded, number);
    }
    if (error) throw faultOf(error, number + 1);
    // The parser's own bound leaves out delimiters and padding.
    if (parser.openFields > MAX_COLUMNS || unfinished > 2 * MAX_ROW_SIZE) throw rowTooLarge(number + 1);
  }
}

async function* withEnd(pieces: AsyncIterable<string>): AsyncGenerator<string | null> {
  yield* pieces;
  yield null;
}

/**
 * Walks the row's own text beside its fields. That tells `""` from an empty cell, and finds the broken quotes that the
 * parser lets through along with the harmless one in `5" nail`.
 */
function rowOf({ record, raw }: ParsedRecord, delimiter: string, isPadded: boolean, number: number): SheetRow {
  if (!raw.includes('"')) return { number, cells: record.map((field) => (field === "" ? null : unescaped(field))) };
  let at = 0;
  let isAllQuoted = true;
  const cells = record.map((field) => {
    while (isPadded && raw[at] !== delimiter && /\s/.test(raw.charAt(at))) at += 1;
    const quoted = raw[at] === '"' ? `"${field.replaceAll('"', '""')}"` : undefined;
    const isQuoted = quoted !== undefined && raw.startsWith(quoted, at);
    if (quoted !== undefined && !isQuoted && !isPlainTsv(field, raw, at, delimiter)) throw brokenQuote(number);
    at = raw.indexOf(delimiter, at + (isQuoted ? quoted : field).length) + delimiter.length;
    isAllQuoted &&= isQuoted;
    return field === "" && !isQuoted ? null : unescaped(field);
  });
  return { number, cells, isAllQuoted };
}

/** Many programs write TSV with no quoting at all, so that `"Big" Jim` is just text. */
function isPlainTsv(field: string, raw: string, at: number, delimiter: string): boolean {
  return delimiter === "\t" && !/[\t\r\n]/.test(field) && raw.startsWith(field, at);
}

function unescaped(field: string): string {
  return field.startsWith("=") ? (DIGITS_AS_FORMULA.exec(field)?.[1] ?? field) : fromInertText(field);
}

function faultOf(error: Error, number: number): Error {
  if (!(error instanceof CsvError)) return error;
  return error.code === "CSV_MAX_RECORD_SIZE" ? rowTooLarge(number, QUOTE_ADVICE) : brokenQuote(number);
}

function brokenQuote(number: number): Error {
  return unreadable(
    `Row ${number} has a broken quote. A cell that starts with a quote must end with one, and a quote inside it is written twice.`,
  );
}
