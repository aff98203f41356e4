import { sql } from "kysely";
import type { Predicate } from "../../policy/predicate.ts";
import type { Dialect, Sql } from "../dialect.ts";
import { conditionOf } from "./condition.ts";
import type { Store } from "./store.ts";
import type { ColumnValues } from "./write-rows.ts";

// Each row repeats the condition's parameters, and an engine takes only so many.
const ROWS_PER_STATEMENT = 20;

/** Whether a row that held these values would meet the predicate. The database decides, by its own comparisons. */
export async function testValues(store: Store, where: Predicate, rows: ColumnValues[]): Promise<boolean[]> {
  const outcomes: boolean[] = [];
  for (let first = 0; first < rows.length; first += ROWS_PER_STATEMENT) {
    const batch = rows.slice(first, first + ROWS_PER_STATEMENT);
    const tests = batch.map(
      (values, at) =>
        sql`(select count(*) from (${rowOf(store.dialect, values)}) as t
          where ${conditionOf(store.dialect, where)}) as ${sql.id(`m${at}`)}`,
    );
    const [reply] = (await store.execute(sql`select ${sql.join(tests)}`)).rows;
    outcomes.push(...batch.map((_values, at) => Number(reply?.[`m${at}`]) === 1));
  }
  return outcomes;
}

function rowOf(dialect: Dialect, values: ColumnValues): Sql {
  const items = [...values].map(([column, value]) => {
    const collation = column.storage?.collation ? sql` collate ${sql.raw(column.storage.collation)}` : sql``;
    return sql`${dialect.encode(column, value)}${collation} as ${sql.id(column.name)}`;
  });
  return items.length > 0 ? sql`select ${sql.join(items)}` : sql`select 1 as present`;
}
