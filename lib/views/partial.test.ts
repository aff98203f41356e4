import { describe, expect, it } from "vitest";
import { z } from "zod";
import { accessModesOf, isMissing, MISSING, maybeMissing, partial, readOnly, stringifyJson } from "./index.ts";

const Address = z.object({ city: z.string().min(2), zip: z.string() });
const User = z.object({ name: z.string(), address: Address, past: z.array(Address).max(1) });
const address = { city: "Oslo", zip: "1" };
const accepts = (schema, value) => schema.safeParse(value).success;

describe("partial", () => {
  it("is recursive unless told otherwise, and keeps constraints", () => {
    expect(partial(User).parse({ address: {}, past: [{}] })).toStrictEqual({ address: {}, past: [{}] });
    for (const bad of [{ name: null }, { address: { city: "x" } }, { past: [{}, {}] }]) {
      expect(accepts(partial(User), bad)).toBe(false);
    }
    expect(accepts(partial(User, { recursive: false }), {})).toBe(true);
    expect(accepts(partial(User, { recursive: false }), { address: {} })).toBe(false);
    expect(accepts(User, {})).toBe(false);
  });

  it.each([
    [["name"], { address, past: [] }, { name: "a", past: [] }],
    [["past.zip"], { name: "a", address, past: [{ city: "Oslo" }] }, { name: "a", address, past: [{ zip: "1" }] }],
    [["address.*"], { name: "a", address: {}, past: [] }, { name: "a", past: [] }],
    [["*.city"], { name: "a", address: { zip: "1" }, past: [{ zip: "1" }] }, { name: "a", address: {}, past: [] }],
  ])("picks only %j", (fields, good, bad) => {
    expect([good, bad].map((value) => accepts(partial(User, { fields }), value))).toEqual([true, false]);
  });

  it.each(["nmae", "past.town", "name.*", "*.town", "constructor", "", "address."])("throws on %j", (path) => {
    expect(() => partial(User, { fields: [path] })).toThrow(`no field "${path}"`);
  });

  it("refuses what has no fields", () => {
    expect(() => partial(z.string())).toThrow("with fields");
  });

  it.each([
    z.number().default(1),
    z.number().prefault(1),
    z.number().catch(1),
    z.number().default(1).nullable().readonly().optional(),
    z.number().default(1).transform(Math.abs),
    z.union([z.string(), z.lazy(() => z.number().default(1))]),
  ])("fills in no default (%#)", (n) => {
    for (const model of [partial(z.object({ n })), z.object({ n: maybeMissing(n) })]) {
      expect(model.parse({})).toStrictEqual({});
      expect(model.parse({ n: MISSING }).n).toBe(MISSING);
      expect(model.parse({ n: 2 })).toEqual({ n: 2 });
    }
  });

  it("keeps metadata and access modes", () => {
    const n = readOnly(z.number().min(1).default(1)).meta({ description: "Count", unit: "kg" });
    const draft = partial(z.strictObject({ n }).describe("Row"));
    expect(draft.shape.n.meta()).toEqual({ description: "Count", unit: "kg" });
    expect(accessModesOf(draft.shape.n)).toEqual(["read_only"]);
    const json = z.toJSONSchema(draft);
    expect(json).toMatchObject({ description: "Row", additionalProperties: false });
    expect(json.properties.n).toEqual({ type: "number", minimum: 1, description: "Count", unit: "kg" });
  });

  it("is cached by model and selection", () => {
    expect(partial(User)).toBe(partial(User, { recursive: true }));
    expect(partial(User, { fields: ["name", "past"] })).toBe(partial(User, { fields: ["past", "name"] }));
    expect(partial(User)).not.toBe(partial(User, { recursive: false }));
  });

  it("reaches recursive models, records and tuples", () => {
    const Tree = z.object({
      name: z.string(),
      byKind: z.record(z.enum(["a", "b"]), z.tuple([Address])),
      extra: z.json(),
      next: z.lazy(() => Tree.nullable()),
      get children() {
        return z.array(Tree);
      },
    });
    const value = { children: [{ next: { byKind: { a: [{}] }, extra: [{ a: 1 }] } }] };
    expect(partial(Tree).parse(value)).toStrictEqual(value);
    expect(accepts(partial(Tree), { next: { next: { name: 1 } } })).toBe(false);
    expect(z.toJSONSchema(partial(Tree)).required).toBeUndefined();
  });

  it("still tells a union's options apart", () => {
    const [card, bank] = [z.object({ last: z.string() }), z.object({ iban: z.string() })];
    expect(partial(z.union([card, bank])).parse({ iban: "a" })).toEqual({ iban: "a" });
    expect(accepts(partial(z.union([card, bank])), { iban: 1 })).toBe(false);
    const tagged = partial(
      z.discriminatedUnion("kind", [
        card.extend({ kind: z.literal("card") }),
        bank.extend({ kind: z.literal("bank") }),
      ]),
    );
    expect([{ kind: "bank" }, {}].map((value) => accepts(tagged, value))).toEqual([true, false]);
  });

  it("runs a rule across fields only when what it reads is there", async () => {
    const Range = z.object({ label: z.string(), low: z.number(), top: z.object({ at: z.number() }) });
    const rule = (range) => range.low <= range.top.at;
    for (const model of [Range.refine(rule), Range.readonly().refine(rule), Range.refine(async (row) => rule(row))]) {
      const values = [{}, { low: 9 }, { low: 9, top: {} }, { low: 9, top: { at: 1 } }];
      const results = await Promise.all(values.map((value) => partial(model).safeParseAsync(value)));
      expect(results.map((result) => result.success)).toEqual([true, true, true, false]);
    }
  });

  it("tells a missing field from null, and leaves it out when serialised", () => {
    const draft = partial(z.object({ a: z.string().nullable(), b: z.string() })).parse({ a: null, b: "b" });
    draft.b = MISSING;
    expect([isMissing(draft.a), isMissing(draft.b)]).toEqual([false, true]);
    expect([JSON.stringify(draft), stringifyJson(draft)]).toEqual(['{"a":null}', '{"a":null}']);
  });
});
