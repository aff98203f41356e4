import * as z from "zod";
import type { Random } from "./random.ts";
import { narrow, type Range, type Rule } from "./rules.ts";

const USUAL_NUMBERS: Range = { low: 0, high: 1000 };
// Fixed, because a range around the present would not repeat.
const USUAL_DATES: Range = { low: Date.UTC(2020, 0, 1), high: Date.UTC(2026, 0, 1) };

/** Open ends count as closed here: a value that lands on one is refused and drawn again. */
function allowedRange(rules: readonly Rule[]): Range {
  const lows = rules.flatMap((rule) => (rule.check === "greater_than" ? [Number(rule.value)] : []));
  const highs = rules.flatMap((rule) => (rule.check === "less_than" ? [Number(rule.value)] : []));
  const formats = rules.flatMap((rule) =>
    rule.check === "number_format" ? [z.core.util.NUMBER_FORMAT_RANGES[rule.format]] : [],
  );
  return {
    low: Math.max(...lows, ...formats.map(([low]) => low)),
    high: Math.min(...highs, ...formats.map(([, high]) => high)),
  };
}

function leastCommonMultiple(left: bigint, right: bigint): bigint {
  let [divisor, rest] = [left, right];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (left / divisor) * right;
}

function decimalPlaces(value: number): number {
  const [digits = "", exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

function stepsOf(rules: readonly Rule[]): number[] {
  return rules.flatMap((rule) => {
    if (rule.check === "number_format") return rule.format.includes("int") ? [1] : [];
    return rule.check === "multiple_of" && Number(rule.value) !== 0 ? [Math.abs(Number(rule.value))] : [];
  });
}

export function dummyNumber(rules: readonly Rule[], random: Random): number {
  const allowed = allowedRange(rules);
  const steps = stepsOf(rules);
  if (steps.length === 0) {
    const { low, high } = narrow(allowed, USUAL_NUMBERS);
    // Beside a huge bound the usual stretch is lost to rounding, so step away in proportion.
    const spare = low === high ? Math.abs(low) * random.fraction() : 0;
    const drawn = low + random.fraction() * (high - low) + (low > 0 ? spare : -spare);
    const value = Math.min(allowed.high, Math.max(allowed.low, drawn));
    const rounded = Number(value.toFixed(2));
    return rounded > low && rounded < high ? rounded + 0 : value;
  }
  // Counting in units of the last decimal place keeps 3 × 0.1 at 0.3.
  const places = Math.max(...steps.map(decimalPlaces));
  const units = steps.map((step) => BigInt(Math.round(step * 10 ** places))).reduce(leastCommonMultiple);
  const step = Number(`${units}e-${places}`);
  const counts = { low: Math.floor(allowed.low / step), high: Math.ceil(allowed.high / step) };
  const { low, high } = narrow(counts, USUAL_NUMBERS);
  const count = random.integer(low, high);
  return Number.isFinite(count) ? Number(`${BigInt(count) * units}e-${places}`) : 0;
}

export function dummyBigInt(rules: readonly Rule[], random: Random): bigint {
  let step = 1n;
  let low: bigint | undefined;
  let high: bigint | undefined;
  for (const rule of rules) {
    if (!("value" in rule) || typeof rule.value !== "bigint") continue;
    if (rule.check === "multiple_of" && rule.value !== 0n) step = leastCommonMultiple(step, rule.value);
    if (rule.check === "greater_than" && (low === undefined || rule.value > low)) low = rule.value;
    if (rule.check === "less_than" && (high === undefined || rule.value < high)) high = rule.value;
  }
  if (step < 0n) step = -step;
  const span = low === undefined || high === undefined ? Infinity : Number((high - low) / step) + 1;
  const offset = BigInt(random.integer(0, Math.min(span, USUAL_NUMBERS.high)));
  if (low !== undefined) return (low / step + offset) * step;
  return (high === undefined ? offset : high / step - offset) * step;
}

export function dummyDate(rules: readonly Rule[], random: Random): Date {
  const { low, high } = narrow(allowedRange(rules), USUAL_DATES);
  return new Date(random.integer(low, high));
}
