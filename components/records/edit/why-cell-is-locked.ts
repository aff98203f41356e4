import type { FieldSpec } from "@/lib/views/field";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";

/** Nothing for a cell that the role can edit. */
export function whyCellIsLocked(description: ModelDescription, row: RecordRow, field: FieldSpec): string | undefined {
  if (description.read_only_reason) return description.read_only_reason;
  if (description.permissions.update === "deny") return "Your role can view these records but not change them.";
  return row.key === null ? "This record has no key, so it can't be changed." : field.read_only_reason;
}
