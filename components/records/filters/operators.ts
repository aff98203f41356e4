import type { FieldKind, FieldSpec } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import type { FilterOperator } from "@/lib/wire/records";
import type { Condition } from "@/lib/wire/saved-views";

/** The API's operators, with its `is_null: false` as a choice of its own, and relative dates. */
export type Operator = FilterOperator | "is_not_null" | "within";

const WORDS: Record<Operator, string> = {
  eq: "is",
  neq: "is not",
  lt: "is less than",
  lte: "is at most",
  gt: "is more than",
  gte: "is at least",
  in: "is any of",
  not_in: "is none of",
  between: "is between",
  within: "is within",
  contains: "contains",
  starts_with: "starts with",
  ends_with: "ends with",
  is_null: "is NULL",
  is_not_null: "is not NULL",
};

const TEMPORAL_WORDS: Partial<Record<Operator, string>> = {
  lt: "is before",
  lte: "is on or before",
  gt: "is after",
  gte: "is on or after",
};

const IDENTITY: Operator[] = ["eq", "neq", "in", "not_in"];
const NUMBER: Operator[] = ["eq", "neq", "gt", "gte", "lt", "lte", "between", "in", "not_in"];
const MOMENT: Operator[] = ["eq", "gte", "gt", "lte", "lt", "between"];

const BY_KIND: Record<FieldKind, Operator[]> = {
  text: ["contains", "eq", "neq", "starts_with", "ends_with", "in", "not_in"],
  other: ["contains", ...IDENTITY],
  uuid: [...IDENTITY, "starts_with"],
  enum: ["in", "not_in"],
  boolean: ["eq"],
  integer: NUMBER,
  decimal: NUMBER,
  float: NUMBER,
  date: [...MOMENT, "within", "neq"],
  time: MOMENT,
  timestamp: [...MOMENT, "within"],
  json: ["contains"],
  array: ["contains"],
  binary: [],
};

/** The operators that suit a field, the likeliest first. None if it can't be filtered. */
export function operatorsFor(field: FieldSpec): Operator[] {
  if (field.lookup) return ["eq"];
  if (!field.filterable) return [];
  // A type that the database can't sort is one that it can't compare either.
  const suited = operatorsOfType(field).filter((operator) => field.sortable || matchesPart(operator));
  return field.nullable ? [...suited, "is_null", "is_not_null"] : suited;
}

/** A reference is picked by name, though its key can still be compared. */
function operatorsOfType({ type, reference }: FieldSpec): Operator[] {
  return [...new Set<Operator>([...(reference ? (["in", "not_in"] as const) : []), ...BY_KIND[type.kind]])];
}

export function matchesPart(operator: Operator): boolean {
  return operator === "contains" || operator === "starts_with" || operator === "ends_with";
}

export function operatorOf({ op, value }: Condition): Operator {
  return op === "is_null" && value === false ? "is_not_null" : op;
}

export function operandsOf({ value }: Condition): JsonValue[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

export function operatorWords(operator: Operator, kind: FieldKind | undefined): string {
  const isTemporal = kind === "date" || kind === "time" || kind === "timestamp";
  return (isTemporal && TEMPORAL_WORDS[operator]) || WORDS[operator];
}

export function operandShape(operator: Operator): "none" | "one" | "pair" | "list" {
  if (operator === "is_null" || operator === "is_not_null") return "none";
  if (operator === "in" || operator === "not_in") return "list";
  return operator === "between" ? "pair" : "one";
}

/** Whether its operands are values of the field, and not bounds or pieces of text. */
export function picksValues(operator: Operator): boolean {
  return IDENTITY.includes(operator);
}
