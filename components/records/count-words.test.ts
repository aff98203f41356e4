import { expect, test } from "vitest";
import { countWords } from "./count-words";

test("a list of one page gives only its total", () => {
  expect(countWords(1, 1, { count: 1, accuracy: "exact" })).toBe("1 record");
  expect(countWords(1, 7, { count: 7, accuracy: "exact" })).toBe("7 records");
});

test("a total that is capped or estimated says so", () => {
  expect(countWords(51, 50, { count: 1234, accuracy: "exact" })).toBe("51–100 of 1,234");
  expect(countWords(1, 50, { count: 100_000, accuracy: "at_least" })).toBe("1–50 of at least 100,000");
  expect(countWords(1, 50, { count: 1_200_000, accuracy: "estimated" })).toBe("1–50 of about 1,200,000");
});

test("the range shows before the total is known", () => {
  expect(countWords(1001, 20, undefined)).toBe("1,001–1,020");
});
