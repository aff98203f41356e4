import type { FieldType } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import { JsonSyntaxError, parseJson, stringifyJson } from "@/lib/views/json-text";
import type { Checked } from "@/lib/views/value-rules";

/** A field that the operator has left alone. It follows the stored value, or on create the database's default. */
export const UNTOUCHED = false;

/**
 * What the operator entered in one field: text as typed, or NULL. Always a primitive, because react-hook-form
 * clones objects on every keystroke, which would re-render every field and lose a `__proto__` key.
 */
export type Draft = string | null | typeof UNTOUCHED;

/** By `FormField.id`. */
export type Drafts = Record<string, Draft>;

/** The text that a control shows for a value. A value that does not fit its type is spelt as it is. */
export function textOf(type: FieldType, value: JsonValue): string | null {
  if (value === null) return null;
  if (type.kind === "json" || type.kind === "array") return stringifyJson(value, 2);
  return typeof value === "string" ? value : stringifyJson(value);
}

/** The value that a control's text stands for, before the field's rules are checked. */
export function valueOfText(type: FieldType, text: string): Checked {
  if (type.kind === "boolean" && (text === "true" || text === "false")) return { value: text === "true" };
  if (type.kind !== "json" && type.kind !== "array") return { value: text };
  try {
    return { value: parseJson(text) };
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const lines = text.slice(0, error.position).split("\n");
    return { problem: `Line ${lines.length}, column ${(lines.at(-1) ?? "").length + 1}: ${error.message}.` };
  }
}

/** Where JSON text first goes wrong, if it does. */
export function syntaxFaultAt(text: string): number | undefined {
  try {
    parseJson(text);
    return undefined;
  } catch (error) {
    if (error instanceof JsonSyntaxError) return error.position;
    throw error;
  }
}

/** The text of the type's empty value, for the types that have one. */
export function blankText(type: FieldType): string | undefined {
  if (type.kind === "array") return "[]";
  return type.kind === "text" || type.kind === "other" || type.kind === "binary" ? "" : undefined;
}
