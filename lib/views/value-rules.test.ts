import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonValue, numberText, SEEDED } from "../../test/support/arbitrary-json.ts";
import { REQUIRED_MESSAGE } from "./check-field.ts";
import type { FieldType } from "./field.ts";
import { fieldSchema } from "./field-schema.ts";
import { ExactNumber, type JsonValue } from "./json.ts";
import { stringifyJson } from "./json-text.ts";
import { checkValue } from "./value-rules.ts";

const TYPES = {
  text: { kind: "text", max_length: 2 },
  bigint: { kind: "integer", min: "-9223372036854775808", max: "9223372036854775807" },
  numeric: { kind: "decimal" },
  "numeric(5,2)": { kind: "decimal", precision: 5, scale: 2 },
  "numeric(3,-2)": { kind: "decimal", precision: 3, scale: -2 },
  "numeric(2,4)": { kind: "decimal", precision: 2, scale: 4 },
  "float-backed decimal": { kind: "decimal", exact_digits: 15 },
  float: { kind: "float" },
  boolean: { kind: "boolean" },
  enum: { kind: "enum", values: ["new", "paid"] },
  uuid: { kind: "uuid" },
  json: { kind: "json" },
  binary: { kind: "binary" },
  "integer[]": { kind: "array", item: { kind: "integer", min: "0", max: "9" } },
} satisfies Record<string, FieldType>;
type Name = keyof typeof TYPES;

test.each<[Name, JsonValue, JsonValue]>([
  ["text", "", ""],
  ["text", "\r\n", "\r\n"],
  ["text", "😀😀", "😀😀"],
  ["bigint", " 42 ", 42],
  ["bigint", "4.0", 4],
  ["bigint", new ExactNumber("9007199254740993"), "9007199254740993"],
  ["numeric", "12345678901234567890.10", "12345678901234567890.10"],
  ["numeric(5,2)", "-999.990", "-999.990"],
  ["numeric(5,2)", 1.5, "1.5"],
  ["numeric(3,-2)", "99900", "99900"],
  ["numeric(3,-2)", "0", "0"],
  ["numeric(2,4)", "0.0099", "0.0099"],
  ["numeric(2,4)", "0", "0"],
  ["float", "1e-3", 0.001],
  ["float", "-Infinity", "-Infinity"],
  ["binary", "AP8=", "AP8="],
  ["integer[]", [["1", null]], [[1, null]]],
])("%s takes %j", (name, input, value) => expect(checkValue(TYPES[name], input)).toEqual({ value }));

test.each<[Name, JsonValue, string]>([
  ["text", "abc", "at most 2 characters"],
  ["text", 1, "Enter text"],
  ["text", "\0", "can't be stored"],
  ["text", "\ud83d", "can't be stored"],
  ["bigint", "", "whole number"],
  ["bigint", true, "whole number"],
  ["bigint", "1.5", "whole number"],
  ["bigint", "9223372036854775808", "to 9223372036854775807"],
  ["numeric(5,2)", "1.005", "at most 2 decimal places"],
  ["numeric(5,2)", "1000", "at most 3 digits before"],
  ["numeric(3,-2)", "150", "multiple of 100"],
  ["numeric(3,-2)", "100000", "at most 5 digits before"],
  ["numeric(2,4)", "0.01", "between -0.01 and 0.01"],
  ["float-backed decimal", "1234567890.1234567", "only 15 significant digits"],
  ["float", "1e999", "Enter a number"],
  ["float", "1e-999", "too close to zero"],
  ["boolean", "true", "true or false"],
  ["enum", "Paid", "new, paid"],
  ["uuid", "123e4567", "UUID"],
  ["json", { a: [{ "\0": 1 }] }, "can't be stored"],
  ["binary", "AP8", "base64"],
  ["integer[]", [1, 10], "Item 2"],
])("%s refuses %j and rounds nothing", (name, input, problem) => {
  expect(checkValue(TYPES[name], input)).toEqual({ problem: expect.stringContaining(problem) });
});

test("no value makes a check throw, and what passes once passes again unchanged", () => {
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(TYPES)), fc.oneof(jsonValue, numberText), (type, input) => {
      const checked = checkValue(type, input);
      if ("value" in checked) expect(stringifyJson(checkValue(type, checked.value))).toBe(stringifyJson(checked));
      else expect(checked.problem).not.toBe("");
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("a field's schema tells an absent value, NULL and the empty string apart", () => {
  const outcome = (nullable: boolean, input: unknown) => {
    const result = fieldSchema({ type: TYPES.text, nullable }).safeParse(input);
    return result.success ? result.data : result.error.issues[0]?.message;
  };
  expect([undefined, null, ""].map((input) => outcome(true, input))).toEqual([REQUIRED_MESSAGE, null, ""]);
  expect(outcome(false, null)).toBe("This field can't be NULL.");
  expect(outcome(true, new Date(0))).toBe("Give a JSON value.");
});
