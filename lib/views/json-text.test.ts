import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonValue, numberText, SEEDED } from "../../test/support/arbitrary-json.ts";
import { getOwn, isJsonValue, type JsonObject, jsonEqual } from "./json.ts";
import { JsonSyntaxError, MAX_JSON_DEPTH, parseJson, stringifyJson } from "./json-text.ts";

test("any value survives a round trip, compact or indented", () => {
  fc.assert(
    fc.property(jsonValue, fc.constantFrom(0, 2), (value, indent) => {
      const read = parseJson(stringifyJson(value, indent));
      expect(jsonEqual(read, value)).toBe(true);
      expect(stringifyJson(read)).toBe(stringifyJson(value));
    }),
    SEEDED,
  );
});

test("a number keeps its every digit and its spelling", () => {
  const examples: [string][] = [["9007199254740993"], ["1.10"], ["-0"], ["1E400"], ["1e+21"]];
  fc.assert(
    fc.property(numberText, (text) => stringifyJson(parseJson(`[${text}]`)) === `[${text}]`),
    { ...SEEDED, examples },
  );
});

test("ordinary values are written as JSON.stringify writes them", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom(0, 2), (value, indent) => {
      expect(stringifyJson(value, indent)).toBe(JSON.stringify(value, null, indent));
    }),
    SEEDED,
  );
  expect(stringifyJson({ gone: undefined, list: [undefined], big: 2n ** 64n })).toBe(
    '{"list":[null],"big":18446744073709551616}',
  );
});

test("damaged text is accepted exactly when JSON.parse accepts it", () => {
  const outcome = (parse: () => unknown, fault: new (...parts: never[]) => Error) => {
    try {
      return parse();
    } catch (error) {
      if (error instanceof fault) return "refused";
      throw error;
    }
  };
  const damage = fc.constantFrom("", ...'{}[]",:\\-+.e0 \n\u00a0tn');
  fc.assert(
    fc.property(jsonValue, fc.nat(), damage, fc.nat(2), (value, place, inserted, removed) => {
      const whole = stringifyJson(value);
      const at = place % whole.length;
      const text = whole.slice(0, at) + inserted + whole.slice(at + removed);
      const ours = outcome(() => JSON.parse(stringifyJson(parseJson(text))), JsonSyntaxError);
      expect(JSON.stringify(ours)).toBe(JSON.stringify(outcome(() => JSON.parse(text), SyntaxError)));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("a fault says where it is", () => {
  expect(() => parseJson('{"a": 1,}')).toThrow(expect.objectContaining({ position: 8 }));
  expect(() => parseJson("")).toThrow("Expected a value");
});

test("__proto__ is a key like any other", () => {
  const value = parseJson('{"__proto__":{"admin":true}}') as JsonObject;
  expect(value.admin).toBeUndefined();
  expect(getOwn(value, "__proto__")).toEqual({ admin: true });
  expect(getOwn(value, "constructor")).toBeUndefined();
});

test("nesting is refused past the limit, and never overflows the stack", () => {
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  expect(stringifyJson(parseJson(nested(MAX_JSON_DEPTH)))).toBe(nested(MAX_JSON_DEPTH));
  expect(() => parseJson(nested(MAX_JSON_DEPTH + 1))).toThrow(JsonSyntaxError);
  expect(() => parseJson(nested(100_000))).toThrow(JsonSyntaxError);
});

test("equality ignores the order of keys, but not of items or digits", () => {
  const equal = (left: string, right: string) => jsonEqual(parseJson(left), parseJson(right));
  expect(equal('{"a":1.10,"b":2}', '{"b":2,"a":1.10}')).toBe(true);
  expect(equal("[1,2]", "[2,1]")).toBe(false);
  expect(equal("9007199254740992", "9007199254740993")).toBe(false);
  expect(equal("1.10", '{"text":"1.10"}')).toBe(false);
  expect(equal('{"a":null}', '{"b":null}')).toBe(false);
});

test.each([[undefined], [Number.NaN], [new Date(0)], [1n], [{ a: () => 1 }], [[undefined]]])(
  "%s is not a JSON value",
  (value) => expect(isJsonValue(value)).toBe(false),
);
