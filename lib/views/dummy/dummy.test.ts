import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { computed, hidden, partial, readOnly, VIEW_KINDS, view, writeOnly } from "../index.ts";
import { DummyError } from "./draft.ts";
import { dummy } from "./dummy.ts";

const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree);
  },
  get parent() {
    return Tree.nullable();
  },
});
const Sum = z.lazy(() => z.union([z.object({ left: Sum, right: Sum }), z.number()]));

const FIXED = {
  ...Object.fromEntries(
    "email url httpUrl hostname uuid uuidv4 uuidv6 uuidv7 guid emoji nanoid cuid cuid2 ulid xid ksuid ipv4 ipv6 mac cidrv4 cidrv6 base64 base64url hex e164 creditCard iban jwt int32 uint32 float32 int64 uint64 date boolean json unknown stringbool"
      .split(" ")
      .map((name) => [name, z[name]()]),
  ),
  sha: z.hash("sha256"),
  day: z.iso.date(),
  minute: z.iso.time({ precision: -1 }),
  moment: z.iso.datetime({ precision: 3, offset: true }),
  duration: z.iso.duration(),
  longEmail: z.email().min(40).max(41),
  shortEmail: z.email().max(10),
  companyEmail: z.email().endsWith("@shop.test"),
  siteUrl: z.url().startsWith("https://shop.test/"),
  ftp: z.url({ protocol: /^ftp$/, hostname: /^[a-z]+\.test$/ }),
  affixes: z.string().startsWith("ab").includes("-").endsWith("yz").length(7),
  shout: z.string().uppercase().min(3),
  sku: z.string().regex(/^[A-Z]{3}-\d{4}(?:\/(x|y))?$/),
  slug: z
    .string()
    .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/)
    .min(30)
    .max(32),
  echo: z.string().regex(/^(?<word>\w{2,4})\.\k<word>\1[^a-z]\p{Script=Greek}$/u),
  password: z
    .string()
    .min(12)
    .regex(/[A-Z]/)
    .regex(/[a-z]/)
    .regex(/\d/)
    .regex(/[^A-Za-z0-9]/),
  lookahead: z.string().regex(/^(?=.*\d)(?=.*[A-Z]).{8,}$/),
  size: z.templateLiteral([z.int(), z.enum(["px", "em"])]),
  sliver: z.number().gt(0.001).lt(0.002),
  huge: z.number().gt(1e300),
  negative: z.int().negative(),
  steps: z.int().multipleOf(0.3).multipleOf(7).positive(),
  big: z
    .bigint()
    .gt(10n ** 30n)
    .multipleOf(7n),
  future: z.date().min(new Date("2100-01-01")),
  even: z.int().refine((value) => value % 2 === 0),
  span: z.object({ from: z.iso.date(), to: z.iso.date() }).refine(({ from, to }) => from < to),
  byEnum: z.record(z.enum(["a", "b"]), z.int()),
  both: z.object({ a: z.int() }).and(z.object({ b: z.string() })),
  between: z.number().min(5000).and(z.int().max(5002)),
  set: z.set(z.enum(["a", "b", "c"])).size(3),
  map: z.map(z.string(), z.int()),
  piped: z.string().pipe(z.email()),
  billions: z.int32().multipleOf(1e9),
  largest: z.int().min(Number.MAX_SAFE_INTEGER),
  digits: z.string().transform(Number).pipe(z.int().min(5)),
  rest: z.tuple([z.string()], z.int()).check(z.minLength(3)),
  either: z.object({ a: z.string().optional(), b: z.string().optional() }).refine(({ a, b }) => !a !== !b),
  none: z.array(z.never()),
  exact: z.object({ a: z.string().exactOptional() }),
  Tree,
  Sum,
};

const bounds = fc.tuple(fc.integer({ min: -5000, max: 5000 }), fc.nat(40));
const lengths = fc.tuple(fc.nat(40), fc.nat(4));
const patterns = fc
  .array(
    fc.tuple(
      fc.constantFrom("\\d", "[a-f]", "\\.", "(ab|c)", "[^\\w]", "x"),
      fc.constantFrom("", "?", "+", "*", "{2}", "{1,3}"),
    ),
    { maxLength: 5 },
  )
  .map((parts) => z.string().regex(new RegExp(`^${parts.flat().join("")}$`)));
const { model: models } = fc.letrec((tie) => ({
  model: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      bounds.map(([low, width]) =>
        z
          .int()
          .min(low)
          .max(low + width),
      ),
      bounds.map(([low, width]) =>
        z
          .number()
          .gt(low)
          .lt(low + (width + 1) / 1000),
      ),
      fc.tuple(bounds, fc.constantFrom(0.01, 0.25, 3, 500)).map(([[low], step]) =>
        z
          .number()
          .multipleOf(step)
          .gt(low)
          .max(low + 2 * step),
      ),
      lengths.map(([low, width]) =>
        z
          .string()
          .min(low)
          .max(low + width),
      ),
      fc.uniqueArray(fc.string(), { minLength: 1 }).map((names) => z.enum(names)),
      patterns,
      fc.constantFrom(z.email(), z.uuid(), z.iso.datetime(), Tree, Sum),
    ),
    fc.dictionary(fc.constantFrom("a", "b.c", "constructor"), tie("model")).map((shape) => z.strictObject(shape)),
    fc.tuple(tie("model"), fc.nat(4)).map(([item, low]) =>
      z
        .array(item)
        .min(low)
        .max(low + 1),
    ),
    fc.tuple(tie("model"), tie("model")).map((items) => z.tuple(items)),
    fc.tuple(tie("model"), tie("model")).map((options) => z.union(options)),
    tie("model").map((value) => z.record(z.string().length(3), value)),
    tie("model").map((inner) => z.object({ maybe: inner.nullish() })),
  ),
}));
const frequency = fc.constantFrom("never", "sometimes", "always");

