import { afterEach, expect, test, vi } from "vitest";
import { describeFilter } from "./describe-filter";
import { buildFilter, newDraft, withOperator } from "./filter-draft";
import { resolveRelativeDates } from "./relative-dates";

const timestamp = (zone) => ({ kind: "timestamp", zone, fraction_digits: 6 });
const FIELDS = Object.entries({
  day: { kind: "date" },
  zoned: timestamp("required"),
  local: timestamp("none"),
  name: { kind: "text" },
}).map(([name, type]) => ({ name, label: name, type, filterable: true, sortable: true }));

const within = (field, value) => ({ field, op: "within", value });
const rangeOf = (field, period, now) => resolveRelativeDates([within(field, period)], FIELDS, now)?.[0].value;

afterEach(() => vi.restoreAllMocks());

test.each([
  ["today", "2024-03-03", "2024-03-03"],
  ["yesterday", "2024-03-02", "2024-03-02"],
  ["tomorrow", "2024-03-04", "2024-03-04"],
  ["last_1_days", "2024-03-03", "2024-03-03"],
  ["last_7_days", "2024-02-26", "2024-03-03"],
  ["next_30_days", "2024-03-03", "2024-04-01"],
  ["this_week", "2024-02-26", "2024-03-03"],
  ["next_week", "2024-03-04", "2024-03-10"],
  ["this_month", "2024-03-01", "2024-03-31"],
  ["last_month", "2024-02-01", "2024-02-29"],
  ["last_quarter", "2023-10-01", "2023-12-31"],
  ["next_year", "2025-01-01", "2025-12-31"],
])("on Sunday 2024-03-03, %s is %s to %s", (period, first, last) => {
  expect(rangeOf("day", period, new Date(2024, 2, 3, 12).getTime())).toEqual([first, last]);
});

test("a column with a zone has UTC's days, and any other the reader's", () => {
  vi.spyOn(Date.prototype, "getTimezoneOffset").mockReturnValue(-13 * 60);
  const now = Date.UTC(2024, 11, 31, 20);
  expect(rangeOf("zoned", "today", now)).toEqual(["2024-12-31T00:00:00Z", "2024-12-31T23:59:59.999999Z"]);
  expect(rangeOf("local", "today", now)).toEqual(["2025-01-01T00:00:00", "2025-01-01T23:59:59.999999"]);
  expect(rangeOf("day", "this_month", now)).toEqual(["2025-01-01", "2025-01-31"]);
});

test.each([within("gone", "today"), within("name", "today"), within("day", "last_0_days"), within("day", "soon")])(
  "%j spoils its whole list of filters, and is not left out of it",
  (filter) => expect(resolveRelativeDates([{ or: [within("day", "today"), filter] }], FIELDS, 0)).toBeUndefined(),
);

test("the form keeps a period relative, and its chip says which days are meant", () => {
  const draft = withOperator(newDraft(FIELDS[1]), "within");
  const { filter } = buildFilter(draft);
  expect(filter).toEqual(within("zoned", "last_7_days"));
  expect(describeFilter(filter, FIELDS)).toBe("zoned is within the last 7 days (UTC)");
  expect(buildFilter({ ...draft, operands: ["last__days"] })).toHaveProperty("problem");
  expect(withOperator(draft, "gt").operands).toEqual([]);
});
