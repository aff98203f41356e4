import { describe, expect, it } from "vitest";
import { z } from "zod";
import { wordedJsonSchema } from "@/lib/operations/describe/worded-schema";
import { parseJson, stringifyJson } from "@/lib/views/json-text";
import { changesOf, patchBody } from "../draft/changes";
import { conflictsOf, draftFor } from "../draft/conflicts";
import { draftResolver } from "../draft/draft-resolver";
import { partProblemsOf } from "../draft/field-error";
import { placeError } from "../save/place-error";
import { moveItem, numberOrText, startsOfItems, withKey } from "./edits";
import { modelIssues } from "./model-issues";
import { blankValue, keyPlace, rootPlace } from "./place";
import { variantsFor } from "./shape";

const fieldOf = (model, mode = "edit", more = {}) => ({
  id: "f0",
  mode,
  spec: { name: "doc", label: "Doc", type: { kind: "json" }, action: "allow", schema: z.toJSONSchema(model), ...more },
});
const part = (action, ...views) => ({
  action,
  views: Object.fromEntries(["create", "create_result", "update", "load"].map((view) => [view, views.includes(view)])),
});
const marked = (schema, action, ...views) => schema.meta({ "x-louver-part": part(action, ...views) });
const faultsOf = (model, start, edited) => modelIssues(fieldOf(model), start, edited).map(({ path }) => path);
const childOf = (place, key) => keyPlace(place, place.variants[0], key);

const Payment = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("card"), last4: z.string().length(4) }),
  z.object({ kind: z.literal("invoice"), days: z.int().min(1).default(30) }),
]);
const Tree = z.object({
  name: z.string().min(1),
  get children() {
    return z.array(Tree);
  },
});

describe("reading a model", () => {
  it("finds a union's variant by its tag, and none for an unknown tag", () => {
    const place = rootPlace(fieldOf(Payment));
    expect(variantsFor(place, { kind: "invoice" })).toEqual([place.variants[1]]);
    expect(variantsFor(place, { kind: "barter" })).toEqual([]);
  });

  it("makes one nullable choice of a union of literals", () => {
    const place = rootPlace(fieldOf(z.union([z.literal(1), z.literal("a")]).nullable()));
    expect(place).toMatchObject({ variants: [{ enum: [1, "a"] }], nullable: true });
  });

  it("starts a part with its defaults and what it requires, less what the role can't write", () => {
    const model = z.object({
      pay: Payment,
      tree: Tree,
      size: z.int().default(3),
      note: z.string().optional(),
      end: z.string().nullable(),
      id: marked(z.string(), "allow", "load"),
    });
    expect(blankValue(rootPlace(fieldOf(model)))).toEqual({
      pay: { kind: "card", last4: "" },
      tree: { name: "", children: [] },
      size: 3,
      end: null,
    });
  });

  it.each([
    ["masked", part("mask", "load"), "read", "omit"],
    ["masked and writable", part("mask", "load", "update", "create"), "replace", "edit"],
    ["write-only", part("allow", "update", "create"), "replace", "edit"],
    ["create-only", part("allow", "create", "load"), "read", "edit"],
    ["write-only on creation", part("allow", "create"), "omit", "edit"],
  ])("gives a %s part the modes of such a field", (_, spec, onUpdate, onCreate) => {
    const inSchema = (mode) => fieldOf(z.object({ x: z.string().meta({ "x-louver-part": spec }) }), mode);
    const byPath = (mode) => fieldOf(z.record(z.string(), z.string()), mode, { parts: [{ ...spec, path: ["*"] }] });
    for (const field of [inSchema, byPath]) {
      expect(["edit", "create"].map((mode) => childOf(rootPlace(field(mode)), "x").mode)).toEqual([onUpdate, onCreate]);
    }
  });
});

