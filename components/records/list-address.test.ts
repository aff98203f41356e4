import { expect, test } from "vitest";
import { stringifyJson } from "@/lib/views/json-text";
import { readFilters, readOrder } from "./list-address";

test("filters from an address keep their digits and their groups", () => {
  const text = '[{"or":[{"field":"id","op":"eq","value":9007199254740993},{"field":"a.b","op":"is_null"}]}]';
  expect(stringifyJson(readFilters(text))).toBe(text);
});

test.each(['[{"field":"id","op":"eq"', "{}", "[null]", '[{"field":"id","op":"like"}]', '[{"or":[1]}]'])(
  "%s is damaged, and is not taken for no filter",
  (text) => expect(readFilters(text)).toBeUndefined(),
);

test("an order needs a field in each term", () => {
  expect(readOrder("")).toEqual([]);
  expect(readOrder('[{"field":"id"}]')).toEqual([{ field: "id" }]);
  expect(readOrder('["id"]')).toBeUndefined();
});
