import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { JsonValue } from "../../views/json.ts";
import { conditionOf } from "./condition.ts";
import type { RowSource } from "./select-rows.ts";
import { Selection } from "./selection.ts";
import type { Store } from "./store.ts";
import { type Group, groupOutput, type Measure, measureOutput } from "./summaries.ts";

export interface SummaryOrder {
  /** A place among the groups and then the measures. */
  at: number;
  direction: "asc" | "desc";
}

export interface SummaryQuery extends RowSource {
  groups: Group[];
  measures: Measure[];
  order: SummaryOrder[];
  limit: number;
}

/** What a column of the grouped rows has beside its name and type. */
const RESULT: Omit<Column, "name" | "type"> = {
  databaseType: "",
  nullable: true,
  default: null,
  generated: "always",
  comparable: true,
  privileges: { select: true, insert: false, update: false },
  comment: null,
};

/**
 * For each group, the wire values of its groups and then of its measures. Results are named by position.
 * NULL sorts last in both directions, and text that is too large is given as in a list.
 */
export async function aggregateRows(store: Store, query: SummaryQuery): Promise<JsonValue[][]> {
  const { dialect } = store;
  const groups = query.groups.map((group) => groupOutput(dialect.aggregates, group));
  const measures = query.measures.map((measure) => measureOutput(dialect.aggregates, measure));
  const outputs = [...groups, ...measures].map((output, at) => ({
    ...output,
    column: { ...RESULT, name: `v${at}`, type: output.type },
  }));
  const cells = outputs.map(({ cell, column }) => sql`${cell} as ${sql.id(column.name)}`);
  const keys = outputs.flatMap(({ key }, at) =>
    query.order.some((term) => term.at === at) ? [sql`${key} as ${sql.id(`k${at}`)}`] : [],
  );
  const terms = query.order.map(({ at, direction }) => {
    const key = sql.id("t", `k${at}`);
    return sql`${key} is null, ${key} ${sql.raw(direction)}`;
  });
  const selection = new Selection().bounded(outputs.map(({ column }) => column));

  const { rows } = await store.execute(
    sql`select ${selection.toSql(dialect)} from (
        select ${sql.join([...cells, ...keys])} from ${dialect.table(query.table)} as t
        where ${conditionOf(dialect, query.where)}
        ${groups.length > 0 ? sql`group by ${sql.join(groups.map(({ key }) => key))}` : sql``}
      ) as t ${terms.length > 0 ? sql`order by ${sql.join(terms)}` : sql``} limit ${sql.lit(query.limit)}`,
  );
  return rows.map((cellRow) => {
    const row = selection.read(dialect, cellRow);
    return outputs.map(
      ({ column, finish }) => row.overflow(column) ?? finish?.(row.value(column)) ?? row.value(column),
    );
  });
}
