// Which rows a statement is about. Scopes, filters and search all become this, and `lib/db` turns it into SQL.
import type { JsonValue } from "../views/json.ts";
import type { Column } from "./catalogue.ts";

/** Values are checked wire values other than NULL. Truth is SQL's: a comparison with a NULL cell does not hold. */
export type Predicate =
  | { kind: "all"; of: Predicate[] }
  | { kind: "any"; of: Predicate[] }
  | { kind: "not"; of: Predicate }
  | { kind: "is_null"; column: Column }
  | { kind: "compare"; column: Column; comparison: "=" | "<>" | "<" | "<=" | ">" | ">="; value: JsonValue }
  | { kind: "in"; column: Column; values: JsonValue[] }
  | { kind: "match"; column: Column; position: "contains" | "starts_with" | "ends_with"; text: string };

export function allOf(predicates: Predicate[]): Predicate {
  return { kind: "all", of: predicates.flatMap((part) => (part.kind === "all" ? part.of : [part])) };
}

export function anyOf(predicates: Predicate[]): Predicate {
  return { kind: "any", of: predicates };
}

export function equals(column: Column, value: JsonValue): Predicate {
  return { kind: "compare", column, comparison: "=", value };
}

export function holdsForEveryRow(predicate: Predicate): boolean {
  return predicate.kind === "all" && predicate.of.length === 0;
}
