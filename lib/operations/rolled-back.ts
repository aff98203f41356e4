import type { Database, Session } from "../db/database.ts";

class Rehearsed extends Error {}

/** Runs `work` in a transaction that is then rolled back, and gives its result. */
export function rolledBack<Result>(database: Database, work: (session: Session) => Promise<Result>): Promise<Result> {
  let result: Result;
  return database
    .transaction(async (session) => {
      result = await work(session);
      throw new Rehearsed();
    })
    .catch((error: unknown) => (error instanceof Rehearsed ? result : Promise.reject(error)));
}
