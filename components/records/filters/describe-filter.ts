import { splitTime, valueText } from "@/components/values/format";
import type { FieldKind, FieldSpec } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import type { Filter } from "@/lib/wire/records";
import { operandsOf } from "./filter-draft";
import { operandShape, operatorOf, operatorWords } from "./operators";

/** A filter in words, such as "Total is at least 100". */
export function describeFilter(filter: Filter, fields: FieldSpec[]): string {
  if ("or" in filter) return filter.or.map((branch) => describeFilter(branch, fields)).join(" or ");
  const field = fields.find(({ name }) => name === filter.field);
  const operator = operatorOf(filter);
  const opening = `${field?.label ?? filter.field} ${operatorWords(operator, field?.type.kind)}`;
  if (operandShape(operator) === "none") return opening;
  const operands = operandsOf(filter).map((operand) => operandText(operand, field?.type.kind));
  return `${opening} ${operands.join(operator === "between" ? " and " : ", ")}`;
}

function operandText(operand: JsonValue, kind: FieldKind | undefined): string {
  const text = valueText(operand);
  if (kind === "text") return `“${text}”`;
  const time = kind === "timestamp" ? splitTime(text) : undefined;
  return time ? [time.moment, time.zone].join(" ").trim() : text;
}
