import { getOwn, isClassInstance, isJsonObject, type JsonObject, type JsonValue, jsonEqual, setOwn } from "./json.ts";
import { isMerge, operatorOf } from "./merge.ts";

/** The smallest patch that turns one value into the other, or `undefined` when they are equal. */
export function diffValue(original: JsonValue | undefined, edited: JsonValue | undefined): JsonValue | undefined {
  if (jsonEqual(original, edited)) return undefined;
  if (edited === undefined) return { $unset: true };
  if (!isJsonObject(edited)) return edited;
  if (isClassInstance(original)) return { $set: edited };

  const base = isJsonObject(original) ? original : {};
  const patch: JsonObject = {};
  for (const key of new Set([...Object.keys(base), ...Object.keys(edited)])) {
    const change = diffValue(getOwn(base, key), getOwn(edited, key));
    if (change !== undefined) setOwn(patch, key, change);
  }
  // A data key that is spelt like an operator would be read as one.
  return operatorOf(patch) ? { $set: edited } : patch;
}

/** What `original` holds at the paths that `patch` writes: a PATCH's `expected`. An absent key is `{ $unset: true }`. */
export function expectedFor(original: JsonValue | undefined, patch: JsonValue): JsonValue {
  if (original === undefined) return { $unset: true };
  if (!isMerge(patch) || !isJsonObject(original)) return original;
  return Object.fromEntries(
    Object.entries(patch).map(([key, change]) => [key, expectedFor(getOwn(original, key), change)]),
  );
}

/** Whether `current` is as `expected` says, at the paths that `patch` writes. With no patch, all of it must be. */
export function meetsExpectation(
  current: JsonValue | undefined,
  expected: JsonValue,
  patch: JsonValue | undefined,
): boolean {
  if (current === undefined) return jsonEqual(expected, { $unset: true });
  if (patch === undefined || !isMerge(patch) || !isJsonObject(current) || !isMerge(expected)) {
    return jsonEqual(current, expected);
  }
  return Object.entries(patch).every(([key, change]) => {
    const seen = getOwn(expected, key);
    return seen === undefined || meetsExpectation(getOwn(current, key), seen, change);
  });
}
