import { sql } from "kysely";
import type { Session } from "./database.ts";

let count = 0;

/** Undoes `work` alone if it throws, so that the transaction around it can go on. */
export function inSavepoint<Result>(session: Session, work: () => Promise<Result>): Promise<Result> {
  const { data } = session;
  return inOwnSavepoint(session, data ? () => inOwnSavepoint(data, work) : work);
}

async function inOwnSavepoint<Result>(session: Session, work: () => Promise<Result>): Promise<Result> {
  count += 1;
  const savepoint = sql.id(`step_${count}`);
  const release = (): Promise<unknown> => session.execute(sql`release savepoint ${savepoint}`);
  await session.execute(sql`savepoint ${savepoint}`);
  try {
    const result = await work();
    await release();
    return result;
  } catch (error) {
    // If this fails the connection is lost, and so is every later statement and the commit.
    await session
      .execute(sql`rollback to savepoint ${savepoint}`)
      .then(release)
      .catch(() => undefined);
    throw error;
  }
}
