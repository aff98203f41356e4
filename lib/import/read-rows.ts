import { damagedWorkbook } from "../formats/read/faults.ts";
import { openSpreadsheet } from "../formats/read/open-spreadsheet.ts";
import { cellText, isFilled, type Sheet, type SheetCell } from "../formats/read/sheet.ts";
import type { CellStyle } from "./cell-style.ts";
import type { ImportCell, ImportField, ImportRow } from "./import-file.ts";
import { readCell } from "./read-cell.ts";

/** All that the first reading of a file has settled. */
export interface ReadingPlan {
  path: string;
  sheet: Sheet["options"];
  headerRow: number;
  /** The header of each column, an empty one too. */
  headers: string[];
  /** A program that quotes every cell writes `""` for an empty one too. */
  quotesEverything: boolean;
  mapped: { index: number; field: ImportField; style: CellStyle }[];
}

export async function* readRows(plan: ReadingPlan): AsyncGenerator<ImportRow> {
  const { path, sheet, headerRow, headers, quotesEverything, mapped } = plan;
  const file = await openSpreadsheet(path, sheet);
  try {
    const chosen = file.sheets.find(({ options }) => options.sheet === sheet.sheet);
    if (!chosen) throw damagedWorkbook();
    for await (const { number, cells } of chosen.rows()) {
      if (number <= headerRow || !cells.some(isFilled)) continue;
      const row = { number, cells: new Map<string, ImportCell>() };
      for (const { index, field, style } of mapped) {
        const cell = quotesEverything && cells[index] === "" ? null : cells[index];
        row.cells.set(field.name, readCell(field.type, cell, style));
      }
      const problem = rowProblem(cells, headers);
      yield problem === undefined ? row : { ...row, problem };
    }
  } finally {
    file.close();
  }
}

function rowProblem(cells: SheetCell[], headers: string[]): string | undefined {
  if (cells.findLastIndex(isFilled) >= headers.length) {
    return "This row has a value past the last header. Put quotes around a cell that holds the delimiter.";
  }
  const isHeader = headers.length > 1 && headers.every((header, at) => header === (cellText(cells[at])?.trim() ?? ""));
  return isHeader ? "This row repeats the header. Remove it." : undefined;
}
