import type { FieldType } from "../views/field.ts";
import { isExactNumber, type JsonValue } from "../views/json.ts";
import { isCalendarDate } from "../views/temporal.ts";
import { type Checked, checkValue } from "../views/value-rules.ts";

/**
 * Converts a principal's value, a literal or a filter's operand to a column's type. It is for comparing,
 * so lengths and scales don't bind it, and a bare date is its midnight (in UTC, where a zone is needed).
 */
export function convertValue(type: FieldType, value: JsonValue): Checked {
  const isScalar = typeof value === "number" || typeof value === "boolean" || isExactNumber(value);
  switch (type.kind) {
    case "text":
    case "other":
      return checkValue({ kind: "text" }, isScalar ? String(value) : value);
    case "enum":
      return checkValue(type, isScalar ? String(value) : value);
    case "decimal":
    case "float":
      return checkValue({ kind: type.kind }, value);
    case "boolean":
      return checkValue(type, value === "true" || value === "false" ? value === "true" : value);
    case "timestamp": {
      const isDate = typeof value === "string" && isCalendarDate(value);
      const midnight = `${String(value)}T00:00:00${type.zone === "required" ? "Z" : ""}`;
      return checkValue({ ...type, fraction_digits: 9 }, isDate ? midnight : value);
    }
    default:
      return checkValue(type, value);
  }
}
