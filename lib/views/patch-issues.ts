import type { z } from "zod";
import { getOwn, isJsonObject, type JsonValue, jsonEqual } from "./json.ts";
import { isMerge, operatorOf } from "./merge.ts";
import { issueKey, RULE_NOT_CHECKED, type ValueIssue, valueIssues } from "./value-issues.ts";

/**
 * What a patch is to blame for in `merged`: the issues on paths that it wrote, and any that `original` did not have.
 * Stored data may be older than its model, and a fault in one field must not stop a change to another.
 */
export function patchIssues(
  model: z.core.$ZodType,
  original: JsonValue | undefined,
  merged: JsonValue,
  patch: JsonValue,
): ValueIssue[] {
  const found = valueIssues(model, merged);
  if (found.length === 0) return found;
  const known = new Set(original === undefined ? [] : valueIssues(model, original).map(issueKey));
  return withoutEchoes(
    found.filter(({ path, message }) => {
      const before = pathBefore(path, original, patch);
      return !before || !known.has(issueKey({ path: before, message }));
    }),
  );
}

/** A rule that could not be checked is worth a mention only when nothing else says what is wrong. */
export function withoutEchoes(issues: ValueIssue[]): ValueIssue[] {
  const definite = issues.filter((issue) => issue.message !== RULE_NOT_CHECKED);
  return definite.length > 0 ? definite : issues;
}

/** Where a path of the result was in the original, or `undefined` when the patch wrote it. */
function pathBefore(
  path: string[],
  original: JsonValue | undefined,
  patch: JsonValue | undefined,
): string[] | undefined {
  if (patch === undefined) return path;
  const [key, ...rest] = path;
  if (isMerge(patch)) {
    if (key === undefined) return isJsonObject(original) ? path : undefined;
    const inner = pathBefore(rest, isJsonObject(original) ? getOwn(original, key) : undefined, getOwn(patch, key));
    return inner && [key, ...inner];
  }
  if (key === undefined || !Array.isArray(original) || !isJsonObject(patch)) return undefined;
  if (operatorOf(patch) === "$append") return path;
  const removed = patch.$remove;
  if (!Array.isArray(removed)) return undefined;
  const kept = original.flatMap((item, at) => (removed.some((unwanted) => jsonEqual(item, unwanted)) ? [] : [at]));
  return [String(kept[Number(key)]), ...rest];
}
