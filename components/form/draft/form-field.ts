import type { FieldSpec } from "@/lib/views/field";
import { getOwn, type JsonObject, type JsonValue } from "@/lib/views/json";

export interface FormField {
  /** Its name in the form. Positional, since react-hook-form reads dots and brackets in a name as nesting. */
  id: string;
  spec: FieldSpec;
  /** `replace` is for a field that the role may write but does not see in clear: its control starts empty. */
  mode: "read" | "edit" | "replace" | "create";
  /** A tool's parameter. Left alone it is not sent, where a column would become NULL or its default. */
  isParameter?: boolean;
}

/** The load view's fields in order, then the write-only ones. */
export function recordFields(loadView: FieldSpec[], updateView: FieldSpec[]): FormField[] {
  const writable = new Map(updateView.map((spec) => [spec.name, spec]));
  const loaded = new Set(loadView.map((spec) => spec.name));
  return numbered([
    ...loadView.map((spec): Omit<FormField, "id"> => {
      const rules = writable.get(spec.name);
      if (!rules) return { spec, mode: "read" };
      return { spec: { ...spec, ...rules }, mode: spec.action === "allow" ? "edit" : "replace" };
    }),
    ...updateView.filter((spec) => !loaded.has(spec.name)).map((spec) => ({ spec, mode: "replace" as const })),
  ]);
}

export function createFields(createView: FieldSpec[]): FormField[] {
  return numbered(createView.map((spec) => ({ spec, mode: "create" })));
}

/** The value that an edit starts from. A mask is never one. */
export function startingValue(field: FormField, seen: JsonObject): JsonValue | undefined {
  return field.mode === "edit" ? getOwn(seen, field.spec.name) : undefined;
}

/** A column that is masked as a whole has no parts to show, but a new value for it follows its model. */
export function hasNestedForm(spec: FieldSpec): boolean {
  return spec.type.kind === "json" && spec.schema !== undefined;
}

function numbered(fields: Omit<FormField, "id">[]): FormField[] {
  return fields.map((field, position) => ({ id: `f${position}`, ...field }));
}
