import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import {
  accessModesOf,
  computed,
  hidden,
  readOnly,
  readOnlyOnCreation,
  toJsonSchema,
  view,
  writeOnly,
  writeOnlyOnCreation,
} from "../index.ts";

const Item = z.object({ sku: z.string(), cost: hidden(z.number()) });
const item = { sku: "a", cost: 1 };
const shown = { sku: "a" };
const load = (model, value) => view(model, "load").parse(value);
const messages = (schema, value) => schema.safeParse(value).error?.issues.map((issue) => issue.message) ?? [];

describe("access modes", () => {
  const User = z.object({
    name: z.string(),
    id: readOnly(z.int()),
    password: writeOnly(z.string()),
    token: readOnlyOnCreation(z.string()),
    invite: writeOnlyOnCreation(z.string()),
    score: hidden(z.number()),
    handle: readOnly(writeOnlyOnCreation(z.string()).optional()),
  });

  it.each([
    ["create", "name password invite handle"],
    ["create_result", "name id token handle"],
    ["update", "name password"],
    ["load", "name id handle"],
    [{ modes: ["hidden", "write_only"] }, "password score"],
  ])("fill the view %j", (choice, keys) => {
    expect(Object.keys(view(User, choice).shape).join(" ")).toBe(keys);
  });

  it("survive Zod's methods in either order, and leave the wrapped schema alone", () => {
    const base = z.object({ a: z.string() });
    const steps = [
      (s) => s.optional(),
      (s) => s.nullable(),
      (s) => s.default({ a: "" }),
      (s) => s.describe("d"),
      (s) => s.meta({ title: "t" }),
      (s) => s.extend({ b: z.int() }),
      (s) => s.refine(Boolean),
      (s) => s.strict(),
      (s) => s.array(),
      (s) => s.transform(String),
    ];
    for (const step of steps) {
      expect([accessModesOf(step(hidden(base))), accessModesOf(hidden(step(base)))]).toEqual([["hidden"], ["hidden"]]);
    }
    expect(accessModesOf(base)).toBeUndefined();
  });

  it("are read by another copy of the library", async () => {
    vi.resetModules();
    const other = await import("../index.ts");
    expect(other.view).not.toBe(view);
    expect(other.view(Item, "load").parse(item)).toEqual(shown);
  });

  it("refuse what makes no sense", () => {
    expect(() => view(Item, "list")).toThrow('Unknown view "list"');
    expect(() => view(Item, { modes: ["secret"] })).toThrow('Unknown access mode "secret"');
    expect(() => view(z.object({ a: readOnly(z.int()).or(hidden(z.string())) }), "load")).toThrow("Mark the field");
    expect(() => hidden("a")).toThrow("Only a Zod schema");
  });

  it("give cached views", () => {
    expect(view(User, "load")).toBe(view(User, { modes: ["read_only", "read_and_write"] }));
    expect(view(z.array(Item), "load").element).toBe(view(Item, "load"));
  });
});

