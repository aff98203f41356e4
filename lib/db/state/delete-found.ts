import type { Expression, SqlBool } from "kysely";
import type { Database, Session } from "../database.ts";

/**
 * For a condition that no index serves. MySQL's DELETE waits for every locked row that it passes, also one that does not
 * match, and a SELECT waits for none.
 */
export async function deleteFound(
  { builder }: Database,
  session: Session,
  { table, key }: { table: string; key: string },
  condition: Expression<SqlBool>,
): Promise<void> {
  const { rows } = await session.execute(builder.selectFrom(table).select(key).where(condition).orderBy(key));
  for (const row of rows)
    await session.execute(builder.deleteFrom(table).where(key, "=", String(row[key])).where(condition));
}
