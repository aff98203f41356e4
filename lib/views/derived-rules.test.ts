import { describe, expect, it } from "vitest";
import { z } from "zod";
import { computed, hidden, partial, view } from "./index.ts";

const accepts = (schema, value) => schema.safeParse(value).success;

describe("a model's rules in a partial", () => {
  it("judge the absence of an optional field or an entry that was not picked", () => {
    const Contact = z
      .object({ name: z.string(), email: z.string().optional(), titles: z.record(z.string(), z.string()) })
      .refine((contact) => contact.email, "email")
      .refine((contact) => "en" in contact.titles, "title");
    const { error } = partial(Contact, { fields: ["name"] }).safeParse({ titles: {} });
    expect(error?.issues.map((issue) => issue.message)).toEqual(["email", "title"]);
    expect(accepts(partial(Contact), { titles: {} })).toBe(true);
  });

  it("keep what they found before reading a missing field", () => {
    const Row = z.object({ a: z.int(), b: z.int() }).superRefine((row, context) => {
      if (row.a < 0) context.addIssue("a");
      if (!row.b) context.addIssue("b");
    });
    const { error } = partial(Row).safeParse({ a: -1 });
    expect(error?.issues.map((issue) => issue.message)).toEqual(["a"]);
  });

  it("skip a property check on a missing field", () => {
    const Row = partial(z.object({ a: z.string() }).check(z.property("a", z.string().min(2))));
    expect([{}, { a: "x" }].map((value) => accepts(Row, value))).toEqual([true, false]);
  });

  it("skip a rule that lists the fields of an incomplete nested object", () => {
    const Split = z
      .object({ shares: z.object({ a: z.int(), b: z.int() }) })
      .refine(({ shares }) => Object.values(shares).reduce((sum, share) => sum + share) === 100);
    expect([{ a: 1 }, { a: 1, b: 2 }].map((shares) => accepts(partial(Split), { shares }))).toEqual([true, false]);
  });

  it("may clone a whole value", () => {
    const Row = partial(z.object({ a: z.int() }).refine((row) => structuredClone(row).a > 0));
    expect([{ a: 1 }, { a: 0 }].map((value) => accepts(Row, value))).toEqual([true, false]);
  });

  it("run in a partial of a view and a view of a partial, whatever else is missing", () => {
    const Range = z
      .object({ label: z.string(), low: z.int(), high: z.int(), cap: hidden(z.int()) })
      .refine((range) => range.low <= range.high)
      .refine((range) => range.high <= range.cap);
    const options = { fields: ["label"] } as const;
    for (const model of [partial(view(Range, "update"), options), view(partial(Range, options), "update")]) {
      expect([1, 3].map((low) => accepts(model, { low, high: 2 }))).toEqual([true, false]);
    }
  });

  it("compute from an optional field that was not picked", () => {
    const User = computed(z.object({ id: z.int(), name: z.string(), nick: z.string().optional() }), {
      shown: { schema: z.string(), compute: (user) => user.nick ?? user.name },
    });
    expect(view(partial(User, { fields: ["id"] }), "load").parse({ name: "a" })).toEqual({ name: "a", shown: "a" });
  });
});
