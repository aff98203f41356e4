// The `installation` table holds one row, made with Louver's tables.
import { sql } from "kysely";
import type { Database, Session } from "../db/database.ts";
import { SetupError } from "../wire/errors.ts";

export async function readInstallationId(database: Database): Promise<string> {
  const table = database.dialect.stateTable("installation");
  const { rows } = await database.execute(database.builder.selectFrom(table).select("id"));
  if (!rows[0]) throw new SetupError(`The table ${table} has lost its one row. Restore it from a backup.`);
  return String(rows[0].id);
}

/** Runs changes to accounts one at a time across all processes, so that what one has checked still holds when it commits. */
export function changeAccounts<Result>(
  database: Database,
  change: (session: Session) => Promise<Result>,
): Promise<Result> {
  return database.transaction(async (session) => {
    await lockAccounts(database, session);
    return change(session);
  });
}

/** The same, for a transaction that is already open. It must be that transaction's first statement. */
export async function lockAccounts({ dialect }: Database, session: Session): Promise<void> {
  await session.execute(sql`select id from ${sql.table(dialect.stateTable("installation"))} ${dialect.forUpdate}`);
}
