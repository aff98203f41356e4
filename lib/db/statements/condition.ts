import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { Hop, Predicate } from "../../policy/predicate.ts";
import type { Cell } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";
import { joinOn } from "./join.ts";
import { columnOf } from "./store.ts";

/** Each link of a chain is a level to SQLite, which allows 1,000. Longer ones are halved. */
const LONGEST_CHAIN = 8;

/** The table that a predicate is about, and how many subqueries around it have taken an alias. */
interface Place {
  alias: string;
  depth: number;
}

export function conditionOf(dialect: Dialect, predicate: Predicate, place: Place = { alias: "t", depth: 0 }): Sql {
  const at = (column: Column): Sql => sql.id(place.alias, column.name);
  switch (predicate.kind) {
    case "all":
      return and(predicate.of.map((part) => conditionOf(dialect, part, place)));
    case "any":
      return or(predicate.of.map((part) => conditionOf(dialect, part, place)));
    case "not":
      return sql`not (${conditionOf(dialect, predicate.of, place)})`;
    case "fails":
      return sql`case when ${conditionOf(dialect, predicate.of, place)} then 0 else 1 end = 1`;
    case "is_null":
      return dialect.isNull?.(predicate.column, at(predicate.column)) ?? sql`${at(predicate.column)} is null`;
    case "compare":
      if (predicate.isExact && dialect.isSameText && predicate.column.type.kind === "text") {
        return dialect.isSameText(predicate.column, at(predicate.column), String(predicate.value));
      }
      return dialect.compare(predicate.column, at(predicate.column), predicate.comparison, predicate.value);
    case "in":
      if (predicate.values.length === 0) return or([]);
      return dialect.isIn(predicate.column, at(predicate.column), predicate.values);
    case "match":
      return dialect.matchText(predicate.column, at(predicate.column), predicate.position, predicate.text);
    case "related":
      return follow(dialect, [predicate], place, () => and([]));
    case "compare_columns": {
      const { left, comparison, right } = predicate;
      return follow(dialect, left.hops, place, (leftEnd) =>
        follow(dialect, right.hops, { ...place, depth: leftEnd.depth }, (rightEnd) =>
          dialect.compareColumns(
            { column: left.column, reference: sql.id(leftEnd.alias, left.column.name) },
            comparison,
            { column: right.column, reference: sql.id(rightEnd.alias, right.column.name) },
          ),
        ),
      );
    }
  }
}

/** Holds when the hops lead to a row, and `test` holds there. */
function follow(dialect: Dialect, [hop, ...rest]: Hop[], from: Place, test: (end: Place) => Sql): Sql {
  if (!hop) return test(from);
  const to = { alias: `r${from.depth + 1}`, depth: from.depth + 1 };
  const joins = hop.relation.columns.map(({ local, target }) =>
    joinOn(
      dialect,
      { column: target, reference: sql.id(to.alias, target.name) },
      { column: local, reference: sql.id(from.alias, local.name) },
    ),
  );
  const where = and([...joins, conditionOf(dialect, hop.where, to), follow(dialect, rest, to, test)]);
  return sql`exists (select 1 from ${dialect.table(hop.relation.target.table)} as ${sql.id(to.alias)} where ${where})`;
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
  if (conditions.length > LONGEST_CHAIN) {
    const half = conditions.length >> 1;
    const halves = [conditions.slice(0, half), conditions.slice(half)].map((part) =>
      joined(part, separator, whenEmpty),
    );
    return sql`(${sql.join(halves, separator)})`;
  }
  const parts = conditions.map((condition) => sql`(${condition})`);
  return sql`(${sql.join(parts, separator)})`;
}
