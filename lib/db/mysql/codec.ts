import type { Column } from "../../policy/catalogue.ts";
import { formatDecimal, parseDecimal, wireInteger } from "../../views/decimal.ts";
import type { FieldType } from "../../views/field.ts";
import type { JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { decodeJson } from "../cell-text.ts";
import type { Cell } from "../database.ts";
import { unstorable } from "./faults.ts";

/** Enough significant digits for any 32-bit float. */
const FLOAT_DIGITS = 9;
const INSTANT = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

export function decodeCell(type: FieldType, cell: Cell): JsonValue {
  if (cell === null || typeof cell === "boolean") return cell;
  if (cell instanceof Uint8Array) return Buffer.from(cell.buffer, cell.byteOffset, cell.byteLength).toString("base64");
  const text = String(cell);
  switch (type.kind) {
    case "boolean":
      return text === "0" || text === "1" ? text === "1" : wireInteger(BigInt(text));
    case "integer":
      return wireInteger(BigInt(text));
    case "decimal":
      // ZEROFILL pads it.
      return text.replace(/^0+(?=\d)/, "");
    case "float":
      return type.bits === 32 ? shortestFloat(Number(cell)) : Number(cell);
    case "time":
      return withoutSpareZeros(text);
    case "timestamp":
      // A zero date is no instant, and passes as it is.
      if (/-00/.test(text)) return withoutSpareZeros(text);
      return `${withoutSpareZeros(text).replace(" ", "T")}${type.zone === "required" ? "+00:00" : ""}`;
    case "json":
      return decodeJson(text);
    case "array":
      return text === "" ? [] : text.split(",");
    default:
      return text;
  }
}

/** A checked wire value as the cell that the column would give for it. */
export function encodeCell({ type, name }: Column, value: JsonValue): Cell {
  if (value === null) return null;
  switch (type.kind) {
    case "boolean":
      return BigInt(typeof value === "boolean" ? value : String(value));
    case "integer":
      return BigInt(String(value));
    case "decimal": {
      const decimal = parseDecimal(String(value));
      return decimal ? formatDecimal(decimal) : String(value);
    }
    case "float": {
      const number = type.bits === 32 ? Math.fround(Number(value)) : Number(value);
      if (!Number.isFinite(number)) throw unstorable(name, "MySQL has no NaN and no infinity.");
      return number;
    }
    case "timestamp":
      return inUtc(String(value)).replace("T", " ");
    case "json":
      return stringifyJson(value);
    case "binary":
      return Buffer.from(String(value), "base64");
    case "array":
      if (!Array.isArray(value) || value.some((item) => typeof item !== "string")) {
        throw unstorable(name, "A set holds only its labels.");
      }
      return value.join(",");
    default:
      return String(value);
  }
}

/** The fewest digits that are the same 32-bit float. */
function shortestFloat(number: number): number {
  for (let digits = 1; digits <= FLOAT_DIGITS; digits += 1) {
    const shorter = Number(number.toPrecision(digits));
    if (Math.fround(shorter) === Math.fround(number)) return shorter;
  }
  return number;
}

/** The server pads a fraction to the column's digits. */
function withoutSpareZeros(text: string): string {
  return text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}

/** Only whole seconds go through `Date`. */
function inUtc(text: string): string {
  const [, date, time, fraction = "", zone] = INSTANT.exec(text) ?? [];
  const instant = new Date(`${date}T${time}${zone}`);
  return zone === undefined || Number.isNaN(instant.getTime())
    ? text
    : `${instant.toISOString().slice(0, -5)}${fraction}`;
}
