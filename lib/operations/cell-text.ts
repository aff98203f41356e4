// Cells as URL-safe text that keeps their storage class, for record keys and cursors.
import type { Cell } from "../db/database.ts";

const SEPARATOR = "~";
const PLAIN = /^[A-Za-z0-9-]+$/;
const ESCAPED = /^(?:[A-Za-z0-9-]|_[0-9A-F]{2})+$/;
const WORDS = new Map<string, Cell>([
  ["_", ""],
  ["_t", true],
  ["_f", false],
  ["_z", null],
]);

export function cellsToText(cells: Cell[]): string {
  return cells.map(cellToText).join(SEPARATOR);
}

/** Undefined for text that `cellsToText` did not write. */
export function cellsFromText(text: string): Cell[] | undefined {
  const cells = text.split(SEPARATOR).map(cellFromText);
  return cells.every((cell) => cell !== undefined) ? cells : undefined;
}

/** Rounds a length up, so that sealed text does not tell how long the value in it is. */
export function padded(text: string): string {
  return text.padEnd(Math.ceil(text.length / 48) * 48);
}

function cellToText(cell: Cell): string {
  if (cell === null) return "_z";
  if (typeof cell === "boolean") return cell ? "_t" : "_f";
  if (typeof cell === "string") return cell === "" ? "_" : escapeText(cell);
  if (typeof cell === "bigint") return `_i${cell}`;
  return typeof cell === "number" ? `_n${escapeText(String(cell))}` : `_x${Buffer.from(cell).toString("hex")}`;
}

function cellFromText(text: string): Cell | undefined {
  if (WORDS.has(text)) return WORDS.get(text);
  const rest = text.slice(2);
  if (/^_x(?:[0-9a-f]{2})*$/.test(text)) return Buffer.from(rest, "hex");
  if (/^_i-?\d{1,19}$/.test(text)) return BigInt.asIntN(64, BigInt(rest)) === BigInt(rest) ? BigInt(rest) : undefined;
  if (!text.startsWith("_n")) return unescapeText(text);
  const number = Number(unescapeText(rest));
  return Number.isNaN(number) ? undefined : number;
}

function escapeText(text: string): string {
  if (PLAIN.test(text)) return text;
  const escapeByte = (byte: number): string => {
    const character = String.fromCharCode(byte);
    return PLAIN.test(character) ? character : `_${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  };
  return [...Buffer.from(text)].map(escapeByte).join("");
}

function unescapeText(text: string): string | undefined {
  if (!ESCAPED.test(text)) return undefined;
  try {
    return decodeURIComponent(text.replaceAll("_", "%"));
  } catch {
    return undefined;
  }
}
