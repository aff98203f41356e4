import type { z } from "zod";
import type { Random } from "./random.ts";

export type Rule = z.core.$ZodChecks["_zod"]["def"];

export interface Range {
  low: number;
  high: number;
}

/** A format such as `z.email()` or `z.int()` is its own first check. */
export function rulesOf(schema: z.core.$ZodType): Rule[] {
  const { def } = schema._zod;
  const checks = (def.checks ?? []).map((check) => check._zod.def);
  return ("check" in def ? [def, ...checks] : checks) as Rule[];
}

export function lengthRange(rules: readonly Rule[]): Range {
  const lows = [0];
  const highs = [Infinity];
  for (const rule of rules) {
    if (rule.check === "min_length" || rule.check === "min_size") lows.push(rule.minimum);
    if (rule.check === "max_length" || rule.check === "max_size") highs.push(rule.maximum);
    if (rule.check === "length_equals" || rule.check === "size_equals") {
      const exact = rule.check === "length_equals" ? rule.length : rule.size;
      lows.push(exact);
      highs.push(exact);
    }
  }
  return { low: Math.max(...lows), high: Math.min(...highs) };
}

/** The part of `usual` that is allowed, or else a stretch as wide at the nearest allowed end. */
export function narrow(allowed: Range, usual: Range): Range {
  const width = usual.high - usual.low;
  if (allowed.low >= usual.high) return { low: allowed.low, high: Math.min(allowed.high, allowed.low + width) };
  if (allowed.high <= usual.low) return { low: Math.max(allowed.low, allowed.high - width), high: allowed.high };
  return { low: Math.max(allowed.low, usual.low), high: Math.min(allowed.high, usual.high) };
}

export function pickLength(rules: readonly Rule[], usual: Range, random: Random): number {
  const { low, high } = narrow(lengthRange(rules), usual);
  return Math.max(0, random.integer(low, high));
}
