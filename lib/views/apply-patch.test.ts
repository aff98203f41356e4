import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { applyPatch, diff, MISSING, PatchError, PatchValidationError } from "./index.ts";
import { PATCH_OPERATORS } from "./merge.ts";

const Item = z
  .object({
    price: z.number(),
    cost: z.number().default(0),
    note: z.string().nullable().optional(),
    tags: z.array(z.string()),
    size: z.object({ w: z.number(), h: z.number() }),
  })
  .refine((item) => item.price >= item.cost, { path: ["price"], message: "Below cost." });
const item = { price: 1.5, cost: 1, note: "a", tags: ["a"], size: { w: 1, h: 2 } };

describe("applyPatch", () => {
  it("merges, with operators at any depth", () => {
    const patch = { price: { $increment: 1.5 }, note: null, tags: { $append: ["b"] }, size: { h: { $decrement: 1 } } };
    const expected = { price: 3, cost: 1, note: null, tags: ["a", "b"], size: { w: 1, h: 1 } };
    expect(applyPatch(Item, item, patch)).toStrictEqual(expected);
  });

  it("keeps a field that is missing from the patch, and shares nothing with its input", () => {
    const result = applyPatch(Item, item, { note: MISSING });
    expect(result).toStrictEqual(item);
    expect(result.tags).not.toBe(item.tags);
  });

  it("validates the result", () => {
    expect(() => applyPatch(Item, item, { cost: 2 })).toThrow(PatchValidationError);
    expect(() => applyPatch(Item, item, { cost: 2 })).toThrow("price: Below cost.");
    expect(() => applyPatch(Item, item, { size: { w: { $unset: true } } })).toThrow("size.w: ");
    expect(() => applyPatch(Item, item, { price: { $append: [1] } })).toThrow(PatchError);
  });

  it("refuses a key that the model lacks, but keeps one that was there", () => {
    expect(() => applyPatch(Item, item, { size: { d: 1 } })).toThrow("size.d: The model has no such field.");
    expect(applyPatch(Item, { ...item, old: 1 }, { cost: 0 }).old).toBe(1);
    const both = z.intersection(z.object({ a: z.number() }), z.object({ b: z.number().optional() }));
    expect(applyPatch(both, { a: 1 }, { b: 2 })).toEqual({ a: 1, b: 2 });
  });
});

describe("diff", () => {
  it("holds only what changed", () => {
    expect(diff(item, structuredClone(item))).toEqual({});
    const edited = { ...item, note: MISSING, size: { w: 1, h: 3 } };
    expect(diff(item, edited)).toStrictEqual({ note: { $unset: true }, size: { h: 3 } });
  });

  it("compares dates, bigints and sets by value, and replaces them whole", () => {
    const row = { at: new Date(1), big: 1n, set: new Set([1]) };
    const edited = { at: new Date(2), big: 2n, set: new Set([2]) };
    expect(diff(row, structuredClone(row))).toEqual({});
    expect(diff(row, edited)).toEqual(edited);
  });
});

describe("applying diff(a, b) to a", () => {
  const key = fc.constantFrom("a", "b", "a.b", "__proto__", "constructor", "toString", ...PATCH_OPERATORS);
  const leaf = fc.oneof(fc.constantFrom(null, true, "", 0, 1.5, 2n), fc.date({ noInvalidDate: true }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie("value"), { maxLength: 2 }), tie("object"), tie("object")),
    object: fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  }));
  const Value = z.lazy(() =>
    z.union([
      z.null(),
      z.boolean(),
      z.string(),
      z.number(),
      z.bigint(),
      z.date(),
      z.array(Value),
      z.record(z.string(), Value),
    ]),
  );
  const Row = z.object({
    n: z.number().default(7),
    inner: z.object({ s: z.string().default("s") }).prefault({}),
    value: Value,
  });
  const inner = fc.record({ s: fc.string() }, { requiredKeys: [], noNullPrototype: true });
  const row = fc.record({ n: fc.nat(9), inner, value }, { requiredKeys: ["value"], noNullPrototype: true });

  // Entries, since a matcher takes a `constructor` key for the object's class.
  const spelt = (given) => {
    if (given === null || typeof given !== "object" || given instanceof Date) return given;
    const entries = Object.entries(given).toSorted(([left], [right]) => (left < right ? -1 : 1));
    return [Object.getPrototypeOf(given) === Object.prototype, entries.map(([name, held]) => [name, spelt(held)])];
  };

  it.each([
    ["any keys", Value, value],
    ["defaults", Row, row],
  ])("gives b and alters no input, with %s", (_, model, arbitrary) => {
    const property = fc.property(arbitrary, arbitrary, (a, b) => {
      const inputs = spelt([a, b]);
      const patch = diff(a, b);
      const sent = spelt(patch);
      expect(spelt(applyPatch(model, a, patch))).toEqual(spelt(b));
      expect(spelt(applyPatch(model, a, diff(a, a)))).toEqual(spelt(a));
      expect([spelt([a, b]), spelt(patch)]).toEqual([inputs, sent]);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
});

describe("an instance of a class", () => {
  class Place {
    aisle = "A";
    shelf = 1;
  }
  const Bin = z.object({ place: z.object({ aisle: z.string().optional(), shelf: z.number() }) });
  const bin: z.input<typeof Bin> = { place: new Place() };

  it("is not merged into, which would lose its other fields", () => {
    expect(() => applyPatch(Bin, bin, { place: { shelf: 2 } })).toThrow("instance of a class");
  });

  it("is replaced by its diff", () => {
    expect(applyPatch(Bin, bin, diff(bin, { place: { shelf: 2 } }))).toEqual({ place: { shelf: 2 } });
  });
});
