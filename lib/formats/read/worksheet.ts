import { MAX_IMPORT_BYTES } from "../../wire/imports.ts";
import { damagedWorkbook, fileTooLarge, MAX_COLUMNS, MAX_ROW_SIZE, rowTooLarge } from "./faults.ts";
import { cellText, type SheetCell, type SheetRow } from "./sheet.ts";
import { type CellTables, type StoredCell, workbookCell } from "./workbook-cell.ts";
import { type Attributes, isStringText, walkXml, type XmlListener } from "./xml.ts";

interface StoredRow {
  number: number;
  cells: StoredCell[];
  size: number;
}

export async function* readWorksheet(pieces: AsyncIterable<Buffer>, tables: CellTables): AsyncGenerator<SheetRow> {
  const listener = new RowListener();
  // Shared strings and skipped cells count as they would in CSV, or a small file could stand for any amount of work.
  let total = 0;
  for await (const _ of walkXml(pieces, listener)) {
    for (const row of listener.finished.splice(0)) {
      const cells: SheetCell[] = [];
      let size = 0;
      for (const stored of row.cells) {
        const cell = workbookCell(stored, tables);
        size += cellText(cell)?.length ?? 0;
        if (size > MAX_ROW_SIZE) throw rowTooLarge(row.number);
        while (cells.length < stored.column) cells.push(null);
        cells.push(cell);
      }
      total += size + cells.length;
      if (total > MAX_IMPORT_BYTES) throw fileTooLarge("Unpacked, the workbook");
      yield { number: row.number, cells };
    }
  }
}

class RowListener implements XmlListener {
  readonly finished: StoredRow[] = [];
  private row: StoredRow = { number: 0, cells: [], size: 0 };
  private cell: StoredCell | undefined;
  private column = -1;

  open(name: string, attributes: Attributes, parent: string | undefined): void {
    if (name === "c" && parent === "row") {
      this.openCell(attributes);
    } else if (name === "row" && parent === "sheetData") {
      const number = attributes.r === undefined ? this.row.number + 1 : Number(attributes.r);
      if (!Number.isSafeInteger(number) || number <= this.row.number) throw damagedWorkbook();
      this.row = { number, cells: [], size: 0 };
      this.column = -1;
    } else if (this.cell) {
      this.cell.hasFormula ||= name === "f";
      this.cell.hasValue ||= name === "v" || name === "is";
    }
  }

  text(text: string, parent: string | undefined, grandparent: string | undefined): void {
    if (!this.cell || !(parent === "v" || isStringText(parent, grandparent))) return;
    this.cell.content += text;
    this.row.size += text.length;
    if (this.row.size > MAX_ROW_SIZE) throw rowTooLarge(this.row.number);
  }

  close(name: string): void {
    if (name === "c" && this.cell) {
      if (this.cell.hasValue || this.cell.hasFormula) this.row.cells.push(this.cell);
      this.cell = undefined;
    } else if (name === "row" && this.row.cells.length > 0) {
      this.finished.push(this.row);
      this.row = { number: this.row.number, cells: [], size: 0 };
    }
  }

  private openCell({ r, t = "n", s = "0" }: Attributes): void {
    const column = r === undefined ? this.column + 1 : columnOf(r);
    if (column <= this.column) throw damagedWorkbook();
    if (column >= MAX_COLUMNS) throw rowTooLarge(this.row.number);
    this.column = column;
    this.cell = { column, type: t, style: Number(s), content: "", hasFormula: false, hasValue: false };
  }
}

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at += 1) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}
