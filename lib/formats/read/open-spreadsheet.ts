import { open } from "node:fs/promises";
import { type ImportOptions, MAX_IMPORT_BYTES } from "../../wire/imports.ts";
import { fileTooLarge, unreadable } from "./faults.ts";
import { openText } from "./open-text.ts";
import { openWorkbook } from "./open-workbook.ts";
import type { Spreadsheet } from "./sheet.ts";

const HEAD_BYTES = 16 * 1024;
const ZIP = ["504b0304", "504b0506"];
const OTHER_FORMATS: [signature: string, description: string][] = [
  ["d0cf11e0a1b11ae1", "an old .xls workbook, or is encrypted with a password"],
  ["255044462d", "a PDF"],
  ["1f8b", "compressed with gzip"],
  ["fffe0000", "in UTF-32"],
  ["0000feff", "in UTF-32"],
];

/** Tells the format by the content, since people rename files. The caller closes what this gives. */
export async function openSpreadsheet(path: string, options: ImportOptions): Promise<Spreadsheet> {
  const head = await readHead(path);
  const start = head.toString("hex", 0, 8);
  if (ZIP.some((signature) => start.startsWith(signature))) return openWorkbook(path);
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw unreadable(`The file is ${other[1]}. Save it as plain xlsx, or as CSV in UTF-8.`);
  return openText(path, head, options);
}

async function readHead(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    if ((await file.stat()).size > MAX_IMPORT_BYTES) throw fileTooLarge("The file");
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
