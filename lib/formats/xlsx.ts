import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { ZipFile } from "yazl";
import { getOwn, type JsonObject } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import { type Batches, type Columns, type ColumnType, listColumns } from "./table.ts";
import { cellXml, columnLetters, LONGEST_CELL, STYLES, textCell } from "./xlsx-cells.ts";
import { SHEET_END, sheetStart, workbookParts } from "./xlsx-parts.ts";

/** A sheet's 1,048,576 rows, less its header. */
const RECORDS_A_SHEET = 1_048_575;
const WIDTHS: Partial<Record<ColumnType, number>> = { text: 24, json: 32, timestamp: 20 };

interface SheetColumn {
  name: string;
  type: ColumnType;
  letters: string;
}

/** Records that don't fit on one sheet go on to the next, under the same header. */
export async function* encodeXlsx(
  columns: Columns,
  batches: Batches,
  recordsASheet: number = RECORDS_A_SHEET,
): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const stop = new AbortController();
  zip.on("error", (error: Error) => output.destroy(error));
  const sheetColumns = listColumns(columns).map(([name, type], at) => ({ name, type, letters: columnLetters(at) }));
  fill(zip, sheetsOf(sheetColumns, batches, recordsASheet), stop.signal).catch((error) => output.destroy(error));
  try {
    yield* output;
  } finally {
    stop.abort();
  }
}

async function fill(zip: ZipFile, sheets: Iterable<AsyncIterable<string>>, signal: AbortSignal): Promise<void> {
  let count = 0;
  for (const sheet of sheets) {
    const xml = Readable.from(sheet, { objectMode: false, signal });
    zip.addReadStream(xml, `xl/worksheets/sheet${++count}.xml`, { compressionLevel: 3 });
    await finished(xml);
  }
  for (const [path, xml] of Object.entries(workbookParts(count))) zip.addBuffer(Buffer.from(xml), path);
  zip.end();
}

/** Each must be read to its end before the next is asked for. */
function* sheetsOf(columns: SheetColumn[], batches: Batches, recordsASheet: number): Generator<AsyncIterable<string>> {
  const source = (async function* () {
    yield* batches;
  })();
  let waiting: JsonObject[] = [];
  let written = 0;
  async function hasMore(): Promise<boolean> {
    while (waiting.length === 0) {
      const { done, value } = await source.next();
      if (done) return false;
      waiting = [...value];
    }
    return true;
  }
  async function* sheet(): AsyncGenerator<string> {
    const header = columns.map(({ name, letters }) => textCell(`${letters}1`, name, STYLES.header));
    const widths = columns.map(({ name, type }) => Math.min(60, Math.max(name.length + 2, WIDTHS[type] ?? 12)));
    yield `${sheetStart(widths)}<row r="1">${header.join("")}</row>`;
    for (let onSheet = 0; (await hasMore()) && onSheet < recordsASheet; ) {
      const rows = waiting.splice(0, recordsASheet - onSheet);
      yield rows.map((row) => rowXml(columns, row, ++onSheet + 1, ++written)).join("");
    }
    yield SHEET_END;
  }
  do yield sheet();
  while (waiting.length > 0);
}

function rowXml(columns: SheetColumn[], row: JsonObject, number: number, record: number): string {
  let cells = "";
  for (const { name, type, letters } of columns) {
    const cell = cellXml(letters + number, type, getOwn(row, name) ?? null);
    if (cell === undefined) throw tooLong(name, record);
    cells += cell;
  }
  return `<row r="${number}">${cells}</row>`;
}

function tooLong(field: string, record: number): LouverError {
  const [place, most] = [record, LONGEST_CELL].map((count) => count.toLocaleString("en-US"));
  const message =
    `In record ${place} of the export, "${field}" is longer than the ${most} characters that a spreadsheet's cell ` +
    "holds. Leave that column out, or export as CSV or JSON Lines.";
  return new LouverError("PAYLOAD_TOO_LARGE", message, { field });
}
