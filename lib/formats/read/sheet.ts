import type { ImportOptions } from "../../wire/imports.ts";

/** A workbook's cell that is not text. `text` is the plainest way to write it. */
export type TypedCell =
  | { kind: "number"; text: string; value: number }
  /** A date, a time or both, in ISO 8601. */
  | { kind: "moment"; text: string }
  | { kind: "boolean"; text: string }
  | { kind: "error"; text: string; problem: string };

/** Null is a cell with nothing in it, which is not the empty string. */
export type SheetCell = string | TypedCell | null;

export interface SheetRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: SheetCell[];
  /** In text, every cell of it has quotes. */
  isAllQuoted?: boolean;
}

/** One way to read a file: a sheet of a workbook, or text split at one delimiter. */
export interface Sheet {
  /** The options that choose it. */
  options: Pick<ImportOptions, "encoding" | "delimiter" | "sheet">;
  isHidden: boolean;
  /** Empty rows may be left out. */
  rows(): AsyncIterable<SheetRow>;
}

export interface Spreadsheet {
  format: "text" | "xlsx";
  sheets: Sheet[];
  /** The year from which its serial dates count. */
  epoch: Epoch;
  close(): void;
}

export type Epoch = 1900 | 1904;

export function cellText(cell: SheetCell | undefined): string | null {
  return typeof cell === "string" ? cell : (cell?.text ?? null);
}

export function isFilled(cell: SheetCell | undefined): boolean {
  return typeof cell === "string" ? cell.trim() !== "" : cell !== null && cell !== undefined;
}
