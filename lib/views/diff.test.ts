import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonValue, SEEDED } from "../../test/support/arbitrary-json.ts";
import { diffValue, expectedFor, meetsExpectation } from "./diff.ts";
import { type JsonValue, jsonEqual } from "./json.ts";
import { parseJson, stringifyJson } from "./json-text.ts";
import { mergePatch } from "./merge.ts";

test("merging the diff gives the edited value, and alters neither input", () => {
  fc.assert(
    fc.property(jsonValue, jsonValue, (original, edited) => {
      const before = stringifyJson([original, edited]);
      const patch = diffValue(original, edited);
      expect(jsonEqual(patch === undefined ? original : mergePatch(original, patch), edited)).toBe(true);
      expect(stringifyJson([original, edited])).toBe(before);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("an equal copy has no diff", () => {
  fc.assert(
    fc.property(jsonValue, (value) => diffValue(value, parseJson(stringifyJson(value))) === undefined),
    SEEDED,
  );
});

test("a diff holds only what changed, and a list whole", () => {
  const original = { same: 1, gone: 2, address: { city: "Oslo", zip: "1" }, tags: ["x", "y", "z"] };
  expect(diffValue(original, { same: 1, address: { city: "Bergen", zip: "1" }, tags: ["y", "z"] })).toEqual({
    gone: { $unset: true },
    address: { city: "Bergen" },
    tags: ["y", "z"],
  });
});

test("an unchanged value never conflicts", () => {
  fc.assert(
    fc.property(jsonValue, jsonValue, (original, patch) =>
      meetsExpectation(original, expectedFor(original, patch), patch),
    ),
    { ...SEEDED, numRuns: 2000 },
  );
});

const seen = { city: "Oslo", zip: "1" };
test.each<[string, JsonValue, JsonValue, boolean]>([
  ["another key changed", { city: "Bergen" }, { city: "Oslo", zip: "2" }, true],
  ["the same key changed", { city: "Bergen" }, { city: "Bodø", zip: "1" }, false],
  ["the same key was removed", { city: "Bergen" }, { zip: "1" }, false],
  ["both added a key", { floor: 1 }, { ...seen, floor: 2 }, false],
  ["the object became NULL", { city: "Bergen" }, null, false],
  ["any key changed under a $set", { $set: {} }, { city: "Oslo", zip: "2" }, false],
])("when %s, the save goes through only if it overwrites nothing unseen", (_name, patch, current, passes) => {
  expect(meetsExpectation(current, expectedFor(seen, patch), patch)).toBe(passes);
});
