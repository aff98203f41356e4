import type { FieldKind } from "../../views/field.ts";
import { convertValue } from "../convert-value.ts";
import type { PolicyValue } from "../policy.ts";
import type { Comparison } from "../predicate.ts";
import type { ColumnTerm, Term } from "./condition.ts";

/** Values of one family can be compared with each other. */
const FAMILIES: Partial<Record<FieldKind, string>> = {
  integer: "number",
  decimal: "number",
  float: "number",
  text: "text",
  enum: "text",
  date: "instant",
  timestamp: "instant",
  time: "time",
  boolean: "boolean",
  uuid: "uuid",
  other: "other",
};
const UNORDERED = ["boolean", "uuid"];

/** Why two terms can't be compared, if they can't. A lone column is on the left. */
export function comparisonProblem(left: Term, comparison: Comparison, right: Term): string | undefined {
  const problem = termProblem(left, comparison) ?? termProblem(right, comparison);
  if (problem) return problem;
  if (left.kind === "column") {
    return right.kind === "column" ? columnsProblem(left, comparison, right) : valueProblem(left, right);
  }
  const families = [left, right].map(familyOf);
  const isMixed = !families.includes(undefined) && families[0] !== families[1];
  const isDatedText = families.includes("instant") && families.includes("text");
  return isMixed && !isDatedText ? "These two values have different types." : undefined;
}

/** Undefined for a principal's value, which takes the type of what it meets. */
export function familyOf(term: Term): string | undefined {
  if (term.kind === "column") return FAMILIES[term.column.type.kind];
  if (term.kind === "literal") {
    return typeof term.value === "string" ? "text" : typeof term.value === "boolean" ? "boolean" : "number";
  }
  return term.kind === "now" ? "instant" : undefined;
}

function termProblem(term: Term, comparison: Comparison): string | undefined {
  if (term.kind === "literal" && term.value === null) return "Nothing equals NULL. Write IS NULL or IS NOT NULL.";
  if (term.kind === "principal" && term.path[0] === "roles") {
    return "principal.roles is a list. Write 'name' IN principal.roles.";
  }
  const family = familyOf(term);
  if (term.kind === "column" && (family === undefined || !term.column.comparable)) {
    return `"${term.column.name}" has a type that a condition can test only with IS NULL.`;
  }
  return isOrdering(comparison) && UNORDERED.includes(family ?? "") ? `A ${family} has no order.` : undefined;
}

function columnsProblem(left: ColumnTerm, comparison: Comparison, right: ColumnTerm): string | undefined {
  const kinds = [left.column.type.kind, right.column.type.kind];
  const isExacting =
    kinds.includes("other") || kinds.includes("time") || (kinds.includes("enum") && isOrdering(comparison));
  const isAlike = isExacting
    ? left.column.databaseType === right.column.databaseType
    : familyOf(left) === familyOf(right);
  return isAlike ? undefined : `${described(left)} can't be compared with ${described(right)}.`;
}

function valueProblem(term: ColumnTerm, value: PolicyValue): string | undefined {
  if (value.kind === "principal") return undefined;
  if (value.kind === "now") return familyOf(term) === "instant" ? undefined : `now() does not fit ${described(term)}.`;
  if (familyOf(term) === "text" && typeof value.value !== "string") {
    return `${described(term)} holds text. Put the value in single quotes.`;
  }
  const converted = convertValue(term.column.type, value.value);
  return "problem" in converted ? `This value does not fit ${described(term)}. ${converted.problem}` : undefined;
}

function described({ column }: ColumnTerm): string {
  return `"${column.name}" (${column.databaseType || column.type.kind})`;
}

function isOrdering(comparison: Comparison): boolean {
  return comparison !== "=" && comparison !== "<>";
}
