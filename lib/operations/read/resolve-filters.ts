import type { Column } from "../../policy/catalogue.ts";
import { convertValue } from "../../policy/convert-value.ts";
import type { Grant } from "../../policy/grant.ts";
import { allOf, anyOf, type Predicate } from "../../policy/predicate.ts";
import type { FieldKind } from "../../views/field.ts";
import type { JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { FieldFilter, Filter } from "../../wire/records.ts";
import { fieldErrors } from "../field-errors.ts";
import { REQUEST_LIMITS } from "../requests.ts";
import { clearField, loadedField } from "./resolve-field.ts";

const COMPARISONS = { eq: "=", neq: "<>", lt: "<", lte: "<=", gt: ">", gte: ">=" } as const;
const MATCHED_AS_TEXT = new Set<FieldKind>(["text", "enum", "uuid", "json", "array", "other"]);

export function resolveFilters(grant: Grant, filters: Filter[]): Predicate {
  assertFewValues(filters);
  const resolve = (filter: Filter): Predicate =>
    "or" in filter ? anyOf(filter.or.map(resolve)) : resolveFieldFilter(grant, filter);
  return allOf(filters.map(resolve));
}

/** The filters on fields, with those inside `or` groups. */
export function fieldFiltersOf(filters: Filter[]): FieldFilter[] {
  return filters.flatMap((filter) => ("or" in filter ? fieldFiltersOf(filter.or) : [filter]));
}

function assertFewValues(filters: Filter[]): void {
  const count = fieldFiltersOf(filters).reduce((sum, { value }) => sum + (Array.isArray(value) ? value.length : 1), 0);
  if (count <= REQUEST_LIMITS.filterValues) return;
  const most = REQUEST_LIMITS.filterValues.toLocaleString("en");
  throw new LouverError("BAD_REQUEST", `A request's filters take at most ${most} values in all.`);
}

function resolveFieldFilter(grant: Grant, filter: FieldFilter): Predicate {
  const { field: name, op, value } = filter;
  const field = loadedField(grant, name);
  const isLookup = field.lookup && op === "eq" && value !== null;
  const { column } = isLookup ? field : clearField(grant, name, "filtered");
  const isNull: Predicate = { kind: "is_null", column };
  const notNull: Predicate = { kind: "not", of: isNull };

  if (op === "is_null") {
    if (value !== undefined && typeof value !== "boolean") throw malformed(filter, "takes true or false");
    return value === false ? notNull : isNull;
  }
  if (value === undefined) throw malformed(filter, "needs a value");
  if (value === null && (op === "eq" || op === "neq")) return op === "eq" ? isNull : notNull;
  if (op === "contains" || op === "starts_with" || op === "ends_with") {
    if (!MATCHED_AS_TEXT.has(column.type.kind)) throw malformed(filter, `needs text, not ${column.type.kind}`);
    const text = String(operand(filter, { ...column, type: { kind: "text" } }, value));
    if (text.length > REQUEST_LIMITS.pattern) {
      throw malformed(filter, `takes at most ${REQUEST_LIMITS.pattern.toLocaleString("en")} characters`);
    }
    return { kind: "match", column, position: op, text };
  }
  if (!column.comparable) throw malformed(filter, "can't be used, since values of this type can't be compared");
  if (op === "in" || op === "not_in") return resolveList(filter, column);
  if (op !== "between")
    return { kind: "compare", column, comparison: COMPARISONS[op], value: operand(filter, column, value) };

  if (!Array.isArray(value) || value.length !== 2) throw malformed(filter, "takes a list of two values");
  const bound = (comparison: ">=" | "<=", item: JsonValue | undefined): Predicate => ({
    kind: "compare",
    column,
    comparison,
    value: operand(filter, column, item ?? null),
  });
  return allOf([bound(">=", value[0]), bound("<=", value[1])]);
}

function resolveList(filter: FieldFilter, column: Column): Predicate {
  const { op, value } = filter;
  if (!Array.isArray(value) || value.length > REQUEST_LIMITS.list) {
    throw malformed(filter, `takes a list of at most ${REQUEST_LIMITS.list} values`);
  }
  const isAmong: Predicate = { kind: "in", column, values: value.map((item) => operand(filter, column, item)) };
  return op === "in" ? isAmong : { kind: "not", of: isAmong };
}

function operand(filter: FieldFilter, column: Column, value: JsonValue): JsonValue {
  if (value === null) throw malformed(filter, "can't take null. Use is_null");
  const converted = convertValue(column.type, value);
  if ("problem" in converted) throw fieldErrors([[filter.field, converted.problem]]);
  return converted.value;
}

function malformed({ field, op }: FieldFilter, problem: string): LouverError {
  return new LouverError("BAD_REQUEST", `The filter ${op} on "${field}" ${problem}.`, { field });
}
