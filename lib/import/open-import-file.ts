import { unreadable } from "../formats/read/faults.ts";
import { openSpreadsheet } from "../formats/read/open-spreadsheet.ts";
import type { Spreadsheet } from "../formats/read/sheet.ts";
import type { ImportColumn, ImportLayout, ImportOptions } from "../wire/imports.ts";
import { checkOptions } from "./check-options.ts";
import { chooseSheet } from "./choose-sheet.ts";
import { type Column, columnsOf, mappingQuestions } from "./columns.ts";
import type { ImportField, ImportFile } from "./import-file.ts";
import { headerMatcher } from "./match-header.ts";
import { type ReadingPlan, readRows } from "./read-rows.ts";
import { settleStyles } from "./settle-styles.ts";
import { surveySheet } from "./survey.ts";
import { findTimeZone } from "./time-zone.ts";

/** Reads the whole file once, so that its faults and what it leaves open are known before any row is written. */
export async function openImportFile(path: string, fields: ImportField[], options: ImportOptions): Promise<ImportFile> {
  checkOptions(options, fields);
  const file = await openSpreadsheet(path, options);
  try {
    const { layout, plan } = await understand(file, fields, options);
    return { layout, rows: () => readRows({ path, ...plan }) };
  } finally {
    file.close();
  }
}

async function understand(
  file: Spreadsheet,
  fields: ImportField[],
  options: ImportOptions,
): Promise<{ layout: ImportLayout; plan: Omit<ReadingPlan, "path"> }> {
  const { mapping = {}, date_order, decimal_mark, time_zone } = options;
  const match = headerMatcher(fields);
  const { header, question } = await chooseSheet(file, match, options);
  const dates = { epoch: file.epoch, isYearFirst: date_order === "ymd" };

  const { columns, rowCount, quotesEverything } = await surveySheet(file, header, dates, (cells) =>
    columnsOf(cells, fields, match, mapping),
  );
  if (!question) assertMappedColumnsExist(columns, Object.keys(mapping));

  const { found, questions, styleOf } = settleStyles(columns, {
    ...options,
    delimiter: header.sheet.options.delimiter,
  });
  const zone = time_zone === undefined ? undefined : findTimeZone(time_zone);
  const layout: ImportLayout = {
    format: file.format,
    options: {
      ...(!question && { ...header.sheet.options, header_row: header.number, ...found }),
      ...(date_order && { date_order }),
      ...(decimal_mark && { decimal_mark }),
      ...(time_zone && { time_zone }),
    },
    sheets: file.sheets.flatMap((sheet) => sheet.options.sheet ?? []),
    columns: columns
      .filter((column) => column.header !== "" || column.field || column.samples.length > 0)
      .map(describe),
    row_count: rowCount,
    questions: question ? [question] : [...mappingQuestions(columns, fields), ...questions],
  };
  const mapped = columns.flatMap((column) =>
    column.field ? { index: column.index, field: column.field, style: { ...styleOf(column), ...dates, zone } } : [],
  );
  const headers = columns.map((column) => column.header);
  return { layout, plan: { sheet: header.sheet.options, headerRow: header.number, headers, quotesEverything, mapped } };
}

function assertMappedColumnsExist(columns: Column[], ids: string[]): void {
  const present = columns.filter((column) => !column.field || column.header !== "" || column.samples.length > 0);
  const known = new Set(present.map((column) => column.id));
  const unknown = ids.find((id) => !known.has(id));
  if (unknown === undefined) return;
  throw unreadable(`The mapping option names the column ${JSON.stringify(unknown)}, which the file does not have.`);
}

function describe({ id, header, field, samples }: Column): ImportColumn {
  return { id, header, field: field?.name ?? null, samples };
}