describe("dummy", () => {
  test("is valid and repeatable for generated models", () => {
    const options = fc.record({ seed: fc.integer(), nulls: frequency, missing: frequency });
    fc.assert(
      fc.property(models, options, (model, chosen) => {
        const value = dummy(model, chosen);
        expect(model.safeParse(value).error).toBeUndefined();
        expect(dummy(model, chosen)).toEqual(value);
      }),
      { seed: 3, numRuns: 200 },
    );
  });

  test.each(Object.keys(FIXED))("meets the rules of %s", (name) => {
    const model = z.object({ value: FIXED[name] });
    for (let seed = 0; seed < 20; seed++) {
      const value = dummy(model, { seed, missing: "sometimes" });
      expect(z.output(model).safeParse(value).error).toBeUndefined();
    }
  });

  test("is valid for the views and partials of generated models", () => {
    fc.assert(
      fc.property(models, models, fc.integer(), (first, second, seed) => {
        const model = z.object({ id: readOnly(z.uuid()), secret: writeOnly(first), both: second });
        for (const derived of [partial(model), ...VIEW_KINDS.map((kind) => view(model, kind))]) {
          const value = dummy(derived, { seed, missing: "sometimes" });
          expect(derived.safeParse(value).error).toBeUndefined();
          expect(dummy(derived, { seed, missing: "sometimes" })).toEqual(value);
        }
      }),
      { seed: 3, numRuns: 25 },
    );
  });

  test("gives a read view its computed fields, and no hidden one", () => {
    const model = computed(z.object({ name: z.string(), pin: hidden(z.string().length(4)) }), {
      label: { schema: z.string(), compute: ({ name, pin }) => `${name}:${pin.length}` },
      shout: { schema: z.string(), compute: ({ name }) => name.toUpperCase() },
    });
    const load = view(model, "load");
    const value = dummy(load);
    expect(value).toEqual({ name: value.name, label: expect.any(String), shout: value.name.toUpperCase() });
    expect(load.parse(value)).toEqual(value);
    expect(load.parse(dummy(model)).label).toBe(`${dummy(model).name}:4`);
  });

  test("keeps models that all refer to each other small", () => {
    const lists = () => z.object({ a: z.array(A), b: z.array(B), c: z.array(C) });
    const [A, B, C] = [z.lazy(lists), z.lazy(lists), z.lazy(lists)];
    expect(JSON.stringify(dummy(A)).length).toBeLessThan(20_000);
  });

  test("varies with the seed", () => {
    expect(new Set(Array.from({ length: 50 }, (_, seed) => dummy(z.uuid(), { seed }))).size).toBe(50);
  });

  test("uses nulls, defaults and gaps as asked", () => {
    const model = z.object({ a: z.int().nullable(), b: z.int().default(-1), c: z.int().optional() });
    expect(Object.values(dummy(model)).map((value) => value !== null && value >= 0)).toEqual([true, true, true]);
    expect(dummy(model, { nulls: "always", defaults: "always", missing: "always" })).toStrictEqual({ a: null, b: -1 });
    const nulls = Array.from({ length: 20 }, (_, seed) => dummy(model, { seed, nulls: "sometimes" }).a === null);
    expect(new Set(nulls).size).toBe(2);
    expect(() => dummy(model, { nulls: true })).toThrow('"nulls" must be');
  });

  test("takes fixed values, and checks them", () => {
    const model = z.object({ a: z.string(), b: z.string() }).refine(({ a, b }) => a === b);
    expect(dummy(model, { values: { a: "x", b: "x" } })).toEqual({ a: "x", b: "x" });
    expect(() => dummy(model, { values: { a: 1 } })).toThrow(/"a".*expected string/);
    expect(() => dummy(Tree, { values: { nmae: "x" } })).toThrow(/"nmae".*no such field/);
  });

  const Endless = z.lazy(() => z.object({ next: Endless }));
  test.each([
    [z.int().min(5).max(4), /Too (small|big)/],
    [z.string().min(5).max(4), /Too (small|big)/],
    [z.int().min(1).max(6).multipleOf(7), /Too (small|big)/],
    [z.uuid().max(5), /<=5 characters/],
    [z.string().refine(() => false, "Must be a known code"), /Must be a known code/],
    [z.string().refine(async () => true), /asynchronous/],
    [z.never(), /"never"/],
    [Endless, /no way to end/],
  ])("names the rule that it can't meet, with its path (%#)", (field, rule) => {
    const run = () => dummy(z.object({ lines: z.array(z.object({ code: field })) }));
    expect(run).toThrow(DummyError);
    expect(run).toThrow('"lines.0.code');
    expect(run).toThrow(rule);
  });
});
