import { describe, expect, it } from "vitest";
import { z } from "zod";
import { ExactNumber } from "./json.ts";
import { mergePatch } from "./merge.ts";
import { patchIssues } from "./patch-issues.ts";

const paths = (model, original, patch) =>
  patchIssues(model, original, mergePatch(original, patch), patch).map((issue) => issue.path.join("."));

const Range = z
  .object({ label: z.string(), low: z.number(), high: z.number(), tags: z.array(z.string()).optional() })
  .refine((range) => range.low <= range.high, { path: ["high"] });
const old = { label: 7, low: 1, high: 5 };

describe("patchIssues", () => {
  it("lets an old fault be, unless the patch wrote its path", () => {
    expect(paths(Range, old, { low: 2 })).toEqual([]);
    expect(paths(Range, old, { label: 8 })).toEqual(["label"]);
    expect(paths(Range, old, { $set: old })).toEqual(["label"]);
    expect(paths(Range, undefined, old)).toEqual(["label"]);
  });

  it.each([
    ["an object", Range],
    ["wrappers", z.lazy(() => Range.nullable().readonly())],
    ["a union", z.union([z.string(), z.object({ a: z.number(), b: z.number() }), Range])],
    ["an intersection", z.intersection(z.object({}), Range)],
    ["a pipe", Range.transform((range) => range.low)],
  ])("runs the rules of %s despite an old fault", (_, model) => {
    const nested = z.object({ all: z.record(z.string(), model) });
    expect(paths(nested, { all: { a: old } }, { all: { a: { low: 9 } } })).toEqual(["all.a.high"]);
    expect(paths(nested, { all: { a: old } }, { all: { a: { low: 2 } } })).toEqual([]);
  });

  it("runs only the rules of a tagged union's chosen option", () => {
    const never = z.object({ kind: z.literal("b") }).refine(() => false);
    const model = z.discriminatedUnion("kind", [never, Range.safeExtend({ kind: z.literal("a") })]);
    expect(paths(model, { ...old, kind: "a" }, { low: 9 })).toEqual(["high"]);
  });

  it("follows old items through $remove and $append", () => {
    const stored = { ...old, tags: ["a", 1] };
    expect(paths(Range, stored, { tags: { $remove: ["a"] } })).toEqual([]);
    expect(paths(Range, stored, { tags: { $append: [2] } })).toEqual(["tags.2"]);
  });

  it("survives a rule that throws on an old fault", () => {
    const model = z.object({ name: z.string(), age: z.number() }).refine((row) => row.name.length > 0);
    expect(paths(model, { age: 1 }, { age: 2 })).toEqual([]);
    expect(paths(model, { name: "a", age: 1 }, { name: null })).toEqual(["name"]);
  });

  it("tells a new unknown key from an old one", () => {
    expect(paths(z.strictObject({}), { a: 1 }, { b: 1 })).toEqual(["b"]);
  });

  it("checks exact numbers, and keys that objects inherit, as data", () => {
    expect(paths(Range, old, { low: new ExactNumber("5.10") })).toEqual(["high"]);
    expect(paths(z.record(z.string(), z.number()), {}, JSON.parse('{"__proto__":"x"}'))).toEqual(["__proto__"]);
    expect(paths(z.object({ constructor: z.string().optional() }), undefined, {})).toEqual([]);
  });
});
