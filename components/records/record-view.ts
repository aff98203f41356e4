import type { FieldSpec } from "@/lib/views/field";
import type { ModelDescription, ViewSummary } from "@/lib/wire/models";
import { fieldsForForm } from "@/lib/wire/record-view";
import { withFields } from "./chosen-view";

/** What a record's form is built from under a view. Write-only fields are in no read view, so they always stay. */
export function formUnderView(
  description: ModelDescription,
  updateFields: FieldSpec[],
  view: ViewSummary | undefined,
): { description: ModelDescription; updateFields: FieldSpec[] } {
  if (!view) return { description, updateFields };
  const shown = fieldsForForm(description, view);
  const leftOut = new Set(description.fields.map(({ name }) => name).filter((name) => !shown.includes(name)));
  return {
    description: withFields(description, shown),
    updateFields: updateFields.filter(({ name }) => !leftOut.has(name)),
  };
}
