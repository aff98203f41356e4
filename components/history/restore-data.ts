import { type Change, dataOf } from "@/components/form/draft/changes";
import type { FormField } from "@/components/form/draft/form-field";
import type { FieldSpec } from "@/lib/views/field";
import { fieldSchema } from "@/lib/views/field-schema";
import { getOwn, type JsonObject, jsonEqual, setOwn } from "@/lib/views/json";

/** A restore's `data`: only what the operator changed, since the server takes the rest from the audit record. */
export function restoreData(fields: FormField[], changes: Change[], old: JsonObject): JsonObject {
  const isEdited = ({ field: { spec }, after }: Change): boolean => {
    const value = getOwn(old, spec.name);
    return value === undefined || !jsonEqual(after, fieldSchema(spec).safeParse(value).data);
  };
  const data = dataOf(changes.filter(isEdited));
  for (const field of fields) {
    // A field that was reset shows its default, and must get that and not its old value.
    const isReset = Object.hasOwn(old, field.spec.name) && !changes.some((change) => change.field === field);
    if (isReset) setOwn(data, field.spec.name, { $unset: true });
  }
  return data;
}

/** The old key is never entered: the server puts it back, or the record gets a new one. */
export function withoutKey(old: JsonObject, fields: FieldSpec[]): JsonObject {
  const isKey = (name: string): boolean => fields.some((field) => field.name === name && field.primary_key);
  return Object.fromEntries(Object.entries(old).filter(([name]) => !isKey(name)));
}
