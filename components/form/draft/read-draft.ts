import { checkField, REQUIRED_MESSAGE } from "@/lib/views/check-field";
import { type JsonValue, jsonEqual } from "@/lib/views/json";
import type { Checked } from "@/lib/views/value-rules";
import { type Draft, textOf, UNTOUCHED, valueOfText } from "./draft";
import type { FormField } from "./form-field";

interface Reading {
  draft: Draft;
  start: JsonValue | undefined;
  result: Checked | undefined;
}

// Every keystroke reads every draft, and one of them may be megabytes of JSON.
const lastReadings = new WeakMap<FormField, Reading>();

/**
 * The new value that a draft stands for, or what is wrong with it. `undefined` when it changes nothing,
 * so a stored value that breaks a rule is no obstacle until someone edits it.
 */
export function readDraft(field: FormField, draft: Draft, start: JsonValue | undefined): Checked | undefined {
  if (draft === UNTOUCHED) return undefined;
  const last = lastReadings.get(field);
  if (last?.draft === draft && last.start === start) return last.result;
  const result = read(field, draft, start);
  lastReadings.set(field, { draft, start, result });
  return result;
}

export function problemWith(field: FormField, draft: Draft, start: JsonValue | undefined): string | undefined {
  if (draft === UNTOUCHED) return field.mode === "create" && field.spec.required ? REQUIRED_MESSAGE : undefined;
  const result = readDraft(field, draft, start);
  return result && "problem" in result ? result.problem : undefined;
}

function read({ spec }: FormField, draft: string | null, start: JsonValue | undefined): Checked | undefined {
  if (start !== undefined && draft === textOf(spec.type, start)) return undefined;
  const entered = draft === null ? { value: null } : valueOfText(spec.type, draft);
  if ("problem" in entered) return entered;
  if (jsonEqual(entered.value, start)) return undefined;
  const checked = checkField(spec, entered.value);
  if ("value" in checked) return jsonEqual(checked.value, start) ? undefined : checked;
  const { problem } = checked;
  return { problem: draft === "" && spec.nullable ? `${problem} For no value, choose Set to NULL.` : problem };
}
