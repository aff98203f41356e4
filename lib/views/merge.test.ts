import { expect, test } from "vitest";
import { parseJson, stringifyJson } from "./json-text.ts";
import { mergePatch } from "./merge.ts";

const merged = (original: string, patch: string) => stringifyJson(mergePatch(parseJson(original), parseJson(patch)));

test.each([
  ["objects merge", '{"a":1,"b":{"c":2,"d":3}}', '{"b":{"c":4}}', '{"a":1,"b":{"c":4,"d":3}}'],
  ["arrays replace", '{"a":[1,2]}', '{"a":[3]}', '{"a":[3]}'],
  ["null is a value, not a removal", '{"a":1}', '{"a":null}', '{"a":null}'],
  ["an object takes the place of a scalar", "5", '{"a":1}', '{"a":1}'],
  ["untouched digits stay", '{"id":9007199254740993,"x":1}', '{"x":2}', '{"id":9007199254740993,"x":2}'],
  ["$set replaces", '{"a":1}', '{"$set":{"b":2}}', '{"b":2}'],
  ["$set takes its operand literally", "1", '{"$set":{"$unset":true}}', '{"$unset":true}'],
  ["an operator inside an array is data", "[]", '[{"$unset":true}]', '[{"$unset":true}]'],
  ["$unset removes a key", '{"a":{"b":1,"c":2}}', '{"a":{"b":{"$unset":true}}}', '{"a":{"c":2}}'],
  ["$increment is exact", "0.1", '{"$increment":0.2}', "0.3"],
  ["$increment passes 2^53", "9007199254740992", '{"$increment":1}', "9007199254740993"],
  ["$decrement keeps a decimal's text form", '"0.50"', '{"$decrement":"1"}', '"-0.50"'],
  ["$append adds at the end", "[1]", '{"$append":[1,2]}', "[1,1,2]"],
  ["$append starts a list", "null", '{"$append":[1]}', "[1]"],
  ["$remove takes every equal item", '[{"a":1},2,{"a":1}]', '{"$remove":[{"a":1}]}', "[2]"],
  ["$remove leaves NULL alone", "null", '{"$remove":[1]}', "null"],
  ["__proto__ is data", '{"__proto__":{"a":1}}', '{"__proto__":{"b":2}}', '{"__proto__":{"a":1,"b":2}}'],
])("%s", (_name, original, patch, result) => expect(merged(original, patch)).toBe(result));

test.each([
  ["1", '{"$set":1,"other":2}', "must be the only key"],
  ["1", '{"$unset":false}', "takes true"],
  ["1", '{"$increment":"many"}', "takes a number"],
  ["null", '{"$increment":1}', "present value to be a number"],
  ["[]", '{"$append":1}', "takes a list"],
  ['"text"', '{"$remove":["t"]}', "present value to be a list"],
])("%s patched with %s is refused, with the path to the fault", (original, patch, message) => {
  expect(() => merged(`{"a":{"b":${original}}}`, `{"a":{"b":${patch}}}`)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), path: ["a", "b"] }),
  );
});
