import { expect, it } from "vitest";
import { TYPES } from "../../test/support/import-files.ts";
import { parseJson } from "../views/json-text.ts";
import { sameValue } from "./same-value.ts";

const UUID = "123e4567-e89b-12d3-a456-42661417400a";

it.each([
  ["decimal", "10.50", "10.5", true],
  ["decimal", "100", "1", false],
  ["decimal", "12345678901234567890.10", "12345678901234567890.11", false],
  ["integer", "5", 5, true],
  ["integer", "9007199254740993", "9007199254740992", false],
  ["integer", "n/a", 0, false],
  ["float", "NaN", "NaN", true],
  ["float", "", 0, false],
  ["text", "a\r\nb", "a\nb", true],
  ["text", "a", "a ", false],
  ["text", "1.0", "1", false],
  ["text", null, "", false],
  ["uuid", UUID, UUID.toUpperCase(), true],
  ["enum", "mb", "MB", false],
  ["timestamptz", "2024-03-10T00:30:00.120Z", "2024-03-09T19:30:00.12-05:00", true],
  ["timestamptz", "2024-03-10T00:30:00.123456Z", "2024-03-10T00:30:00.123457Z", false],
  ["timestamp", "2024-03-10", "2024-03-10T00:00:00", true],
  ["date", "2001-02-30", "2001-03-02", false],
  ["time", "14:30", "14:30:00.000", true],
  ["json", parseJson('{"a": [1.10], "b": null}'), { b: null, a: [1.1] }, true],
  ["json", parseJson("[9007199254740993]"), parseJson("[9007199254740992]"), false],
  ["json", "1", 1, false],
  ["json", { a: null }, { b: null }, false],
  ["array", [[1, null]], [["1", null]], true],
  ["array", [1, 2], [2, 1], false],
  ["array", [1], [1, null], false],
])("for a %s, %j and %j being the same is %s", (type, stored, given, isSame) => {
  expect([sameValue(TYPES[type], stored, given), sameValue(TYPES[type], given, stored)]).toEqual([isSame, isSame]);
});
