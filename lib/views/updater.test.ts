import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { applyPatch, PatchValidationError, update } from "./index.ts";

const Order = z.object({
  note: z.string().min(1).optional(),
  address: z.object({ city: z.string(), zip: z.string().optional() }).nullable(),
  tags: z.array(z.string()),
  lines: z.array(z.object({ sku: z.string(), quantity: z.number() })),
  prices: z.record(z.string(), z.number()),
});
const order = { note: "a", address: null, tags: ["a", "b"], lines: [{ sku: "a", quantity: 1 }], prices: { eur: 1 } };
const start = update(Order, order);

describe("update", () => {
  it("chains changes, and leaves the value and earlier steps alone", () => {
    const before = structuredClone(order);
    const chain = start
      .remove("note")
      .setPath("address.city", "Oslo")
      .setPath("lines.0.quantity", 2)
      .extend("tags", ["c", "d"])
      .remove("tags", "a")
      .mergeItems("prices", { usd: 2 });
    expect(chain.apply()).toStrictEqual({
      address: { city: "Oslo" },
      tags: ["b", "c", "d"],
      lines: [{ sku: "a", quantity: 2 }],
      prices: { eur: 1, usd: 2 },
    });
    expect([order, start.apply()]).toEqual([before, before]);
  });

  it("gives a patch of only the changes, with list operators where they do", () => {
    expect(start.set("note", "a").remove("address.zip").toPatch()).toEqual({});
    expect(start.append("tags", "c").extend("tags", ["d"]).toPatch()).toEqual({ tags: { $append: ["c", "d"] } });
    expect(start.remove("tags", "a").toPatch()).toEqual({ tags: { $remove: ["a"] } });
    expect(start.remove("tags", "a").append("tags", "c").toPatch()).toEqual({ tags: ["b", "c"] });
  });

  it("merges a list's items by a field", () => {
    const lines = [
      { sku: "a", quantity: 5 },
      { sku: "b", quantity: 1 },
    ];
    expect(start.mergeItems("lines", lines.toReversed(), { by: "sku" }).apply().lines).toEqual(lines);
  });

  it("says what is wrong", () => {
    expect(() => start.set("note", "").apply()).toThrow(PatchValidationError);
    expect(() => start.setPath("lines.1.quantity", 1)).toThrow("There is no item lines.1.");
    expect(() => start.setPath("note.a", 1)).toThrow("There is no field note.a.");
    expect(() => start.append("note", "a")).toThrow("to be a list");
    expect(() => start.mergeItems("lines", [{}], { by: "sku" })).toThrow("needs its sku");
  });

  it("gives a patch with the same effect as apply()", () => {
    const word = fc.constantFrom("a", "b", "a.b", "__proto__", "$set", "$append");
    const step = fc.oneof(
      fc.tuple(fc.constantFrom("append", "remove"), fc.constant("tags"), word),
      fc.tuple(fc.constantFrom("set", "extend"), fc.constant("tags"), fc.array(word, { maxLength: 2 })),
      word.map((key) => ["setPath", ["prices", key], 3]),
      word.map((key) => ["remove", ["prices", key]]),
      word.map((key) => ["mergeItems", "prices", { [key]: 4 }]),
    );
    const property = fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
      const chain = steps.reduce((updater, [method, ...given]) => updater[method](...given), start);
      expect(applyPatch(Order, order, chain.toPatch())).toEqual(chain.apply());
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});
