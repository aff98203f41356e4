import { sql } from "kysely";
import { PARENTS_PER_STATEMENT, type RelatedQuery, relatedSource } from "./select-related.ts";
import type { StoredRow } from "./selection.ts";
import type { Store } from "./store.ts";

export interface ReferringQuery extends Pick<RelatedQuery, "relation" | "parents" | "where" | "selection"> {
  /** For all of the parents together. */
  most: number;
  /** Keeps the rows locked until the transaction ends. */
  lock?: boolean;
}

/** The rows that refer to any of the parents through a to-many relation, in no order. */
export async function selectReferring(store: Store, query: ReferringQuery): Promise<StoredRow[]> {
  const { dialect } = store;
  const { selection, most } = query;
  const found: StoredRow[] = [];
  for (let first = 0; first < query.parents.length && found.length < most; first += PARENTS_PER_STATEMENT) {
    const parents = query.parents.slice(first, first + PARENTS_PER_STATEMENT);
    const { rows } = await store.execute(
      sql`select ${selection.toSql(dialect)} ${relatedSource(dialect, { ...query, parents })}
        limit ${sql.lit(most - found.length)} ${query.lock ? dialect.forUpdate : sql``}`,
    );
    for (const row of rows) found.push(selection.read(dialect, row));
  }
  return found;
}
