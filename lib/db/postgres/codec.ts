import { wireInteger } from "../../views/decimal.ts";
import type { FieldType } from "../../views/field.ts";
import type { JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { decodeJson, wireFloat } from "../cell-text.ts";
import { type ArrayText, formatArrayText, parseArrayText } from "./array-text.ts";

/** PostgreSQL's text for a value, as its wire value. */
export function decodeText(type: FieldType, text: string): JsonValue {
  switch (type.kind) {
    case "integer":
      return wireInteger(BigInt(text));
    case "float":
      return wireFloat(Number(text));
    case "boolean":
      return text === "t";
    case "time":
      return withOffsetMinutes(text);
    case "timestamp":
      // `infinity` and years before Christ have no ISO form, and pass as they are.
      return /^\d.*\d$/.test(text) ? withOffsetMinutes(text.replace(" ", "T")) : text;
    case "json":
      return decodeJson(text);
    case "array":
      return decodeItems(type.item, parseArrayText(text));
    case "binary":
      return Buffer.from(text.slice("\\x".length), "hex").toString("base64");
    default:
      return text;
  }
}

/** A checked wire value other than NULL, as the text that PostgreSQL reads. */
export function encodeText(type: FieldType, value: JsonValue): string {
  if (type.kind === "json") return stringifyJson(value);
  if (type.kind === "binary") return `\\x${Buffer.from(String(value), "base64").toString("hex")}`;
  if (type.kind === "array" && Array.isArray(value)) return formatArrayText(encodeItems(type.item, value));
  return Object.is(value, -0) ? "-0" : String(value);
}

function withOffsetMinutes(text: string): string {
  return /:\d\d(\.\d+)?[+-]\d\d$/.test(text) ? `${text}:00` : text;
}

function decodeItems(type: FieldType, items: ArrayText): JsonValue[] {
  return items.map((item) => {
    if (item === null) return null;
    return Array.isArray(item) ? decodeItems(type, item) : decodeText(type, item);
  });
}

function encodeItems(type: FieldType, items: JsonValue[]): ArrayText {
  return items.map((item) => {
    if (item === null) return null;
    return Array.isArray(item) && type.kind !== "json" ? encodeItems(type, item) : encodeText(type, item);
  });
}
