import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { modelFromSample } from "./model-from-sample.ts";
import { snakeCase } from "./snake-case.ts";

const accepts = (model, value) => model.safeParse(value).success;

describe("modelFromSample", () => {
  test("accepts its own samples unchanged, with or without an alias", () => {
    const key = fc.constantFrom("a", "userID", "firstName", "x.y", "HTTPStatus", "kept_as_is");
    const { object } = fc.letrec((tie) => ({
      object: fc.dictionary(key, tie("value"), { noNullPrototype: true, maxKeys: 4 }),
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, 1.5, "s", true),
        fc.array(tie("value"), { maxLength: 3 }),
        tie("object"),
      ),
    }));
    fc.assert(
      fc.property(fc.array(object, { minLength: 1, maxLength: 3 }), (samples) => {
        const aliased = modelFromSample(samples, { alias: "snake_case" });
        for (const sample of samples) {
          expect(modelFromSample(samples).parse(sample)).toEqual(sample);
          expect(JSON.stringify(aliased.parse(sample))).not.toMatch(/[A-Z]/);
          expect(aliased.encode(aliased.parse(sample))).toEqual(sample);
        }
      }),
      { seed: 3, numRuns: 100 },
    );
  });

  test("merges samples into optional, nullable and mixed fields", () => {
    const model = modelFromSample('[{"id":1,"note":null,"lines":[{"a":1},{"a":2,"b":true}]},{"id":"x","note":"n"}]');
    expect(accepts(model, { id: "y", note: null })).toBe(true);
    expect(accepts(model, { id: true, note: null })).toBe(false);
    expect(accepts(model, { id: 1 })).toBe(false);
    expect(accepts(model, { id: 1, note: "", lines: [{ b: true }] })).toBe(false);
  });

  test("takes overrides and optional fields by path, through lists", () => {
    const sample = { id: 1, people: [{ email: "a", age: 1 }] };
    const model = modelFromSample(sample, { overrides: { "people.email": z.email() }, optional: ["people.age"] });
    expect(accepts(model, { id: 1, people: [{ email: "a@example.com" }] })).toBe(true);
    expect(accepts(model, sample)).toBe(false);
    expect(accepts(modelFromSample(sample, { optional: true }), { people: [{}] })).toBe(true);
  });

  test("runs an aliased override once, and leaves its keys alone", () => {
    const overrides = { netPrice: z.number().transform((price) => price * 100), byName: z.record(z.string(), z.int()) };
    const model = modelFromSample({ netPrice: 1, byName: { aB: 1 } }, { overrides, alias: "snake_case" });
    expect(model.parse({ netPrice: 2, byName: { cD: 1 } })).toEqual({ net_price: 200, by_name: { cD: 1 } });
  });

  test("splits acronyms and digits", () => {
    expect(["userID", "HTTPStatus", "line2Text", "_id", "a_B"].map(snakeCase).join(" ")).toBe(
      "user_id http_status line2_text _id a_b",
    );
  });

  test.each([
    [[], {}, "one or more objects"],
    [[1], {}, "must be an object"],
    [{ a: { b: new Date(0) } }, {}, 'At "a.b": The sample holds a value that is not JSON'],
    [{ a: 1 }, { optional: ["b"] }, 'At "b": The sample has no such field'],
    [{ a: 1 }, { overrides: { a: "string" } }, "Expected a Zod schema"],
    [{ a: 1 }, { optionl: true }, "optionl"],
    [{ a: { b: 1 } }, { overrides: { a: z.any() }, optional: ["a.b"] }, 'override of "a" replaces'],
    [{ aB: 1, a_b: 2 }, { alias: "snake_case" }, 'also becomes "a_b"'],
    ['{"__proto__":1}', {}, 'At "__proto__"'],
  ])("refuses %j with %j", (sample, options, message) => {
    expect(() => modelFromSample(sample, options)).toThrow(message);
  });
});