describe("a read view strips a full value", () => {
  it.each([
    ["array", z.array(Item), [item], [shown]],
    ["record", z.record(z.string(), Item), { k: item }, { k: shown }],
    ["tuple", z.tuple([Item], Item), [item, item], [shown, shown]],
    ["loose object", Item.loose(), { ...item, x: 1 }, { ...shown, x: 1 }],
    ["strict object", Item.strict(), item, shown],
    ["catchall", z.object({}).catchall(Item), { k: item }, { k: shown }],
    ["hidden catchall", z.object({}).catchall(hidden(z.int())), { k: 1 }, {}],
    ["union", z.union([z.string(), Item]), item, shown],
    ["union with a loose option", z.union([z.looseObject({}), Item]), item, shown],
    ["union whose loose option is the fallback", z.union([Item, z.looseObject({})]), { sku: 1, cost: 1 }, { sku: 1 }],
    ["intersection", z.object({ k: Item }).and(z.looseObject({})), { k: item }, { k: shown }],
    ["default", Item.default(item), undefined, shown],
    ["default map", z.map(z.int(), Item).default(new Map([[1, item]])), undefined, new Map([[1, shown]])],
    ["union given an instance", z.union([z.looseObject({}), Item]), Object.assign(new (class {})(), item), shown],
    ["union that also holds dates", z.union([Item, z.date()]), new Date(0), new Date(0)],
    ["prefault", Item.prefault(item), undefined, shown],
    ["fallback", Item.catch(item), 1, shown],
    ["preprocess", z.preprocess((value) => value, Item), item, shown],
    ["view of a view", view(Item.extend({ p: writeOnly(z.int()) }).loose(), "update"), { ...item, p: 1 }, shown],
  ])("in a %s", (_name, model, value, expected) => {
    expect(load(model, value)).toStrictEqual(expected);
    expect(JSON.stringify(toJsonSchema(view(model, "load")))).not.toContain("cost");
  });

  it("by the option that the model picks, even when the tag is hidden", () => {
    const options = [
      z.object({ kind: hidden(z.literal("open")), text: z.string(), pin: writeOnly(z.int()) }),
      z.object({ kind: hidden(z.literal("sealed")), text: hidden(z.string()) }),
    ];
    for (const model of [z.union(options), z.discriminatedUnion("kind", options)]) {
      expect(load(model, { kind: "sealed", text: "t" })).toEqual({});
      expect(load(model, { kind: "open", text: "t" })).toEqual({ text: "t" });
      expect(view(model, "create").parse({ text: "t", pin: 1 })).toEqual({ text: "t", pin: 1 });
    }
  });

  it("in recursive models", () => {
    const Getter = Item.extend({
      get parts() {
        return z.array(Getter);
      },
    });
    const Lazy = z.lazy(() => Item.extend({ parts: z.array(Lazy) }));
    const Either = z.union([
      z.int(),
      Item.extend({
        get parts() {
          return z.array(Either);
        },
      }),
    ]);
    for (const model of [Getter, Lazy, Either]) {
      expect(load(model, { ...item, parts: [{ ...item, parts: [] }] })).toEqual({
        ...shown,
        parts: [{ ...shown, parts: [] }],
      });
      const text = JSON.stringify(toJsonSchema(view(model, "load")));
      expect([text.includes("$ref"), text.includes("cost")]).toEqual([true, false]);
    }
  });

  it("when Zod compiles it", () => {
    expect(z.compile(view(z.array(Item.loose()), "load")).parse([item])).toEqual([shown]);
  });

  it("after the view is described or extended", () => {
    const derived = view(Item.loose(), "load").describe("d").extend({ n: z.int() });
    expect(derived.parse({ ...item, n: 1 })).toEqual({ ...shown, n: 1 });
  });
});

it("a write view refuses a dropped field where the model is strict, and strips it where it is loose", () => {
  expect(messages(view(Item.strict(), "update"), item)).toEqual(['Unrecognized key: "cost"']);
  expect(view(Item.loose(), "update").parse(item)).toEqual(shown);
});

describe("rules across fields", () => {
  it("run unless they read a dropped field", () => {
    const model = z
      .object({ item: Item, n: z.int() })
      .refine((value) => value.n > 0, "kept")
      .refine((value) => value.item.cost > 5, "compares")
      .refine((value) => value.item.cost.toFixed() === "9", "throws")
      .superRefine((value, context) => {
        context.addIssue("before");
        if (!value.item.cost) context.addIssue("after");
      });
    expect(messages(view(model, "load"), { item, n: 0 })).toEqual(["kept", "before"]);
  });

  it("may be asynchronous, sit on a list, or rewrite the value", async () => {
    const list = z
      .array(Item.overwrite((value) => ({ ...value, sku: "b" })))
      .min(1)
      .refine(async (items) => items[0].cost > 5);
    expect(await view(list, "load").parseAsync([item])).toEqual([{ sku: "b" }]);
    expect(toJsonSchema(view(list, "load")).minItems).toBe(1);
  });

  it("still throw their own errors", () => {
    expect(() =>
      load(
        Item.refine((value) => value.sku.nothing()),
        item,
      ),
    ).toThrow(TypeError);
  });
});

