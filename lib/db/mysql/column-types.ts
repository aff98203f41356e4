import type { FieldType } from "../../views/field.ts";
import type { ColumnRow } from "./catalogue-queries.ts";

const INTEGER_BITS: Record<string, bigint> = { tinyint: 8n, smallint: 16n, mediumint: 24n, int: 32n, bigint: 64n };
const ESCAPES: Record<string, string> = { "0": "\0", n: "\n", r: "\r" };

export function isGeometry(type: string | undefined): boolean {
  return /^(geom|multi|point|linestring|polygon)/.test(type ?? "");
}

/** The numbers in a type's parentheses. */
export function sizesOf(spelling: string): number[] {
  return /^\w+\(([\d,]+)\)/.exec(spelling)?.[1]?.split(",").map(Number) ?? [];
}

export function columnType(row: ColumnRow): FieldType {
  const { type, spelling } = row;
  const [size, scale = 0] = sizesOf(spelling);
  if (size === 1 && (type === "tinyint" || type === "bit")) return { kind: "boolean" };
  const bits = type === "bit" ? BigInt(size ?? 1) : INTEGER_BITS[type];
  if (bits) return integerType(bits, type === "bit" || spelling.includes("unsigned"));
  if (/blob$|binary$/.test(type)) return { kind: "binary" };
  if (type.endsWith("text")) return { kind: "text" };
  switch (type) {
    case "char":
    case "varchar":
      return { kind: "text", max_length: size };
    case "decimal":
      return { kind: "decimal", precision: size, scale };
    case "float":
      return { kind: "float", bits: 32 };
    case "double":
      return { kind: "float" };
    // The server would read a smaller number as the last two digits of a year.
    case "year":
      return { kind: "integer", min: "1901", max: "2155" };
    case "date":
    case "json":
    case "uuid":
      return { kind: type };
    case "time":
      return { kind: "time", zone: "none", fraction_digits: size ?? 0, may_be_span: true };
    case "datetime":
    case "timestamp":
      return { kind: "timestamp", zone: type === "timestamp" ? "required" : "none", fraction_digits: size ?? 0 };
    case "enum":
    case "set":
      return labelledType(row);
    default:
      return { kind: "other" };
  }
}

function integerType(bits: bigint, isUnsigned: boolean): FieldType {
  const min = isUnsigned ? 0n : -(2n ** (bits - 1n));
  return { kind: "integer", min: String(min), max: String(min + 2n ** bits - 1n) };
}

function labelledType({ type, spelling, charset }: ColumnRow): FieldType {
  // The catalogue is in utf8mb3, and has a question mark in place of an emoji. The labels are then not known.
  if (spelling.includes("?") && /^utf(8mb4|16|32)/.test(charset ?? "")) return { kind: "other" };
  const values = [...spelling.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs)].map(([, label = ""]) =>
    label.replace(/''|\\(.)/gs, (_match, escaped?: string) => (escaped ? (ESCAPES[escaped] ?? escaped) : "'")),
  );
  return type === "set" ? { kind: "array", item: { kind: "enum", values }, is_set: true } : { kind: "enum", values };
}
