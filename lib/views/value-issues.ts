import * as z from "zod";
import { isExactNumber, isJsonObject } from "./json.ts";
import { layersOf, partSchema } from "./value-schemas.ts";

export interface ValueIssue {
  path: string[];
  message: string;
}

/** Stands for a rule that threw, which one does when it reads a field that is itself invalid. */
export const RULE_NOT_CHECKED = "A rule could not be checked, because a value that it reads is invalid.";

export const NO_SUCH_FIELD = "The model has no such field.";

type Schema = z.core.$ZodType;

/**
 * Every way in which a value breaks its model. Zod alone stops short: it skips an object's rules once a field has the
 * wrong type, says only "Invalid input" of a union, and never looks at a `__proto__` key.
 */
export function valueIssues(model: Schema, value: unknown): ValueIssue[] {
  const plain = forChecking(value);
  const issues = [...reportedIssues(model, plain, []), ...skippedIssues(model, plain, [])];
  return [...new Map(issues.map((issue) => [issueKey(issue), issue])).values()];
}

export function issueKey({ path, message }: ValueIssue): string {
  return JSON.stringify([path, message]);
}

/** A copy, since a rule may alter what it is given. It has no prototypes, where Zod would find a `constructor`. */
function forChecking(value: unknown): unknown {
  if (isExactNumber(value)) return Number(value.text);
  if (Array.isArray(value)) return value.map(forChecking);
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, forChecking(item)]);
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}

function reportedIssues(schema: Schema, value: unknown, path: string[]): ValueIssue[] {
  return flatten(z.safeParse(schema, value).error?.issues ?? [], path);
}

function flatten(issues: readonly z.core.$ZodIssue[], base: string[]): ValueIssue[] {
  return issues.flatMap((issue) => {
    const path = [...base, ...issue.path.map(String)];
    if (issue.code === "unrecognized_keys") {
      return issue.keys.map((key) => ({ path: [...path, key], message: NO_SUCH_FIELD }));
    }
    const closest = issue.code === "invalid_union" ? issue.errors[closestOption(issue.errors)] : undefined;
    return closest ? flatten(closest, path) : [{ path, message: issue.message }];
  });
}

/** Which of a union's options the value was meant for, given each one's issues; -1 when it is like none. */
function closestOption(options: readonly (readonly z.core.$ZodIssue[])[]): number {
  const distances = options.map((issues) =>
    issues.some((issue) => issue.path.length === 0 && ["invalid_type", "invalid_value"].includes(issue.code))
      ? Number.POSITIVE_INFINITY
      : issues.length,
  );
  const least = Math.min(...distances);
  return Number.isFinite(least) ? distances.indexOf(least) : -1;
}

function skippedIssues(schema: Schema, value: unknown, path: string[]): ValueIssue[] {
  if (!isJsonObject(value) && !Array.isArray(value)) return [];
  const inParts = Object.entries(value).flatMap(([key, item]) => {
    const part = partSchema(schema, key);
    if (!part) return [];
    const unseen = key === "__proto__" ? reportedIssues(part, item, [...path, key]) : [];
    return [...unseen, ...skippedIssues(part, item, [...path, key])];
  });
  const inLayers = judgesOf(schema, value).flatMap((layer) => skippedIssues(layer, value, path));
  return [...inParts, ...inLayers, ...skippedRules(schema, value, path)];
}

/** Of a union's options, only the one that the value was meant for has a say. */
function judgesOf(schema: Schema, value: unknown): readonly Schema[] {
  const layers = layersOf(schema, value);
  if (schema._zod.def.type !== "union" || layers.length < 2) return layers;
  const closest = closestOption(layers.map((option) => z.safeParse(option, value).error?.issues ?? []));
  return layers.filter((_, at) => at === closest);
}

function skippedRules(schema: Schema, value: unknown, path: string[]): ValueIssue[] {
  const { checks = [] } = schema._zod.def;
  if (checks.length === 0 || schema._zod.def.type === "pipe") return [];
  const parsed = schema._zod.parse({ value, issues: [] }, { async: false }) as z.core.ParsePayload;
  const isWrongKind = parsed.issues.some((issue) => issue.code === "invalid_type" && !issue.path?.length);
  if (!z.core.util.aborted(parsed) || isWrongKind) return [];
  return checks.flatMap((check) => {
    try {
      return reportedIssues(z.any().check(check as z.core.$ZodCheck<unknown>), parsed.value, path);
    } catch {
      return [{ path, message: RULE_NOT_CHECKED }];
    }
  });
}
