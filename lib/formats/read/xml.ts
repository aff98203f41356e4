import { SaxesParser } from "saxes";
import { markedEncoding } from "./encoding.ts";
import { damagedWorkbook, MAX_ROW_SIZE, rowTooLarge } from "./faults.ts";

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix, since writers choose their own. */
export interface XmlListener {
  open(name: string, attributes: Attributes, parent: string | undefined): void;
  text?(text: string, parent: string | undefined, grandparent: string | undefined): void;
  close?(name: string): void;
}

const MAX_DEPTH = 100;
const MAX_ELEMENTS = 200_000;

/** Pauses after each piece, so that the caller can pass on what its listener has gathered. */
export async function* walkXml(pieces: AsyncIterable<Buffer>, listener: XmlListener): AsyncGenerator<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const path: string[] = [];
  let sinceTag = 0;
  const onText = (text: string): void => listener.text?.(text, path.at(-1), path.at(-2));
  parser.on("error", () => {
    throw damagedWorkbook();
  });
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    listener.open(name, tag.attributes, path.at(-1));
    if (path.push(name) > MAX_DEPTH) throw damagedWorkbook();
    sinceTag = 0;
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => {
    const name = path.pop() ?? "";
    listener.close?.(name);
  });

  let decoder: TextDecoder | undefined;
  for await (const bytes of pieces) {
    decoder ??= new TextDecoder(markedEncoding(bytes), { fatal: true });
    sinceTag += bytes.length;
    if (sinceTag > 2 * MAX_ROW_SIZE) throw rowTooLarge();
    parser.write(decodePiece(decoder, bytes));
    yield;
  }
  parser.close();
}

function decodePiece(decoder: TextDecoder, bytes: Buffer): string {
  try {
    return decoder.decode(bytes, { stream: true });
  } catch {
    throw damagedWorkbook();
  }
}

/** The attributes of a small part's elements, for each of the given `parent/name` paths. */
export async function readElements(pieces: AsyncIterable<Buffer>, paths: string[]): Promise<Attributes[][]> {
  const found = new Map(paths.map((path): [string, Attributes[]] => [path, []]));
  const open: XmlListener["open"] = (name, attributes, parent) => {
    if ((found.get(`${parent}/${name}`)?.push(attributes) ?? 0) > MAX_ELEMENTS) throw damagedWorkbook();
  };
  for await (const _ of walkXml(pieces, { open }));
  return [...found.values()];
}

/** A string's text, as opposed to the guide to its pronunciation that may follow it. */
export function isStringText(parent: string | undefined, grandparent: string | undefined): boolean {
  return parent === "t" && grandparent !== "rPh";
}

/** A workbook writes the characters that XML can't hold as `_x000D_`. */
export function unescapeString(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
