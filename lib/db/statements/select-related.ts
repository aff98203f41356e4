import { sql } from "kysely";
import type { Relation } from "../../policy/policy.ts";
import type { Predicate } from "../../policy/predicate.ts";
import type { Cell } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";
import { and, conditionOf } from "./condition.ts";
import { joinOn } from "./join.ts";
import { type OrderTerm, orderClause } from "./keyset.ts";
import type { Selection, StoredRow } from "./selection.ts";
import { columnOf, type Store } from "./store.ts";

// Keeps a statement within every engine's limit on parameters.
export const PARENTS_PER_STATEMENT = 2000;

export interface RelatedQuery {
  relation: Relation;
  /** For each parent, the cells of the relation's local columns. None is NULL. */
  parents: Cell[][];
  where: Predicate;
  selection: Selection;
  order: OrderTerm[];
  /** The most rows for each parent of a to-many relation. */
  limit: number;
}

/** The rows related to each parent, in the parents' order. The database does the matching, as the foreign key does. */
export async function selectRelated(store: Store, query: RelatedQuery): Promise<StoredRow[][]> {
  const related = query.parents.map((): StoredRow[] => []);
  for (let first = 0; first < query.parents.length; first += PARENTS_PER_STATEMENT) {
    const parents = query.parents.slice(first, first + PARENTS_PER_STATEMENT);
    const { rows } = await store.execute(relatedStatement(store.dialect, { ...query, parents }));
    for (const row of rows) related[first + Number(row.parent)]?.push(query.selection.read(store.dialect, row));
  }
  return related;
}

/** The FROM and WHERE that pair each parent, as `p`, with its related rows, as `t`. */
export function relatedSource(
  dialect: Dialect,
  { relation, parents, where }: Pick<RelatedQuery, "relation" | "parents" | "where">,
): Sql {
  const tuples = parents.map((cells, index) => {
    const literals = relation.columns.map(({ local }, at) => dialect.literal(local, cells[at] ?? null));
    return [sql.lit(index), ...literals];
  });
  const matches = relation.columns.map(({ local, target }, at) => {
    const parent = { column: local, reference: sql.raw(`p.column${at + 2}`) };
    const related = { column: target, reference: columnOf(target) };
    return relation.kind === "to_one" ? joinOn(dialect, related, parent) : joinOn(dialect, parent, related);
  });
  const rows =
    dialect.inlineRows?.(tuples) ?? sql`values ${sql.join(tuples.map((tuple) => sql`(${sql.join(tuple)})`))}`;
  return sql`from (${rows}) as p
    cross join ${dialect.table(relation.target.table)} as t where ${and([...matches, conditionOf(dialect, where)])}`;
}

function relatedStatement(dialect: Dialect, query: RelatedQuery): Sql {
  const { relation, selection, order, limit } = query;
  const source = relatedSource(dialect, query);
  const items = sql`p.column1 as parent, ${selection.toSql(dialect)}`;
  if (relation.kind === "to_one") return sql`select ${items} ${source}`;
  return sql`select * from (
    select ${items}, row_number() over (partition by p.column1 ${orderClause(order)}) as place ${source}
  ) as related where place <= ${sql.lit(limit)} order by parent, place`;
}
