import type { ImportOptions } from "../../wire/imports.ts";
import { readDelimited } from "./delimited.ts";
import { type Encoding, markedEncoding, readText, unmarkedUtf16, utf8OrWindows } from "./encoding.ts";
import { unreadable } from "./faults.ts";
import type { Sheet, Spreadsheet } from "./sheet.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** A spreadsheet that doesn't know the line saves it back with quotes, or with empty cells after it. */
const SEP_LINE = /^\uFEFF*"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n|\r|\n|$)/i;
const CONTROL = /(?![\t\n\v\f\r])(?=\p{ASCII})\p{Cc}/gu;
const MARKUP = /^\s*<(?:\?xml|!doctype|html|table)\b/i;
const JSON_TEXT = /^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/;

/** Gives a sheet for each delimiter that the file may have. */
export async function openText(path: string, head: Buffer, options: ImportOptions): Promise<Spreadsheet> {
  const evident = markedEncoding(head) ?? options.encoding ?? unmarkedUtf16(head);
  const start = new TextDecoder(evident).decode(head, { stream: true });
  assertTable(start);
  const encoding = evident ?? (await utf8OrWindows(path));
  const [sepLine = /^\uFEFF*/.exec(start)?.[0] ?? "", declared] = SEP_LINE.exec(start) ?? [];
  const known = options.delimiter ?? declared;
  const sheets = (known === undefined ? DELIMITERS : [known]).map(
    (delimiter): Sheet => ({
      options: { encoding, delimiter },
      isHidden: false,
      rows: () => readDelimited(textAfter(path, encoding, sepLine.length), delimiter, isPadded(start, delimiter)),
    }),
  );
  return { format: "text", sheets, epoch: 1900, close: () => {} };
}

function assertTable(start: string): void {
  if ((start.match(CONTROL)?.length ?? 0) > Math.max(2, start.length / 25)) {
    throw unreadable("The file is not text or an xlsx workbook. Save it as CSV, TSV or xlsx.");
  }
  if (MARKUP.test(start)) throw unreadable("The file is HTML or XML. Open it in a spreadsheet, and save it as xlsx.");
  if (JSON_TEXT.test(start)) throw unreadable("The file is JSON. Only CSV, TSV and xlsx can be imported.");
}

/** In `id, name, city` the spaces are layout. Elsewhere they belong to the text, which spreadsheets don't quote. */
function isPadded(start: string, delimiter: string): boolean {
  const lines = start
    .replace(SEP_LINE, "")
    .replace(/(?:"[^"]*")+/g, '"')
    .split(/[\r\n]+/, 20)
    .map((line) => line.split(delimiter).filter((cell) => cell.trim() !== ""));
  const widest = Math.max(...lines.map((cells) => cells.length));
  const full = lines.filter((cells) => cells.length === widest);
  const [header = [], ...records] = full.map((cells) => cells.slice(1));
  return (
    widest > 1 && header.every((cell) => cell.startsWith(" ")) && records.flat().every((cell) => /^[ "]/.test(cell))
  );
}

async function* textAfter(path: string, encoding: Encoding, length: number): AsyncGenerator<string> {
  let left = length;
  for await (const text of readText(path, encoding)) {
    yield text.slice(left);
    left = Math.max(0, left - text.length);
  }
}
