import { splitTime, valueText } from "@/components/values/format";
import type { FieldKind, FieldSpec } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import type { ListFilter } from "@/lib/wire/saved-views";
import { columnLabel } from "../columns";
import { operandShape, operandsOf, operatorOf, operatorWords, picksValues } from "./operators";
import { hasUtcDays } from "./relative-dates";

/** The name of the row that a field's value refers to, if it is known. */
export type NameOf = (field: string, key: string) => string | undefined;

/** A filter in words, such as "Total is at least 100". */
export function describeFilter(filter: ListFilter, fields: FieldSpec[], nameOf?: NameOf): string {
  if ("or" in filter) return filter.or.map((branch) => describeFilter(branch, fields, nameOf)).join(" or ");
  const field = fields.find(({ name }) => name === filter.field);
  const kind = field?.type.kind;
  const operator = operatorOf(filter);
  const isPicked = picksValues(operator);
  const label = field && isPicked ? columnLabel(field) : field?.label;
  const opening = `${label ?? filter.field} ${operatorWords(operator, kind)}`;
  if (operandShape(operator) === "none") return opening;
  if (filter.op === "within") {
    return `${opening} ${periodWords(filter.value)}${field && hasUtcDays(field.type) ? " (UTC)" : ""}`;
  }
  const operands = operandsOf(filter).map(
    (operand) => (isPicked && nameOf?.(filter.field, valueText(operand))) || operandText(operand, kind),
  );
  return `${opening} ${operands.join(operator === "between" ? " and " : ", ")}`;
}

export function periodWords(period: string): string {
  return `${period.endsWith("_days") ? "the " : ""}${period.replaceAll("_", " ")}`.replace(" 1 days", " day");
}

function operandText(operand: JsonValue, kind: FieldKind | undefined): string {
  const text = valueText(operand);
  if (kind === "text") return `“${text}”`;
  const time = kind === "timestamp" ? splitTime(text) : undefined;
  return time ? [time.moment, time.zone].join(" ").trim() : text;
}
