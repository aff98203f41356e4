import { diffValue, expectedFor } from "@/lib/views/diff";
import { getOwn, isJsonObject, type JsonObject, type JsonValue, setOwn } from "@/lib/views/json";
import type { UpdateBody } from "@/lib/wire/records";
import { type Drafts, textOf, UNTOUCHED } from "./draft";
import { type FormField, startingValue } from "./form-field";
import { readDraft } from "./read-draft";

export interface Change {
  field: FormField;
  /** What the operator saw, a mask included. Absent on create and for a write-only field. */
  before: JsonValue | undefined;
  after: JsonValue;
  /** What `data` holds for the field. */
  patch: JsonValue;
}

/** Counts a faulty draft too: it is unsaved work. */
export function countChanged(fields: FormField[], drafts: Partial<Drafts>, seen: JsonObject): number {
  return fields.filter((field) => readDraft(field, draftOf(field, drafts), startingValue(field, seen))).length;
}

/** The changes that pass their field's rules, in the form's order. */
export function changesOf(fields: FormField[], drafts: Drafts, seen: JsonObject): Change[] {
  return fields.flatMap((field): Change[] => {
    const start = startingValue(field, seen);
    const result = readDraft(field, draftOf(field, drafts), start);
    if (!result || "problem" in result) return [];
    const after = result.value;
    // An object would otherwise be merged into whatever the operator can't see.
    const patch = field.mode === "replace" && isJsonObject(after) ? { $set: after } : diffValue(start, after);
    return patch === undefined ? [] : [{ field, before: getOwn(seen, field.spec.name), after, patch }];
  });
}

export function dataOf(changes: Change[]): JsonObject {
  return Object.fromEntries(changes.map(({ field, patch }) => [field.spec.name, patch]));
}

export function patchBody(changes: Change[]): UpdateBody {
  const expected: JsonObject = {};
  for (const { field, before, patch } of changes) {
    if (before !== undefined) setOwn(expected, field.spec.name, expectedFor(before, patch));
  }
  return { data: dataOf(changes), expected };
}

/** Takes fresh values, but for the fields being edited: those stay as the editor saw them, so a clash is noticed. */
export function refreshSeen(fields: FormField[], drafts: Drafts, seen: JsonObject, fresh: JsonObject): JsonObject {
  const next = { ...fresh };
  for (const field of fields) {
    const value = getOwn(seen, field.spec.name);
    if (draftOf(field, drafts) !== UNTOUCHED && value !== undefined) setOwn(next, field.spec.name, value);
  }
  return next;
}

/** Drafts that spell out these values, for the fields that have one. */
export function draftsFrom(fields: FormField[], values: JsonObject): Drafts {
  const drafts: Drafts = {};
  for (const { id, spec } of fields) {
    const value = getOwn(values, spec.name);
    if (value !== undefined) drafts[id] = textOf(spec.type, value);
  }
  return drafts;
}

export function draftOf(field: FormField, drafts: Partial<Drafts>): Drafts[string] {
  const draft = drafts[field.id];
  return draft === undefined ? UNTOUCHED : draft;
}
