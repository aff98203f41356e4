import * as z from "zod";
import { schemasAt } from "../inner-schemas.ts";
import { getOwn, isJsonObject } from "../json.ts";
import { type Draft, DummyError, generateAt } from "./draft.ts";
import { fixedKeys, fixedLength } from "./fixed-values.ts";
import { lengthRange, pickLength, type Rule, rulesOf } from "./rules.ts";

type Schema = z.core.$ZodType;

function pickSize(rules: readonly Rule[], draft: Draft): number {
  return draft.closing
    ? lengthRange(rules).low
    : pickLength(rules, draft.straying ? { low: 0, high: 6 } : { low: 1, high: 3 }, draft.random);
}

export function dummyList(item: Schema, rules: readonly Rule[], draft: Draft): unknown[] {
  if (item._zod.def.type === "never") return [];
  return Array.from({ length: Math.max(pickSize(rules, draft), fixedLength(draft)) }, (_, at) =>
    generateAt(at, item, draft),
  );
}

export function dummyTuple({ items, rest }: z.core.$ZodTupleDef, rules: readonly Rule[], draft: Draft): unknown[] {
  const length = Math.max(lengthRange(rules).low, fixedLength(draft));
  const extra = rest ? Array.from({ length: length - items.length }, () => rest) : [];
  return [...items, ...extra].map((item, at) => generateAt(at, item, draft));
}

export function dummySet(item: Schema, rules: readonly Rule[], draft: Draft): Set<unknown> {
  const size = pickSize(rules, draft);
  const items = new Set<unknown>();
  for (let tries = 0; items.size < size && tries < size * 10; tries++) items.add(generateAt(items.size, item, draft));
  return items;
}

export function dummyEntries(
  { keyType, valueType }: { keyType: Schema; valueType: Schema },
  keys: Iterable<unknown> | undefined,
  rules: readonly Rule[],
  draft: Draft,
): [unknown, unknown][] {
  const fixed = fixedKeys(draft);
  const drawn = keys ?? (fixed.length > 0 ? fixed : dummySet(keyType, rules, draft));
  return [...drawn].map((key) => [key, generateAt(String(key), valueType, draft)]);
}

export function dummyObject(shape: z.core.$ZodShape, draft: Draft): Record<string, unknown> {
  const entries = Object.entries(shape).flatMap(([key, field]) => {
    const value = generateAt(key, field, draft);
    return value === undefined && field._zod.optin !== undefined ? [] : [[key, value]];
  });
  return Object.fromEntries(entries);
}

/** Starts at a random option, and moves on from one that can't be met. */
export function dummyOption(options: readonly Schema[], draft: Draft): unknown {
  const start = draft.random.integer(0, options.length - 1);
  let failure = new DummyError(draft.path, "the union has no options");
  const ordered = [...options.slice(start), ...options.slice(0, start)];
  const nulls = ordered.filter((option) => option._zod.def.type === "null");
  const others = ordered.filter((option) => !nulls.includes(option));
  const byNulls = { never: [...others, ...nulls], sometimes: ordered, always: [...nulls, ...others] };
  const preferred = byNulls[draft.closing ? "always" : (draft.options.nulls ?? "never")];
  const holding = preferred.filter((option) => fixedKeys(draft).every((key) => mayHold(option, key)));
  for (const option of holding.length > 0 ? holding : preferred) {
    try {
      return draft.generate(option, draft);
    } catch (error) {
      if (!(error instanceof DummyError)) throw error;
      failure = error;
    }
  }
  throw failure;
}

function mayHold(option: Schema, key: string): boolean {
  const isList = ["array", "tuple"].includes(option._zod.def.type);
  return isList ? /^\d+$/.test(key) : schemasAt(option, key).length > 0;
}

export function dummyIntersection({ left, right }: z.core.$ZodIntersectionDef, draft: Draft): unknown {
  const { type } = left._zod.def;
  if (type === right._zod.def.type && (type === "string" || type === "number")) {
    const checks = rulesOf(right).map(
      (def) => (right._zod.def.checks ?? []).find((check) => check._zod.def === def) ?? right,
    );
    const def = { ...left._zod.def, checks: [...(left._zod.def.checks ?? []), ...(checks as z.core.$ZodCheck[])] };
    return draft.generate(z.core.clone(left, def), draft);
  }
  const sides = [draft.generate(left, draft), draft.generate(right, draft)];
  return draft.random.fraction() < 0.5 ? overlay(sides[0], sides[1]) : overlay(sides[1], sides[0]);
}

function overlay(under: unknown, over: unknown): unknown {
  if (!isJsonObject(under) || !isJsonObject(over)) return over;
  const merged = Object.entries(over).map(([key, value]) => [key, overlay(getOwn(under, key), value)]);
  return Object.fromEntries([...Object.entries(under), ...merged]);
}
