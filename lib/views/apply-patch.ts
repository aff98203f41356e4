import type { z } from "zod";
import { diffValue } from "./diff.ts";
import { getOwn, isExactNumber, isJsonObject, type JsonValue, setOwn } from "./json.ts";
import { isMerge, mergePatch, operatorOf, PatchError } from "./merge.ts";
import { withoutEchoes } from "./patch-issues.ts";
import type { Patch, Patched } from "./patch-types.ts";
import { NO_SUCH_FIELD, type ValueIssue, valueIssues } from "./value-issues.ts";
import { undeclaredPaths } from "./value-schemas.ts";

/** A patch whose result breaks the model. `path` is that of the first issue. */
export class PatchValidationError extends PatchError {
  readonly issues: ValueIssue[];

  constructor(issues: ValueIssue[]) {
    const lines = issues.map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message));
    super(lines.join("\n"), issues[0]?.path ?? []);
    this.name = "PatchValidationError";
    this.issues = issues;
  }
}

/** Merges a patch into a copy of `original` and validates the result. No default is filled in and no key is dropped. */
export function applyPatch<Model extends z.core.$ZodType, Given extends z.input<Model>>(
  model: Model,
  original: Given,
  patch: NoInfer<Patch<Patched<Model, Given>>>,
): Patched<Model, Given> {
  const [before, change] = [plainCopy(original), plainCopy(patch)];
  const merged = change === undefined ? before : withPlainSums(mergePatch(before, change), before, change);
  assertValid(model, before, merged);
  return merged as Patched<Model, Given>;
}

/** The smallest patch that turns `original` into `edited`. Equal objects give `{}`. */
export function diff<Value>(original: Value, edited: Value): Patch<Value> {
  const after = plainCopy(edited);
  const unchanged = isJsonObject(after) ? {} : after;
  const patch = diffValue(plainCopy(original), after);
  return (patch === undefined ? unchanged : patch) as Patch<Value>;
}

/** Copies objects and lists, less their missing fields. Any other value passes through the merge as a whole. */
export function plainCopy(value: unknown): JsonValue {
  if (Array.isArray(value)) return value.map(plainCopy);
  if (!isJsonObject(value)) return value as JsonValue;
  const present = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(present.map(([key, item]) => [key, plainCopy(item)]));
}

export function assertValid(model: z.core.$ZodType, original: unknown, result: unknown): void {
  const issues = withoutEchoes(valueIssues(model, result));
  if (issues.length > 0) throw new PatchValidationError(issues);

  const added = addedUnknownPaths(model, original, result);
  if (added.length > 0) throw new PatchValidationError(added.map((path) => ({ path, message: NO_SUCH_FIELD })));
}

/** A result is not parsed, so a key that Zod would strip must be refused. One that was there already may stay. */
export function addedUnknownPaths(model: z.core.$ZodType, original: unknown, result: unknown): string[][] {
  const old = new Set(undeclaredPaths([model], original).map(withoutIndexes));
  return undeclaredPaths([model], result).filter((path) => !old.has(withoutIndexes(path)));
}

function withoutIndexes(path: string[]): string {
  return JSON.stringify(path.map((key) => (/^\d+$/.test(key) ? 0 : key)));
}

/** The merge keeps every digit of a sum, as in `3.0`, but a field that held a plain number must still hold one. */
function withPlainSums(
  merged: JsonValue | undefined,
  original: JsonValue | undefined,
  patch: JsonValue,
): JsonValue | undefined {
  const isSum = operatorOf(patch) === "$increment" || operatorOf(patch) === "$decrement";
  if (isSum && isExactNumber(merged) && typeof original === "number") {
    return Number(merged.text);
  }
  if (!isMerge(patch) || !isJsonObject(merged) || !isJsonObject(original)) return merged;
  for (const [key, change] of Object.entries(patch)) {
    const value = withPlainSums(getOwn(merged, key), getOwn(original, key), change);
    if (value !== undefined) setOwn(merged, key, value);
  }
  return merged;
}