describe("checking an edit", () => {
  it("blames changed parts only, and lets unknown keys be", () => {
    const model = z.object({ zip: z.string().length(5), city: z.string().min(1) });
    const stored = { zip: 7, city: "York", legacy: true };
    expect(faultsOf(model, stored, { ...stored, city: "Leeds" })).toEqual([]);
    expect(faultsOf(model, stored, { ...stored, city: "" })).toEqual(["city"]);
  });

  it("names the part inside a union, a recursive list, a tuple and a record", () => {
    const model = z.object({
      pay: Payment.nullable(),
      tree: Tree,
      at: z.tuple([z.number(), z.number()]),
      stock: z.record(z.string(), z.int()),
    });
    const tree = { name: "a", children: [{ name: "", children: [] }] };
    const edited = { pay: { kind: "card", last4: "1" }, tree, at: [1, "2."], stock: { a: 1.5 } };
    expect(faultsOf(model, undefined, edited)).toEqual(["pay.last4", "tree.children.0.name", "at.1", "stock.a"]);
  });

  it("holds a list to its bounds, and a union to its kinds", () => {
    const model = z.object({ tags: z.array(z.string()).min(1).max(2), pay: Payment.optional() });
    expect(faultsOf(model, undefined, { tags: [] })).toEqual(["tags"]);
    expect(faultsOf(model, undefined, { tags: ["a", "b", "c"], pay: { kind: "barter" } })).toEqual(["tags", "pay"]);
  });

  it("passes a mask that moved within a list, and checks a value typed in its place", () => {
    const model = z.array(z.object({ email: marked(z.email(), "mask", "load", "update") }));
    const stored = [{ email: "a***" }, { email: "b***" }];
    expect(faultsOf(model, stored, stored.toReversed())).toEqual([]);
    expect(faultsOf(model, stored, [stored[1], { email: "nope" }])).toEqual(["1.email"]);
  });

  it("does not refuse text that a pattern's lost flags would let through", () => {
    const model = z.object({ code: z.string().regex(/^[a-z]+$/i), name: z.string().regex(/^\p{L}+$/u) });
    expect(faultsOf(model, undefined, { code: "GB", name: "Zoë" })).toEqual([]);
    expect(faultsOf(model, undefined, { code: "1", name: "1" })).toEqual(["code", "name"]);
  });

  it.each([
    [
      z
        .string()
        .regex(/^\d{5}$/, "Five digits.")
        .describe("ZIP")
        .nullish(),
      "1",
      "Five digits.",
    ],
    [z.string().min(2, "Short.").max(3, "Long."), "abcd", "Long."],
    [z.string().min(2, "Short.").max(3), "abcd", expect.stringMatching(/^Too big/)],
    [z.string().min(2, "Short.").min(4), "abc", expect.stringMatching(/^Too small/)],
    [z.string().min(2, { error: (issue) => `${issue.input}?` }), "a", expect.stringMatching(/^Too small/)],
    [z.email("No address."), "a", "No address."],
    [z.number().positive("Above zero."), parseJson("-1.10"), "Above zero."],
    [z.array(z.string()).min(1, "Add one."), [], "Add one."],
    [z.int().min(1, "Too few."), "", "Give a whole number, such as 12."],
    [z.int(), 1.5, "Give a whole number, such as 12."],
    [z.enum(["a", "b"]), undefined, "This field is required."],
  ])("prefers the model's own message, and words the rest plainly (%#)", (rule, value, message) => {
    const model = z.array(z.object({ x: rule }));
    const field = fieldOf(model, "edit", { schema: wordedJsonSchema(model) });
    const edited = [value === undefined ? {} : { x: value }];
    expect(modelIssues(field, undefined, edited)).toEqual([{ path: "0.x", message }]);
  });

  it("applies the model's rules to a plain column", async () => {
    const field = fieldOf(z.email(), "edit", { type: { kind: "text" } });
    const check = (f0) => draftResolver([field], () => ({ doc: "old" }))({ f0 }, undefined, { fields: {} });
    expect((await check("nope")).errors.f0.message).toBe("Invalid email address");
    expect((await check("a@example.com")).errors).toEqual({});
  });

  it("puts the server's dotted messages with their field, whose own name may hold a dot", () => {
    const fields = [fieldOf(Tree), { ...fieldOf(Tree, "edit", { name: "doc.b" }), id: "f1" }];
    const details = { fields: { "doc.children.0.name": "Taken.", "doc.b.name": "Short." } };
    expect(placeError({ details }, fields).byField.map(({ error }) => partProblemsOf(error))).toEqual([
      [{ path: "children.0.name", message: "Taken." }],
      [{ path: "name", message: "Short." }],
    ]);
  });
});

describe("editing", () => {
  it("keeps digits and odd keys", () => {
    const edited = withKey(parseJson('{"a":1.10}'), "__proto__", numberOrText("9007199254740993"));
    expect(stringifyJson(edited)).toBe('{"a":1.10,"__proto__":9007199254740993}');
    expect(numberOrText("1.")).toBe("1.");
  });

  it("follows items that were moved, edited and added", () => {
    const stored = [1, 2, 3].map((id) => ({ id, text: `item ${id}` }));
    const items = [...moveItem(stored, 2, 0).with(1, { id: 1, text: "edited" }), { id: 4, text: "" }];
    expect(startsOfItems(items, stored)).toEqual([stored[2], stored[0], stored[1], undefined]);
  });

  it("keeps my other nested edits when I give way on one path", () => {
    const field = fieldOf(z.any());
    const changes = changesOf([field], { f0: '{"a":2,"b":2,"c":1}' }, { doc: { a: 1, b: 1, c: 1 } });
    const theirs = { doc: { a: 3, b: 1, c: 3 } };
    const f0 = draftFor(conflictsOf(changes, theirs)[0], "theirs");
    expect(patchBody(changesOf([field], { f0 }, theirs))).toEqual({
      data: { doc: { b: 2 } },
      expected: { doc: { b: 1 } },
    });
  });
});
