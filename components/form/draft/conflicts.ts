import { expectedFor, meetsExpectation } from "@/lib/views/diff";
import { getOwn, isJsonObject, type JsonObject, type JsonValue, jsonEqual, setOwn } from "@/lib/views/json";
import { isMerge } from "@/lib/views/merge";
import type { Change } from "./changes";
import { type Draft, textOf, UNTOUCHED } from "./draft";
import type { FormField } from "./form-field";

export interface Conflict {
  field: FormField;
  original: JsonValue;
  theirs: JsonValue;
  /** What the field would hold if the operator's edit won. In JSON, the other person's other keys stay. */
  mine: JsonValue;
  /** What it would hold if theirs won: the operator's edits to other keys stay. */
  yielded: JsonValue;
}

export type Side = "theirs" | "mine";

/** The changes whose field no longer holds what the editor saw. `current` is a CONFLICT's `details.current`. */
export function conflictsOf(changes: Change[], current: JsonObject): Conflict[] {
  return changes.flatMap(({ field, before, after, patch }): Conflict[] => {
    const theirs = getOwn(current, field.spec.name);
    if (before === undefined || theirs === undefined) return [];
    if (meetsExpectation(theirs, expectedFor(before, patch), patch)) return [];
    const mine = replay(patch, after, theirs) ?? null;
    return [{ field, original: before, theirs, mine, yielded: yieldClashes(patch, before, mine, theirs) ?? null }];
  });
}

/** The field's draft once a side is chosen and `theirs` has become the value seen. */
export function draftFor(conflict: Conflict, side: Side): Draft {
  const { field, theirs, mine, yielded } = conflict;
  if (side === "theirs" && jsonEqual(yielded, theirs)) return UNTOUCHED;
  return textOf(field.spec.type, side === "theirs" ? yielded : mine);
}

type Held = JsonValue | undefined;

/** `mine`, with their value wherever both people wrote. */
function yieldClashes(patch: JsonValue, before: Held, mine: Held, theirs: Held): Held {
  if (!isMerge(patch) || !isJsonObject(before) || !isJsonObject(mine) || !isJsonObject(theirs)) {
    return jsonEqual(before, theirs) ? mine : theirs;
  }
  const merged = { ...mine };
  for (const [key, change] of Object.entries(patch)) {
    const value = yieldClashes(change, getOwn(before, key), getOwn(mine, key), getOwn(theirs, key));
    if (value === undefined) delete merged[key];
    else setOwn(merged, key, value);
  }
  return merged;
}

// Not `mergePatch`: where the other person removed an object, that would bring back only the edited keys of it.
function replay(patch: JsonValue, edited: JsonValue | undefined, theirs: JsonValue | undefined): JsonValue | undefined {
  if (!isMerge(patch) || !isJsonObject(edited) || !isJsonObject(theirs)) return edited;
  const merged = { ...theirs };
  for (const [key, change] of Object.entries(patch)) {
    const value = replay(change, getOwn(edited, key), getOwn(theirs, key));
    if (value === undefined) delete merged[key];
    else setOwn(merged, key, value);
  }
  return merged;
}
