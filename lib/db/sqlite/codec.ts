import type { Column } from "../../policy/catalogue.ts";
import { formatDecimal, parseDecimal, rescale, wireInteger, withoutTrailingZeros } from "../../views/decimal.ts";
import type { FieldType } from "../../views/field.ts";
import { type JsonValue, numberFromText } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { decodeJson, wireFloat } from "../cell-text.ts";
import type { Cell } from "../database.ts";
import { affinityOf, INTEGER_MAX, INTEGER_MIN } from "./column-types.ts";
import { unstorable } from "./faults.ts";
import { decodeInstant, encodeInstant } from "./instants.ts";

/** The spellings of false and true, the usual one first. */
export const BOOLEAN_FORMS: [Cell, Cell][] = [
  [0n, 1n],
  ["f", "t"],
  ["false", "true"],
  ["FALSE", "TRUE"],
  ["False", "True"],
];

const UUID_BYTES = 16;

export function decodeCell(type: FieldType, cell: Cell): JsonValue {
  if (cell === null || typeof cell === "boolean") return cell;
  if (cell instanceof Uint8Array) return decodeBytes(type, Buffer.from(cell.buffer, cell.byteOffset, cell.byteLength));
  const typed = decodeAs(type, cell);
  if (typed !== undefined) return typed;
  if (typeof cell === "string") return cell;
  return typeof cell === "bigint" ? wireInteger(cell) : wireFloat(cell);
}

/** A checked wire value as the cell to store, in the form of `model` where its type has several. */
export function encodeCell(column: Column, value: JsonValue, model: Cell): Cell {
  if (value === null) return null;
  const { kind } = column.type;
  switch (kind) {
    case "integer":
    case "decimal":
      return numberCell(String(value)) ?? String(value);
    case "float":
      if (value === "NaN") throw unstorable("SQLite stores NaN as NULL.");
      return Number(value);
    case "boolean":
      return (BOOLEAN_FORMS.find((form) => form.includes(model)) ?? [0n, 1n])[value ? 1 : 0];
    case "date":
    case "timestamp":
      return encodeInstant(kind, String(value), model);
    case "uuid":
      return encodeUuid(String(value), model);
    case "binary":
      return Buffer.from(String(value), "base64");
    case "json":
      return encodeText(column, stringifyJson(value), null);
    default:
      return encodeText(column, String(value), model);
  }
}

/** The number that SQLite would make of the text, if it would make one. */
export function numberCell(text: string): bigint | number | undefined {
  const decimal = parseDecimal(text.trim());
  if (!decimal) return undefined;
  const { units, scale } = withoutTrailingZeros(decimal);
  return scale === 0 && units >= INTEGER_MIN && units <= INTEGER_MAX ? units : Number(text);
}

export function uuidBytes(uuid: string): Buffer {
  return Buffer.from(uuid.replaceAll("-", ""), "hex");
}

function decodeAs(type: FieldType, cell: string | number | bigint): JsonValue | undefined {
  switch (type.kind) {
    case "decimal": {
      const decimal = typeof cell === "string" ? undefined : parseDecimal(String(cell));
      return decimal && formatDecimal(rescale(decimal, type.scale ?? 0));
    }
    case "boolean": {
      const form = BOOLEAN_FORMS.find((spellings) => spellings.includes(cell));
      return form && form[1] === cell;
    }
    case "date":
    case "timestamp":
      return decodeInstant(type.kind, cell);
    case "json":
      if (typeof cell === "number") return undefined;
      return typeof cell === "string" ? decodeJson(cell) : numberFromText(String(cell));
    case "text":
    case "enum":
      return String(cell);
    default:
      return undefined;
  }
}

function decodeBytes(type: FieldType, bytes: Buffer): string {
  if (type.kind !== "uuid" || bytes.length !== UUID_BYTES) return bytes.toString("base64");
  return bytes.toString("hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function encodeUuid(uuid: string, model: Cell): Cell {
  if (model instanceof Uint8Array) return uuidBytes(uuid);
  if (typeof model !== "string") return uuid;
  return /[A-F]/.test(model) ? uuid.toUpperCase() : uuid.toLowerCase();
}

/** Outside a text column, SQLite may turn text that looks like a number into one: `007` would come back as `7`. */
function encodeText(column: Column, text: string, model: Cell): Cell {
  const affinity = affinityOf(column.databaseType);
  const number = affinity === "text" ? undefined : numberCell(text);
  if (number === undefined) return text;
  const isExact = String(number) === text;
  if (affinity === "none") return isExact && (typeof model === "number" || typeof model === "bigint") ? number : text;
  if (!isExact) throw unstorable("SQLite would store this text as a different number.");
  return number;
}
