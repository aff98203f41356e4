import { isNumeric } from "@/components/values/format";
import type { FieldSpec } from "@/lib/views/field";
import { referenceLabel } from "@/lib/views/labels";
import type { RecordRow } from "@/lib/wire/records";

/** The fields that the rows hold: a role's list view may hold fewer than its load view. */
export function fieldsIn(rows: RecordRow[], fields: FieldSpec[]): FieldSpec[] {
  const [first] = rows;
  return first ? fields.filter(({ name }) => Object.hasOwn(first.values, name)) : fields;
}

export function isRightAligned(field: FieldSpec): boolean {
  return isNumeric(field.type.kind) && field.action === "allow" && !field.reference;
}

export function columnLabel(field: FieldSpec): string {
  return field.reference ? referenceLabel(field.label) : field.label;
}
