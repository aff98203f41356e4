import type { Change } from "@/components/form/draft/changes";
import { createFields, type FormField } from "@/components/form/draft/form-field";
import type { FieldSpec } from "@/lib/views/field";
import { isJsonObject, type JsonObject } from "@/lib/views/json";

/** Controls that start empty, and whose field is not sent while they stay so. */
export function bulkFields(updateView: FieldSpec[]): FormField[] {
  const specs = updateView.map((spec) => ({ ...spec, default: undefined }));
  return createFields(specs).map((field) => ({ ...field, isParameter: true }));
}

/** Every record gets the value that was reviewed. A bare object would be merged into each record's own. */
export function bulkData(changes: Change[]): JsonObject {
  return Object.fromEntries(
    changes.map(({ field, after }) => [field.spec.name, isJsonObject(after) ? { $set: after } : after]),
  );
}

/** The labels of the fields whose parts look like fields of their own, but do not stay as they are when left empty. */
export function replacedWhole(changes: Change[]): string[] {
  return changes.filter(({ after }) => isJsonObject(after)).map(({ field }) => field.spec.label);
}
