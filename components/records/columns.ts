import { isNumeric } from "@/components/values/format";
import type { FieldSpec } from "@/lib/views/field";
import type { RecordRow } from "@/lib/wire/records";

/** The fields that the rows hold: a role's list view may hold fewer than its load view. */
export function fieldsIn(rows: RecordRow[], fields: FieldSpec[]): FieldSpec[] {
  const [first] = rows;
  return first ? fields.filter(({ name }) => Object.hasOwn(first.values, name)) : fields;
}

export function isRightAligned(field: FieldSpec): boolean {
  return isNumeric(field.type.kind) && field.action === "allow" && !field.reference;
}

/** A reference is shown by name, so "Customer ID" becomes "Customer". */
export function columnLabel(field: FieldSpec): string {
  return field.reference ? field.label.replace(/ ID$/, "") : field.label;
}
