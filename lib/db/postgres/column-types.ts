import type { FieldType } from "../../views/field.ts";
import type { TypeRow } from "./catalogue-queries.ts";

/** A type seen through its domains, which may add NOT NULL, a default and checks of their own. */
export interface ResolvedType {
  type: FieldType;
  baseType: string;
  comparable: boolean;
  notNull: boolean;
  default: string | null;
  checks: string[];
}

/** A modifier is a declared length or precision, or -1. Those of text and numeric types count this header too. */
const HEADER_BYTES = 4;

export function resolveType(types: Map<string, TypeRow>, id: string, modifier: number): ResolvedType {
  const row = types.get(id);
  if (!row) throw new Error(`The type ${id} was dropped while the catalogue was being read.`);
  if (row.base !== null) {
    const base = resolveType(types, row.base, row.modifier);
    return {
      ...base,
      notNull: row.not_null || base.notNull,
      default: row.default_sql ?? base.default,
      checks: [...base.checks, ...row.checks],
    };
  }
  const plain = { baseType: row.spelling, notNull: false, default: null, checks: [] };
  if (row.item === null) return { ...plain, type: scalarType(row, modifier), comparable: row.is_ordered };
  const item = resolveType(types, row.item, modifier);
  // An array of a domain over an array is not a two-dimensional array, though it would look like one on the wire.
  const type: FieldType = item.type.kind === "array" ? { kind: "other" } : { kind: "array", item: item.type };
  return { ...plain, type, comparable: item.comparable, checks: item.checks };
}

function scalarType(row: TypeRow, modifier: number): FieldType {
  if (row.labels) return { kind: "enum", values: row.labels };
  if (row.is_builtin) return builtinType(row.name, modifier);
  return row.name === "citext" ? { kind: "text" } : { kind: "other" };
}

function builtinType(name: string, modifier: number): FieldType {
  switch (name) {
    case "text":
    case "varchar":
    case "bpchar":
      return modifier < 0 ? { kind: "text" } : { kind: "text", max_length: modifier - HEADER_BYTES };
    case "name":
      return { kind: "text", max_length: 63 };
    case "char":
      return { kind: "text", max_length: 1 };
    case "int2":
      return integerType(16n);
    case "int4":
      return integerType(32n);
    case "int8":
      return integerType(64n);
    case "numeric":
      return modifier < 0 ? { kind: "decimal" } : decimalType(modifier - HEADER_BYTES);
    case "float4":
      return { kind: "float", bits: 32 };
    case "float8":
      return { kind: "float" };
    case "bool":
      return { kind: "boolean" };
    case "uuid":
    case "date":
      return { kind: name };
    case "time":
    case "timetz":
    case "timestamp":
    case "timestamptz":
      return {
        kind: name.startsWith("timestamp") ? "timestamp" : "time",
        zone: name.endsWith("tz") ? "required" : "none",
        fraction_digits: modifier < 0 ? 6 : modifier,
      };
    case "json":
    case "jsonb":
      return { kind: "json" };
    case "bytea":
      return { kind: "binary" };
    default:
      return { kind: "other" };
  }
}

function integerType(bits: bigint): FieldType {
  const limit = 2n ** (bits - 1n);
  return { kind: "integer", min: String(-limit), max: String(limit - 1n) };
}

/** The precision is in the upper 16 bits, and the scale, which may be negative, in the lowest 11. */
function decimalType(packed: number): FieldType {
  return { kind: "decimal", precision: packed >> 16, scale: ((packed & 0x7ff) ^ 0x400) - 0x400 };
}
