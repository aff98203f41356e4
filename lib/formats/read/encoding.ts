import { createReadStream } from "node:fs";
import type { ImportOptions } from "../../wire/imports.ts";
import { unreadable } from "./faults.ts";

export type Encoding = NonNullable<ImportOptions["encoding"]>;

const MARKS: [string, Encoding][] = [
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
/** In Windows-1252 these would be pairs such as `Ã©` and `â€`, which nobody writes. */
const SURELY_UTF8 = /[\u00a0-\u00ff\u2010-\u203a€]/;
const ASCII = /[\t-~]/g;
const STRUCTURE = /[,;\t\r\n]/g;

export function markedEncoding(head: Buffer): Encoding | undefined {
  const start = head.toString("hex", 0, 3);
  return MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** Whatever the language, its digits, delimiters and line ends are ASCII, which UTF-16 pairs with a zero byte. */
export function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const [little = "", big = ""] = ["utf-16le", "utf-16be"].map((encoding) => new TextDecoder(encoding).decode(head));
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (Math.max(count(little, ASCII), count(big, ASCII)) <= Math.max(1, head.length / 100)) return undefined;
  // Letters can mislead: 一 with its bytes swapped is N.
  const lead = count(little, STRUCTURE) - count(big, STRUCTURE) || count(little, ASCII) - count(big, ASCII);
  return lead >= 0 ? "utf-16le" : "utf-16be";
}

/** The first accent may be on the last row, so this reads the whole file. */
export async function utf8OrWindows(path: string): Promise<Encoding> {
  if (await isUtf8(path)) return "utf-8";
  let broken = 0;
  let whole = 0;
  let isSure = false;
  for await (const text of decode(path, new TextDecoder("utf-8"))) {
    const wide = text.replace(/\p{ASCII}+/gu, "");
    const valid = wide.replaceAll("\uFFFD", "");
    broken += wide.length - valid.length;
    whole += valid.length;
    isSure ||= SURELY_UTF8.test(valid);
  }
  if (!isSure && whole < broken) return "windows-1252";
  throw unreadable("The file mixes UTF-8 with another encoding. Save it again as UTF-8, or set the encoding option.");
}

async function isUtf8(path: string): Promise<boolean> {
  try {
    for await (const _ of decode(path, new TextDecoder("utf-8", { fatal: true })));
    return true;
  } catch (error) {
    if (isBadByte(error)) return false;
    throw error;
  }
}

/** The file's text in pieces, less its byte-order mark. */
export async function* readText(path: string, encoding: Encoding): AsyncGenerator<string> {
  try {
    yield* decode(path, new TextDecoder(encoding, { fatal: true }));
  } catch (error) {
    if (!isBadByte(error)) throw error;
    throw unreadable(`The file is not valid ${encoding}. Save it again as UTF-8, or set the encoding option.`);
  }
}

async function* decode(path: string, decoder: TextDecoder): AsyncGenerator<string> {
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and the curly quotes.
  for await (const bytes of createReadStream(path)) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

function isBadByte(error: unknown): boolean {
  return error instanceof Error && "code" in error && error.code === "ERR_ENCODING_INVALID_ENCODED_DATA";
}
