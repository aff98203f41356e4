import type { z } from "zod";
import { assertValid, diff, plainCopy } from "./apply-patch.ts";
import { getOwn, isJsonObject, type JsonValue, jsonEqual } from "./json.ts";
import { isMerge, mergePatch, PatchError } from "./merge.ts";
import type { Patched } from "./patch-types.ts";
import type { Updater } from "./updater-types.ts";
import { changeAt, keysOf, type ValuePath } from "./value-path.ts";

interface ListStep {
  keys: string[];
  operator: "$append" | "$remove";
  items: JsonValue[];
}

interface Draft {
  model: z.core.$ZodType;
  original: JsonValue;
  edited: JsonValue | undefined;
  listSteps: ListStep[];
}

type Present = JsonValue | undefined;

/** Starts a chain of changes to a value. Each step gives a new updater, so a chain can branch. */
export function update<Model extends z.core.$ZodType, Given extends z.input<Model>>(
  model: Model,
  value: Given,
): Updater<Patched<Model, Given>> {
  const original = plainCopy(value);
  return updaterOf({ model, original, edited: original, listSteps: [] }) as Updater<Patched<Model, Given>>;
}

function updaterOf(draft: Draft): Record<keyof Updater<unknown>, unknown> {
  const change = (keys: string[], next: (present: Present) => Present, steps: ListStep[] = []): unknown =>
    updaterOf({ ...draft, edited: changeAt(draft.edited, keys, next), listSteps: [...draft.listSteps, ...steps] });
  const changeList = (path: ValuePath, operator: ListStep["operator"], given: readonly unknown[]): unknown => {
    const [keys, items] = [keysOf(path), given.map(plainCopy)];
    return change(keys, (list) => mergePatch(list, { [operator]: items }, keys), [{ keys, operator, items }]);
  };
  return {
    set: (key: string, value: unknown): unknown => change([String(key)], () => plainCopy(value)),
    setPath: (path: ValuePath, value: unknown): unknown => change(keysOf(path), () => plainCopy(value)),
    append: (path: ValuePath, item: unknown): unknown => changeList(path, "$append", [item]),
    extend: (path: ValuePath, items: readonly unknown[]): unknown => changeList(path, "$append", items),
    remove: (path: ValuePath, ...items: unknown[]): unknown =>
      items.length > 0 ? changeList(path, "$remove", items) : change(keysOf(path), () => undefined),
    mergeItems: (path: ValuePath, items: unknown, options?: { by: string }): unknown =>
      change(keysOf(path), (present) => mergedItems(present, plainCopy(items), options?.by, keysOf(path))),
    apply: (): unknown => {
      assertValid(draft.model, draft.original, draft.edited);
      return plainCopy(draft.edited);
    },
    toPatch: (): unknown =>
      withListOperators(diff<unknown>(draft.original, draft.edited) as JsonValue, draft.original, draft.listSteps),
  };
}

function mergedItems(present: Present, items: JsonValue, by: string | undefined, keys: string[]): JsonValue {
  const target = present ?? (Array.isArray(items) ? [] : {});
  if (isJsonObject(target) && isJsonObject(items)) return { ...target, ...items };
  if (!Array.isArray(target) || !Array.isArray(items) || by === undefined) {
    throw new PatchError("mergeItems takes entries for an object, or items and `by` for a list.", keys);
  }
  const merged = [...target];
  for (const item of items) {
    const id = isJsonObject(item) ? getOwn(item, by) : undefined;
    if (!isJsonObject(item) || id === undefined) throw new PatchError(`Each item to merge needs its ${by}.`, keys);
    const match = merged.filter(isJsonObject).find((other) => jsonEqual(getOwn(other, by), id));
    if (match) merged[merged.indexOf(match)] = { ...match, ...item };
    else merged.push(item);
  }
  return merged;
}

/** Where one operator has the effect of replacing a list, sends that, so that someone else's items survive. */
function withListOperators(patch: JsonValue, original: Present, steps: ListStep[]): JsonValue {
  if (isMerge(patch)) {
    const entries = Object.entries(patch).map(([key, change]) => {
      const inside = steps.filter(({ keys }) => keys[0] === key).map((step) => ({ ...step, keys: step.keys.slice(1) }));
      return [key, withListOperators(change, isJsonObject(original) ? getOwn(original, key) : undefined, inside)];
    });
    return Object.fromEntries(entries);
  }
  const own = steps.filter(({ keys }) => keys.length === 0);
  if (!own[0] || !Array.isArray(original ?? [])) return patch;
  const operation = plainCopy({ [own[0].operator]: own.flatMap(({ items }) => items) });
  return jsonEqual(mergePatch(original, operation), patch) ? operation : patch;
}
