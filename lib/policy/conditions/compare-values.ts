// Tests that name no column, such as `principal.metadata.level >= 3`, are settled before any SQL is built.
import { addDecimals, parseDecimal } from "../../views/decimal.ts";
import type { FieldType } from "../../views/field.ts";
import type { JsonValue } from "../../views/json.ts";
import type { Comparison } from "../predicate.ts";
import type { Term } from "./condition.ts";
import { familyOf } from "./term-types.ts";

const TYPES: [string, FieldType][] = [
  ["instant", { kind: "timestamp", zone: "optional", fraction_digits: 9 }],
  ["number", { kind: "decimal" }],
  ["boolean", { kind: "boolean" }],
];

/** The type in which these terms are compared: a column's own, else that of the most particular value. */
export function commonType(terms: Term[]): FieldType {
  const column = terms.find((term) => term.kind === "column")?.column;
  return column?.type ?? TYPES.find(([family]) => terms.map(familyOf).includes(family))?.[1] ?? { kind: "text" };
}

/** Both values are already converted to `type`. */
export function compareValues(type: FieldType, left: JsonValue, comparison: Comparison, right: JsonValue): boolean {
  const order = orderOf(type, String(left), String(right));
  const outcomes = {
    "=": order === 0,
    "<>": order !== 0,
    "<": order < 0,
    "<=": order <= 0,
    ">": order > 0,
    ">=": order >= 0,
  };
  return !Number.isNaN(order) && outcomes[comparison];
}

function orderOf(type: FieldType, left: string, right: string): number {
  if (type.kind === "timestamp") return millisecondsOf(left) - millisecondsOf(right);
  if (type.kind !== "decimal") return left === right ? 0 : left < right ? -1 : 1;
  const [minuend, subtrahend] = [parseDecimal(left), parseDecimal(right)];
  if (!minuend || !subtrahend) return Number.NaN;
  return Number(addDecimals(minuend, { ...subtrahend, units: -subtrahend.units }).units);
}

function millisecondsOf(timestamp: string): number {
  return Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(timestamp) ? timestamp : `${timestamp}Z`);
}
