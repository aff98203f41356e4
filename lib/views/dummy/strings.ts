import type { z } from "zod";
import { getOwn } from "../json.ts";
import { FORMAT_WRITERS, type Format } from "./formats.ts";
import { textMatching } from "./pattern.ts";
import type { Random } from "./random.ts";
import { lengthRange, pickLength, type Rule } from "./rules.ts";

type TextRule = z.core.$ZodStringFormatChecks["_zod"]["def"];

const MODIFIERS = ["lowercase", "uppercase", "includes", "starts_with", "ends_with"];

/** Alternates consonants and vowels, to be easy on the eye. */
export function dummyWord(length: number, random: Random): string {
  return Array.from({ length }, (_, at) => random.pick(at % 2 === 0 ? "bdfgklmnprstv" : "aeiou")).join("");
}

export function dummyString(rules: readonly Rule[], random: Random): string {
  const textRules = rules.filter((rule) => rule.check === "string_format") as TextRule[];
  const formats: Format[] = textRules.filter((rule) => !MODIFIERS.includes(rule.format));
  const patterns = formats.flatMap((rule) => (rule.format === "regex" && rule.pattern ? [rule.pattern] : []));
  if (patterns.length > 1 && random.fraction() < 0.5) {
    // Rules such as "has a digit" and "has a capital" are met by a piece for each.
    const pieces = patterns.map((pattern) => textMatching(pattern, 2, random)).join("");
    return pieces + dummyWord(Math.max(0, lengthRange(rules).low - pieces.length), random);
  }
  const format = formats.length > 0 ? random.pick(formats) : undefined;
  const writer = format && getOwn(FORMAT_WRITERS, format.format);
  const { low, high } = lengthRange(rules);

  if (format?.pattern && (!writer || !fitsPattern(format, writer("sample", random, format)))) {
    const stretch = random.pick([8, 8, low, 2 * low, Math.min(high, 3)]);
    const text = decorate(textMatching(format.pattern, stretch, random), textRules);
    // Repeating the last character suits the many patterns that end in an open repeat, or that only test a part.
    return text.padEnd(low, text.at(-1) ?? "a").slice(0, high);
  }

  const write = (length: number): string => {
    const word = dummyWord(length, random);
    const text = writer ? writer(word, random, format) : word;
    // A required ending such as "@shop.test" takes the place of the example's host.
    const host = textRules.flatMap((rule) => ("suffix" in rule ? [rule.suffix] : [])).find((end) => end.includes("@"));
    return decorate(host && format?.format === "email" ? word : text, textRules);
  };
  const usual = pickLength(writer ? [] : rules, { low: 5, high: 12 }, random);
  const text = write(usual);
  if (text.length >= low && text.length <= high) return text;
  const shortfall = (text.length < low ? low : high) - text.length;
  const resized = write(Math.max(0, usual + shortfall));
  if (resized.length >= low && resized.length <= high) return resized;
  // The format's length is not its word's plus a constant, or its fixed part is too long.
  const retried = write(random.integer(1, Math.max(low, 12)));
  return retried.length > high ? retried.replace("example.com", "a.test") : retried;
}

function fitsPattern({ format, pattern }: Format, text: string): boolean {
  // Only an email's pattern can be replaced by the model's author.
  return format !== "email" || !pattern || text.search(pattern) >= 0;
}

function decorate(body: string, rules: readonly TextRule[]): string {
  let text = rules.some((rule) => rule.format === "uppercase") ? body.toUpperCase() : body;
  if (rules.some((rule) => rule.format === "lowercase")) text = text.toLowerCase();
  for (const rule of rules) {
    if ("includes" in rule && !text.includes(rule.includes, rule.position)) {
      text = text.padEnd(rule.position ?? 0, text.at(-1) ?? "0") + rule.includes;
    }
  }
  for (const rule of rules) {
    if ("prefix" in rule && !text.startsWith(rule.prefix)) text = rule.prefix + text;
    if ("suffix" in rule && !text.endsWith(rule.suffix)) text += rule.suffix;
  }
  return text;
}
