import type { FieldType } from "../../views/field.ts";
import { allowedLabels, type Check, mustBeJson } from "./table-definition.ts";

export type Affinity = "integer" | "text" | "none" | "real" | "numeric";

export const INTEGER_MIN = -(2n ** 63n);
export const INTEGER_MAX = 2n ** 63n - 1n;
/** A decimal is stored as a float, which keeps this many digits for certain. */
const FLOAT_DIGITS = 15;

/** What SQLite converts a column's values to, by its own rules. ANY converts nothing in a STRICT table, where it belongs. */
export function affinityOf(declared: string): Affinity {
  if (/int/i.test(declared)) return "integer";
  if (/char|clob|text/i.test(declared)) return "text";
  if (/blob|^$|^any$/i.test(declared)) return "none";
  return /real|floa|doub/i.test(declared) ? "real" : "numeric";
}

export function columnType(name: string, declared: string, checks: Check[]): FieldType {
  const type = declaredType(declared);
  if (type.kind !== "text" && type.kind !== "other") return type;
  const values = allowedLabels(checks, name);
  if (values) return { kind: "enum", values };
  return mustBeJson(checks, name) ? { kind: "json" } : type;
}

/** SQLite takes any words as a type. The common ones say what is meant, and affinity decides the rest. */
function declaredType(declared: string): FieldType {
  const [size, scale = 0] = /\(([\d\s,]+)\)/.exec(declared)?.[1]?.split(",").map(Number) ?? [];
  switch (/^\w+/.exec(declared)?.[0].toLowerCase()) {
    case "bool":
    case "boolean":
      return { kind: "boolean" };
    case "date":
      return { kind: "date" };
    case "time":
      return { kind: "time", zone: "optional", fraction_digits: 9 };
    case "datetime":
    case "timestamp":
    case "timestamptz":
      return { kind: "timestamp", zone: "optional", fraction_digits: 9 };
    case "json":
    case "jsonb":
      return { kind: "json" };
    case "uuid":
    case "guid":
      return { kind: "uuid" };
    case "binary":
    case "varbinary":
    case "bytea":
      return { kind: "binary" };
    case "string":
      return { kind: "text" };
    case "interval":
    case "point":
      return { kind: "other" };
    case "numeric":
    case "decimal":
    case "number":
    case "money":
      return { kind: "decimal", ...(size ? { precision: size, scale } : {}), exact_digits: FLOAT_DIGITS };
    default:
      return typeByAffinity(declared, size);
  }
}

function typeByAffinity(declared: string, size: number | undefined): FieldType {
  switch (affinityOf(declared)) {
    case "integer":
      return { kind: "integer", min: String(INTEGER_MIN), max: String(INTEGER_MAX) };
    case "text":
      return size ? { kind: "text", max_length: size } : { kind: "text" };
    case "real":
      return { kind: "float" };
    default:
      return /blob/i.test(declared) ? { kind: "binary" } : { kind: "other" };
  }
}
