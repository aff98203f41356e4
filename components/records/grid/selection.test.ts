import { expect, test } from "vitest";
import { NOTHING_SELECTED, toggled, withRows } from "./selection";

const PAGE = ["a", "b", "c", "d", "e"];
const chosen = ({ keys }) => [...keys].sort().join("");

test("a range runs either way from the row toggled last, and takes its end's new state", () => {
  const one = toggled(NOTHING_SELECTED, PAGE, "d", "row");
  const range = toggled(one, PAGE, "a", "range");
  expect(chosen(range)).toBe("abcd");
  expect(chosen(toggled(range, PAGE, "c", "range"))).toBe("d");
});

test("rows of another page stay chosen, and start no range", () => {
  const earlier = withRows(NOTHING_SELECTED, ["y", "z"], ["y", "z"], true);
  expect(chosen(toggled(earlier, PAGE, "c", "range"))).toBe("cyz");
});

test("leaving a row out of all that match keeps only the rest of the page", () => {
  const rest = toggled({ keys: new Set(["z"]), isAll: true }, PAGE, "b", "row");
  expect([rest.isAll, chosen(rest)]).toEqual([false, "acde"]);
});
