import { cellText, isFilled, type Sheet } from "../formats/read/sheet.ts";
import { LouverError } from "../wire/errors.ts";

/** A row near the top of a sheet, without its cells. */
interface RowOutline {
  number: number;
  filled: number;
  /** Up to its last filled cell. */
  width: number;
  /** How many different cells of it name a field. */
  matches: number;
}

export interface FoundHeader extends RowOutline {
  sheet: Sheet;
  /** How many of the next rows are wider than it. */
  overflows: number;
}

const ROWS_SEARCHED = 50;

/** Undefined for a sheet with nothing in it, or nothing in the given row. */
export async function findHeader(
  sheet: Sheet,
  namesField: (text: string) => boolean,
  givenRow: number | undefined,
): Promise<FoundHeader | undefined> {
  const rows = await outlineTop(sheet, namesField, givenRow ?? 1);
  const header = givenRow === undefined ? likeliestHeader(rows) : rows.find((row) => row.number === givenRow);
  if (!header) return undefined;
  return {
    ...header,
    sheet,
    overflows: rows.filter((row) => row.number > header.number && row.width > header.width).length,
  };
}

async function outlineTop(sheet: Sheet, namesField: (text: string) => boolean, from: number): Promise<RowOutline[]> {
  const rows: RowOutline[] = [];
  try {
    for await (const { number, cells, isAllQuoted } of sheet.rows()) {
      const texts = number < from ? [] : cells.filter(isFilled).map((cell) => cellText(cell) ?? "");
      if (texts.length === 0) continue;
      // Under the wrong delimiter a whole line is one cell, and could match a field once its punctuation is gone.
      const isUnsplit = sheet.options.delimiter && cells.length === 1 && !isAllQuoted && /[,;\t|]/.test(texts.join(""));
      const matches = isUnsplit ? 0 : new Set(texts.filter(namesField)).size;
      rows.push({ number, filled: texts.length, width: cells.findLastIndex(isFilled) + 1, matches });
      if (rows.length === ROWS_SEARCHED) break;
    }
  } catch (error) {
    // The rows so far still show the delimiter. If it is this one, the full reading meets the fault again.
    if (rows.length === 0 || !(error instanceof LouverError)) throw error;
  }
  return rows;
}

/** The rows above the header are not imported, so a row of data that happens to name a field must not pass for it. */
function likeliestHeader(rows: RowOutline[]): RowOutline | undefined {
  const widest = Math.max(...rows.map((row) => row.filled));
  const firstWide = rows.find((row) => row.filled > widest / 2);
  let best: RowOutline | undefined;
  for (const row of rows) {
    const isPlausible =
      row.matches > row.filled / 2 || rows.every((above) => above.number >= row.number || above.filled < row.filled);
    const isUnderTitle = best?.filled === 1 && row.filled > 1 && row.matches === 1;
    if (isPlausible && (row.matches > (best?.matches ?? 0) || isUnderTitle)) best = row;
  }
  if (!best || !firstWide) return firstWide;
  const isSparseData = best.number > firstWide.number && best.filled < firstWide.filled && best.matches === 1;
  return isSparseData ? firstWide : best;
}
