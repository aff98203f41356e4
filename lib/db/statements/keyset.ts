import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { Cell } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";
import { and, or } from "./condition.ts";
import { columnOf } from "./store.ts";

export interface OrderTerm {
  column: Column;
  direction: "asc" | "desc";
}

export function orderClause(order: OrderTerm[]): Sql {
  const terms = order.map(({ column, direction }) => sql`${columnOf(column)} ${sql.raw(direction)}`);
  return terms.length > 0 ? sql`order by ${sql.join(terms)}` : sql``;
}

interface Boundary {
  reference: Sql;
  /** Undefined when the last row held NULL. */
  value: Sql | undefined;
  operator: ">" | "<";
  /** Whether NULLs come after the column's values, in this direction. */
  nullsFollow: boolean;
}

/** Holds for the rows that sort after the one with these cells. */
export function afterCondition(dialect: Dialect, order: OrderTerm[], cells: Cell[]): Sql {
  const boundaries = order.map(({ column, direction }, at): Boundary => {
    const cell = cells[at] ?? null;
    return {
      reference: dialect.operand(column, columnOf(column)),
      value: cell === null ? undefined : dialect.literal(column, cell),
      operator: direction === "asc" ? ">" : "<",
      nullsFollow: column.nullable && (dialect.nullsSort === "last") === (direction === "asc"),
    };
  });
  return (dialect.seeksRowValues ? rowComparison(boundaries) : undefined) ?? termByTerm(boundaries);
}

/** One comparison of row values, which an index serves directly. It can't mix directions or reach NULLs. */
function rowComparison(boundaries: Boundary[]): Sql | undefined {
  const operator = boundaries[0]?.operator;
  if (!operator || boundaries.some((term) => term.operator !== operator || !term.value || term.nullsFollow)) {
    return undefined;
  }
  const references = boundaries.map((term) => term.reference);
  const values = boundaries.map((term) => term.value);
  return sql`(${sql.join(references)}) ${sql.raw(operator)} (${sql.join(values)})`;
}

/** Each term is spelt "at or past, and then past or tied", so that an index on the first still bounds the scan. */
function termByTerm([first, ...rest]: Boundary[]): Sql {
  if (!first) return or([]);
  const { reference, value, operator, nullsFollow } = first;
  const isNull = sql`${reference} is null`;
  if (!value) return nullsFollow ? and([isNull, termByTerm(rest)]) : or([sql`not ${isNull}`, termByTerm(rest)]);
  const past = sql`${reference} ${sql.raw(operator)} ${value}`;
  const following = and([sql`${reference} ${sql.raw(`${operator}=`)} ${value}`, or([past, termByTerm(rest)])]);
  return nullsFollow ? or([following, isNull]) : following;
}
