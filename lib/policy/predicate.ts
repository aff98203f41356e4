// Which rows a statement is about. Scopes, filters and search all become this, and `lib/db` turns it into SQL.
import type { JsonValue } from "../views/json.ts";
import type { Column } from "./catalogue.ts";
import type { Relation } from "./policy.ts";

export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";

/** The row that a to-one relation leads to, if it meets `where`. */
export interface Hop {
  relation: Relation;
  where: Predicate;
}

export interface ColumnPath {
  hops: Hop[];
  column: Column;
}

/** Values are checked wire values other than NULL. Truth is SQL's: a comparison with a NULL cell does not hold. */
export type Predicate =
  | { kind: "all"; of: Predicate[] }
  | { kind: "any"; of: Predicate[] }
  | { kind: "not"; of: Predicate }
  /** Holds for every row that `of` leaves out, and so, unlike `not`, also where `of` meets a NULL. */
  | { kind: "fails"; of: Predicate }
  | { kind: "is_null"; column: Column }
  | { kind: "compare"; column: Column; comparison: Comparison; value: JsonValue; isExact?: true }
  | { kind: "compare_columns"; left: ColumnPath; comparison: Comparison; right: ColumnPath }
  | ({ kind: "related" } & Hop)
  | { kind: "in"; column: Column; values: JsonValue[] }
  | { kind: "match"; column: Column; position: "contains" | "starts_with" | "ends_with"; text: string };

export function allOf(predicates: Predicate[]): Extract<Predicate, { kind: "all" }> {
  return { kind: "all", of: predicates.flatMap((part) => (part.kind === "all" ? part.of : [part])) };
}

export function anyOf(predicates: Predicate[]): Predicate {
  return predicates.some(holdsForEveryRow) ? allOf([]) : { kind: "any", of: predicates };
}

export function equals(column: Column, value: JsonValue): Predicate {
  return { kind: "compare", column, comparison: "=", value };
}

/** A scope's equality. On MySQL, whose usual collations ignore case and accents, `acme` must not reach `ACME`. */
export function inScope(column: Column, value: JsonValue): Predicate {
  return { kind: "compare", column, comparison: "=", value, isExact: true };
}

export function holdsForEveryRow(predicate: Predicate): boolean {
  return predicate.kind === "all" && predicate.of.length === 0;
}

/** The columns of its own table that a predicate reads. */
export function columnsOf(predicate: Predicate): Column[] {
  const startOf = ({ relation }: Hop): Column[] => relation.columns.map(({ local }) => local);
  switch (predicate.kind) {
    case "all":
    case "any":
      return predicate.of.flatMap(columnsOf);
    case "not":
    case "fails":
      return columnsOf(predicate.of);
    case "related":
      return startOf(predicate);
    case "compare_columns":
      return [predicate.left, predicate.right].flatMap(({ hops: [first], column }) =>
        first ? startOf(first) : [column],
      );
    default:
      return [predicate.column];
  }
}

/** Whether a predicate reads any row but its own. */
export function crossesRelation(predicate: Predicate): boolean {
  switch (predicate.kind) {
    case "all":
    case "any":
      return predicate.of.some(crossesRelation);
    case "not":
    case "fails":
      return crossesRelation(predicate.of);
    case "compare_columns":
      return predicate.left.hops.length + predicate.right.hops.length > 0;
    default:
      return predicate.kind === "related";
  }
}
