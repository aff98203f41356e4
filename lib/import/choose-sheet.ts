import { unreadable } from "../formats/read/faults.ts";
import type { Sheet, Spreadsheet } from "../formats/read/sheet.ts";
import { LouverError } from "../wire/errors.ts";
import type { ImportOptions, ImportQuestion } from "../wire/imports.ts";
import { type FoundHeader, findHeader } from "./find-header.ts";
import type { HeaderMatcher } from "./match-header.ts";

export interface ChosenSheet {
  header: FoundHeader;
  /** While this is open, `header` is only that of the likeliest sheet. */
  question?: ImportQuestion;
}

/** Picks the sheet of a workbook, or the delimiter of a text file, whose header names the most fields. */
export async function chooseSheet(
  file: Spreadsheet,
  match: HeaderMatcher,
  options: ImportOptions,
): Promise<ChosenSheet> {
  const namesField = (text: string): boolean =>
    match(text) !== undefined || Object.hasOwn(options.mapping ?? {}, text.trim());
  const headers: FoundHeader[] = [];
  let fault: LouverError | undefined;
  for (const sheet of candidates(file, options.sheet)) {
    try {
      const header = await findHeader(sheet, namesField, options.header_row);
      if (header) headers.push(header);
    } catch (error) {
      // Quotes look broken when the delimiter is the wrong one.
      if (file.format !== "text" || !(error instanceof LouverError)) throw error;
      fault ??= error;
    }
  }
  const [header] = headers.toSorted(
    (a, b) => b.matches - a.matches || b.filled - a.filled || a.overflows - b.overflows,
  );
  if (!header) {
    const { header_row } = options;
    throw fault ?? unreadable(header_row ? `Row ${header_row}, which header_row names, is empty.` : emptiness(options));
  }
  if (file.format === "text" || headers.length === 1) return { header };
  const [fitting, another] = headers.filter(({ matches, filled }) => matches > filled / 2);
  if (fitting === header && !another) return { header };
  const choices = headers.map(({ sheet }) => ({ value: nameOf(sheet), label: nameOf(sheet) }));
  return {
    header,
    question: { option: "sheet", message: "The workbook has several sheets. Which one holds the rows?", choices },
  };
}

function candidates({ format, sheets }: Spreadsheet, name: string | undefined): Sheet[] {
  if (format === "text") return sheets;
  if (name === undefined) return sheets.filter((sheet) => !sheet.isHidden);
  const sheet =
    sheets.find((each) => nameOf(each) === name) ??
    sheets.find((each) => nameOf(each).trim().toLowerCase() === name.trim().toLowerCase());
  if (!sheet) throw unreadable(`The workbook has no sheet named ${JSON.stringify(name)}.`);
  return [sheet];
}

function nameOf(sheet: Sheet): string {
  return sheet.options.sheet ?? "";
}

function emptiness({ sheet }: ImportOptions): string {
  return `The ${sheet === undefined ? "file" : "sheet"} is empty. It needs a row of headers, and the records below it.`;
}