describe("computed fields", () => {
  const price = { schema: z.number().max(10), compute: (value) => value.cost * 2 };
  const Priced = computed(Item.extend({ pin: writeOnly(z.int()) }).strict(), { price });

  it("are on read views alone, and need only the fields that they read", () => {
    expect(load(z.array(Priced), [{ ...item, price: 9 }])).toEqual([{ ...shown, price: 2 }]);
    expect(view(Priced, "create_result").parse(item)).toEqual({ ...shown, price: 2 });
    expect(Object.keys(view(Priced, "create").shape)).toEqual(["sku", "pin"]);
    expect(Priced.parse({ ...item, pin: 1 })).toEqual({ ...item, pin: 1 });
  });

  it("get parsed values, nested hidden ones included, and draw a default once", () => {
    let next = 0;
    const model = computed(
      z.object({ id: readOnly(z.int()).default(() => ++next), items: z.array(Item), fee: hidden(z.coerce.number()) }),
      {
        sum: { schema: z.number(), compute: (value) => value.id + value.items[0].cost + value.fee },
      },
    );
    expect(load(model, { items: [item], fee: "10" })).toEqual({ id: 1, items: [shown], sum: 12 });
  });

  it("let a view parse its own output, and appear in defaults", () => {
    expect(load(Priced, load(Priced, item))).toEqual({ ...shown, price: 2 });
    expect(load(Priced.default(item), undefined)).toEqual({ ...shown, price: 2 });
  });

  it("report a missing source, a bad result and a taken name", () => {
    expect(messages(view(Priced, "load"), shown)).toEqual([`Can't be computed: "cost" is missing or invalid.`]);
    expect(view(Priced, "load").safeParse({ ...item, cost: 6 }).error.issues).toMatchObject([{ path: ["price"] }]);
    expect(() => computed(Item, { sku: price })).toThrow('already has a field "sku"');
  });
});

describe("JSON Schema", () => {
  it("keeps constraints and metadata, and names nothing that is dropped", () => {
    const model = computed(Item.extend({ id: readOnly(z.string().max(4).describe("Key")) }), {
      price: { schema: z.number(), compute: () => 1 },
    }).meta({ id: "Product", title: "Product" });
    expect(toJsonSchema(view(model, "load"), { io: "output" })).toEqual({
      $schema: "https://json-schema.org/draft/2020-12/schema",
      title: "Product",
      type: "object",
      properties: {
        sku: { type: "string" },
        id: { type: "string", maxLength: 4, description: "Key" },
        price: { type: "number" },
      },
      required: ["sku", "id", "price"],
      additionalProperties: false,
    });
  });

  it.each([
    ["date", z.date().default(new Date(0))],
    ["bigint", z.bigint().default(1n)],
    ["map", z.map(z.string(), Item)],
    ["transform", z.string().transform(Number)],
    ["dynamic fallback", z.string().catch((context) => context.issues[0].code)],
  ])("does not throw on a %s", (_name, field) => {
    for (const io of ["input", "output"]) {
      expect(JSON.stringify(toJsonSchema(z.object({ field }), { io }))).toContain('"field"');
    }
  });
});

it("takes dropped fields out of a model's examples, and leaves the model's alone", () => {
  const examples = [{ name: "a", pin: "1234" }];
  const Card = z.object({ name: z.string(), pin: hidden(z.string()) }).meta({ examples });
  const Wallet = z.object({ cards: z.array(Card).meta({ examples: [examples] }), main: Card.optional() });
  expect(view(Card, "load").meta()).toEqual({ examples: [{ name: "a" }] });
  expect(JSON.stringify(z.toJSONSchema(view(Wallet, "load")))).not.toContain("1234");
  expect(Card.meta()).toEqual({ examples: [{ name: "a", pin: "1234" }] });
});
