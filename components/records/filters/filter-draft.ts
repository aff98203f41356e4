import { valueText } from "@/components/values/format";
import type { FieldSpec, FieldType } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import { isCalendarDate } from "@/lib/views/temporal";
import { type Checked, checkValue } from "@/lib/views/value-rules";
import { type Condition, conditionsOf, type ListFilter, RELATIVE_PERIOD } from "@/lib/wire/saved-views";
import { matchesPart, type Operator, operandShape, operandsOf, operatorOf, operatorsFor } from "./operators";
import { END_OF_DAY, START_OF_DAY } from "./relative-dates";

/** A filter as it is being typed. */
export interface FilterDraft {
  field: FieldSpec;
  operator: Operator;
  operands: string[];
}

export type BuiltFilter = { filter: Condition } | { problem: string };

const DEFAULT_PERIOD = "last_7_days";
const HAS_ZONE = /(?:Z|[+-]\d{2}(?::?\d{2}){0,2})$/i;

export function newDraft(field: FieldSpec): FilterDraft {
  const [operator = "eq"] = operatorsFor(field);
  return { field, operator, operands: field.type.kind === "boolean" ? ["true"] : [] };
}

/** Keeps what was typed, where the new operator can use it. */
export function withOperator(draft: FilterDraft, operator: Operator): FilterDraft {
  if (operator === "within") return { ...draft, operator, operands: [DEFAULT_PERIOD] };
  return { ...draft, operator, operands: draft.operator === "within" ? [] : draft.operands };
}

export function draftOf(filter: Condition, field: FieldSpec): FilterDraft {
  const operator = operatorOf(filter);
  if (operandShape(operator) === "none") return { ...newDraft(field), operator };
  return { field, operator, operands: operandsOf(filter).map(valueText) };
}

/** A draft for each of a filter's conditions, or with no filter, a new one on the first field. */
export function draftsOf(filter: ListFilter | undefined, fields: FieldSpec[]): FilterDraft[] {
  if (!filter) return fields.slice(0, 1).map(newDraft);
  return conditionsOf([filter]).flatMap((condition) => {
    const field = fields.find(({ name }) => name === condition.field);
    return field ? [draftOf(condition, field)] : [];
  });
}

/** The filter to send, or what is wrong with the draft. */
export function buildFilter({ field, operator, operands }: FilterDraft): BuiltFilter {
  const { name, type } = field;
  const [first = "", second = ""] = operands;
  if (operator === "is_null" || operator === "is_not_null") {
    return { filter: { field: name, op: "is_null", value: operator === "is_null" } };
  }
  if (operator === "within") {
    if (!RELATIVE_PERIOD.test(first)) return { problem: "Enter a number of days from 1 to 9999." };
    return { filter: { field: name, op: operator, value: first } };
  }
  // A bare date stands for its whole day, where the API would take it as that day's midnight.
  const isWholeDay = !field.lookup && operator === "eq" && type.kind === "timestamp" && isCalendarDate(first.trim());
  if (isWholeDay) return buildFilter({ field, operator: "between", operands: [first, first] });

  const filterOn = (checked: Checked): BuiltFilter =>
    "problem" in checked ? checked : { filter: { field: name, op: operator, value: checked.value } };
  if (operator === "between") return filterOn(all([read(type, first, START_OF_DAY), read(type, second, END_OF_DAY)]));
  if (operandShape(operator) === "list") {
    const items = type.kind === "enum" ? operands : operands.filter((line) => line.trim() !== "");
    if (items.length === 0) return { problem: "Give at least one value." };
    return filterOn(all(items.map((item) => read(type, item, START_OF_DAY))));
  }
  if (matchesPart(operator))
    return filterOn(first === "" ? { problem: "Enter the text to look for." } : checkValue({ kind: "text" }, first));
  return filterOn(read(type, first, operator === "lte" || operator === "gt" ? END_OF_DAY : START_OF_DAY));
}

/** An operand is only compared, so a column's length and scale don't bind it. */
function read(type: FieldType, text: string, timeOfBareDate: string): Checked {
  const trimmed = text.trim();
  switch (type.kind) {
    case "text":
    case "decimal":
      return checkValue({ kind: type.kind }, text);
    case "boolean":
      return { value: text === "true" };
    case "uuid":
      return checkValue(type, trimmed);
    case "time":
    case "timestamp": {
      const moment = isCalendarDate(trimmed) ? `${trimmed}T${timeOfBareDate}` : trimmed;
      const lacksZone = type.zone === "required" && !HAS_ZONE.test(moment);
      return checkValue({ ...type, fraction_digits: 9 }, lacksZone ? `${moment}Z` : moment);
    }
    default:
      return checkValue(type, text);
  }
}

function all(items: Checked[]): Checked {
  const values: JsonValue[] = [];
  for (const item of items) {
    if ("problem" in item) return item;
    values.push(item.value);
  }
  return { value: values };
}
