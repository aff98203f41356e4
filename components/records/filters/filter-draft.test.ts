import { expect, test } from "vitest";
import type { FieldSpec, FieldType } from "@/lib/views/field";
import { describeFilter } from "./describe-filter";
import { buildFilter, draftOf } from "./filter-draft";
import { type Operator, operatorsFor } from "./operators";

const TEXT: FieldType = { kind: "text", max_length: 3 };
const BIGINT: FieldType = { kind: "integer", min: "-9223372036854775808", max: "9223372036854775807" };
const ZONED: FieldType = { kind: "timestamp", zone: "required", fraction_digits: 0 };
const ZONELESS: FieldType = { kind: "timestamp", zone: "none", fraction_digits: 6 };

function fieldOf(type: FieldType, more: Partial<FieldSpec> = {}): FieldSpec {
  const flags = { nullable: true, required: false, primary_key: false, filterable: true, sortable: true };
  return { name: "a.b", label: "Thing", type, action: "allow", ...flags, ...more };
}

const CASES: [FieldType, Operator, string[], string, unknown][] = [
  [BIGINT, "eq", ["9007199254740993"], "eq", "9007199254740993"],
  [BIGINT, "in", ["1", "", " 2 "], "in", [1, 2]],
  [{ kind: "decimal", precision: 4, scale: 2 }, "gt", ["12345678901234567890.105"], "gt", "12345678901234567890.105"],
  [TEXT, "eq", [], "eq", ""],
  [TEXT, "neq", ["longer than the column"], "neq", "longer than the column"],
  [TEXT, "is_not_null", ["left over"], "is_null", false],
  [{ kind: "json" }, "contains", ["Oslo"], "contains", "Oslo"],
  [{ kind: "boolean" }, "eq", ["false"], "eq", false],
  [ZONELESS, "eq", ["2024-03-10"], "between", ["2024-03-10T00:00:00", "2024-03-10T23:59:59.999999"]],
  [ZONELESS, "eq", ["2024-03-10T02:30"], "eq", "2024-03-10T02:30:00"],
  [ZONED, "lte", ["2024-03-10"], "lte", "2024-03-10T23:59:59.999999Z"],
  [ZONED, "gt", ["2024-03-10"], "gt", "2024-03-10T23:59:59.999999Z"],
  [ZONED, "lt", ["2024-03-10"], "lt", "2024-03-10T00:00:00Z"],
  [ZONED, "gte", ["2024-03-10T14:30-05:00"], "gte", "2024-03-10T14:30:00-05:00"],
];

test.each(CASES)("%j %s %j is sent exactly, and is unchanged when reopened", (type, operator, operands, op, value) => {
  const field = fieldOf(type);
  const built = buildFilter({ field, operator, operands });
  expect(built).toEqual({ filter: { field: "a.b", op, value } });
  if ("filter" in built) expect(buildFilter(draftOf(built.filter, field))).toEqual(built);
});

test.each<[FieldType, Operator, string[], string]>([
  [BIGINT, "eq", ["1.5"], "Enter a whole number."],
  [BIGINT, "between", ["1"], "Enter a whole number."],
  [BIGINT, "in", [" "], "Give at least one value."],
  [TEXT, "contains", [], "Enter the text to look for."],
  [{ kind: "date" }, "eq", ["29.2.2023"], "Enter a date, such as 2024-03-10."],
])("%j %s %j says what is wrong", (type, operator, operands, problem) => {
  expect(buildFilter({ field: fieldOf(type), operator, operands })).toEqual({ problem });
});

test("only operators that the server would accept are offered", () => {
  expect(operatorsFor(fieldOf(TEXT, { action: "mask", filterable: false }))).toEqual([]);
  expect(operatorsFor(fieldOf(TEXT, { action: "mask", filterable: false, lookup: true }))).toEqual(["eq"]);
  expect(operatorsFor(fieldOf({ kind: "other" }, { sortable: false }))).toEqual(["contains", "is_null", "is_not_null"]);
  expect(operatorsFor(fieldOf({ kind: "boolean" }, { nullable: false }))).toEqual(["eq"]);
});

test("a filter reads as words, also on a field that the role does not have", () => {
  const filter = {
    or: [
      { field: "a.b", op: "lt", value: "2024-03-10T00:00:00Z" },
      { field: "gone", op: "is_null", value: false },
    ],
  } satisfies Parameters<typeof describeFilter>[0];
  expect(describeFilter(filter, [fieldOf(ZONED)])).toBe("Thing is before 2024-03-10 00:00:00 UTC or gone is not NULL");
});
