// Zod would copy what it checks and skip a `__proto__` key, which is a legal name for a model or a column.
import { z } from "zod";
import { didYouMean } from "../../policy/nearest-name.ts";
import { getOwn, isJsonObject } from "../../views/json.ts";

/** Gives a sentence for each fault of a value. `place` is its dotted path, and empty at the top. */
export type Check = (value: unknown, place: string) => string[];

export function mustBe(expected: string, holds: (value: unknown) => boolean): Check {
  return (value, place) => (holds(value) ? [] : [mismatch(expected, value, place)]);
}

export function optional(check: Check): Check {
  return (value, place) => (value === undefined ? [] : check(value, place));
}

export function listOf(check: Check): Check {
  return (value, place) =>
    Array.isArray(value)
      ? Array.from(value, (item, at) => check(item, `${place}[${at}]`)).flat()
      : [mismatch("a list", value, place)];
}

export function recordOf(check: Check): Check {
  return (value, place) =>
    isJsonObject(value)
      ? Object.entries(value).flatMap(([key, item]) => check(item, inside(place, key)))
      : [mismatch("a plain object", value, place)];
}

export function objectOf(checks: Record<string, Check>): Check {
  return (value, place) => {
    if (!isJsonObject(value)) return [mismatch("a plain object", value, place)];
    const unknown = Object.keys(value).filter((key) => !Object.hasOwn(checks, key));
    // A misspelt key would otherwise be reported twice, as unknown and as missing.
    if (unknown.length > 0) {
      const where = place ? ` in ${place}` : "";
      return unknown.map((key) => `Unknown key "${key}"${where}.${didYouMean(key, Object.keys(checks))}`);
    }
    return Object.entries(checks).flatMap(([key, check]) => check(getOwn(value, key), inside(place, key)));
  };
}

function inside(place: string, key: string): string {
  if (!/^[\w$]+$/.test(key)) return `${place}[${JSON.stringify(key)}]`;
  return place ? `${place}.${key}` : key;
}

function mismatch(expected: string, value: unknown, place: string): string {
  return `${place || "The default export"} must be ${expected}, but it is ${describe(value)}.`;
}

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (value === null) return "null";
  if (Array.isArray(value)) return "a list";
  if (value instanceof z.ZodType) return `a Zod ${value.def.type}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  if ("~standard" in value) return "a schema from another library, Zod Mini or Zod 3";
  return isJsonObject(value) ? "a plain object" : "an instance of a class";
}
