import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { Predicate } from "../../policy/predicate.ts";
import type { Cell } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";
import { columnOf } from "./store.ts";

export function conditionOf(dialect: Dialect, predicate: Predicate): Sql {
  switch (predicate.kind) {
    case "all":
      return and(predicate.of.map((part) => conditionOf(dialect, part)));
    case "any":
      return or(predicate.of.map((part) => conditionOf(dialect, part)));
    case "not":
      return sql`not (${conditionOf(dialect, predicate.of)})`;
    case "is_null":
      return sql`${columnOf(predicate.column)} is null`;
    case "compare":
      return dialect.compare(predicate.column, columnOf(predicate.column), predicate.comparison, predicate.value);
    case "in":
      if (predicate.values.length === 0) return or([]);
      return dialect.isIn(predicate.column, columnOf(predicate.column), predicate.values);
    case "match":
      return dialect.matchText(predicate.column, columnOf(predicate.column), predicate.position, predicate.text);
  }
}

/** Holds for the rows whose columns hold these stored cells. */
export function cellsCondition(dialect: Dialect, columns: Column[], cells: Cell[]): Sql {
  // With no columns this would hold for every row.
  if (columns.length === 0 || columns.length !== cells.length) throw new Error("A key needs one cell for each column.");
  return and(
    columns.map(
      (column, at) => sql`${dialect.operand(column, columnOf(column))} = ${dialect.literal(column, cells[at] ?? null)}`,
    ),
  );
}

export function and(conditions: Sql[]): Sql {
  return joined(conditions, sql` and `, sql`1 = 1`);
}

export function or(conditions: Sql[]): Sql {
  return joined(conditions, sql` or `, sql`1 = 0`);
}

function joined(conditions: Sql[], separator: Sql, whenEmpty: Sql): Sql {
  if (conditions.length <= 1) return conditions[0] ? sql`(${conditions[0]})` : whenEmpty;
  const parts = conditions.map((condition) => sql`(${condition})`);
  return sql`(${sql.join(parts, separator)})`;
}
