// What a create form starts with, when it is opened from another record.
import type { FieldSpec } from "@/lib/views/field";
import { isJsonObject, type JsonObject } from "@/lib/views/json";
import { parseJson } from "@/lib/views/json-text";
import type { RecordRow } from "@/lib/wire/records";

/** What a duplicate takes: whole values that are read in clear, and no part of the key. */
export function copiedValues({ values, truncated }: RecordRow, fields: FieldSpec[]): JsonObject {
  const isCopied = ({ name, action, parts = [], clear_parts, primary_key }: FieldSpec): boolean =>
    action === "allow" && parts.length === 0 && !clear_parts && !primary_key && !truncated?.includes(name);
  const names = new Set(fields.filter(isCopied).map(({ name }) => name));
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.has(name)));
}

/** An address can be typed by anyone, so it fills only references, which the form then shows by name. */
export function linkedValues(text: string, fields: FieldSpec[]): JsonObject {
  const names = new Set(fields.flatMap(({ reference }) => reference?.columns.map(({ field }) => field) ?? []));
  try {
    const given = parseJson(text);
    return Object.fromEntries(Object.entries(isJsonObject(given) ? given : {}).filter(([name]) => names.has(name)));
  } catch {
    return {};
  }
}

/** Only a record's page within the console. */
export function returnPath(text: string | undefined): string | undefined {
  return text !== undefined && /^\/models\/[^/\\?#]+\/[^/\\?#]+(\?[^#]*)?$/.test(text) ? text : undefined;
}
