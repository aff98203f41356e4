// A condition that fits its model. NOT is pushed down to the tests, so one that meets a NULL simply does not hold.
import type { Column } from "../catalogue.ts";
import type { PolicyValue, Relation } from "../policy.ts";
import type { Comparison } from "../predicate.ts";

export interface ColumnTerm {
  kind: "column";
  /** The to-one relations that lead to the column's table. */
  via: Relation[];
  column: Column;
}

export type PrincipalValue = Extract<PolicyValue, { kind: "principal" }>;
export type Term = ColumnTerm | PolicyValue;

/** `all` of nothing is true, and `any` of nothing false. In `compare`, a lone column is on the left. */
export type Condition =
  | { kind: "all" | "any"; of: Condition[] }
  | { kind: "compare"; left: Term; comparison: Comparison; right: Term }
  | { kind: "in"; item: Term; list: PolicyValue[] | PrincipalValue; negated: boolean }
  | { kind: "is_null"; term: Term; negated: boolean };

export function termsOf(condition: Condition): Term[] {
  switch (condition.kind) {
    case "compare":
      return [condition.left, condition.right];
    case "in":
      return [condition.item, condition.list].flat();
    case "is_null":
      return [condition.term];
    default:
      return condition.of.flatMap(termsOf);
  }
}

/** The same for two conditions that differ only in spelling, in order, or in what their relations are called. */
export function canonicalText(condition: Condition): string {
  switch (condition.kind) {
    case "compare":
      return `${termText(condition.left)} ${condition.comparison} ${termText(condition.right)}`;
    case "in": {
      const { item, list, negated } = condition;
      const items = Array.isArray(list) ? `(${sortedOnce(list.map(termText)).join(", ")})` : termText(list);
      return `${termText(item)} ${negated ? "not in" : "in"} ${items}`;
    }
    case "is_null":
      return `${termText(condition.term)} is ${condition.negated ? "not null" : "null"}`;
    default:
      return `${condition.kind}(${sortedOnce(condition.of.map(canonicalText)).join(", ")})`;
  }
}

export function termText(term: Term): string {
  switch (term.kind) {
    case "column": {
      const hops = term.via.map(({ foreignKey: { columns, target, targetColumns } }) => [
        columns,
        target,
        targetColumns,
      ]);
      return `column${JSON.stringify([...hops, term.column.name])}`;
    }
    case "principal":
      return `principal${JSON.stringify(term.path)}`;
    case "now":
      return `now(${term.offsetMs ?? 0})`;
    case "literal":
      return typeof term.value === "string" ? JSON.stringify(term.value) : String(term.value);
  }
}

function sortedOnce(texts: string[]): string[] {
  return [...new Set(texts)].sort();
}
