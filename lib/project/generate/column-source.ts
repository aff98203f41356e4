import type { FieldType } from "../../views/field.ts";
import { literal } from "./source-text.ts";

/** Zod source for a column's values as the API carries them, NULL aside. */
export function columnSource(type: FieldType): string {
  switch (type.kind) {
    case "text":
      return type.max_length === undefined ? "z.string()" : `z.string().max(${type.max_length})`;
    case "integer":
      return Number.isSafeInteger(Number(type.max))
        ? `z.int().min(${type.min}).max(${type.max})`
        : String.raw`z.union([z.int(), z.string().regex(/^-?\d+$/)])`;
    case "decimal":
      return String.raw`z.string().regex(/^(-?\d+(\.\d+)?|NaN|-?Infinity)$/)`;
    case "float":
      return 'z.union([z.number(), z.enum(["NaN", "Infinity", "-Infinity"])])';
    case "boolean":
      return "z.boolean()";
    case "enum":
      return `z.enum(${literal(type.values)})`;
    case "uuid":
      return "z.guid()";
    case "json":
      return "z.json()";
    case "array":
      return `z.array(${columnSource(type.item)}.nullable())`;
    case "binary":
      return "z.base64()";
    // Zod's ISO formats would refuse what databases hold: `infinity`, years BC, and times with an offset.
    case "date":
    case "time":
    case "timestamp":
    case "other":
      return "z.string()";
  }
}
