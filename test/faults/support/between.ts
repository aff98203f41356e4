import type { TestDatabase } from "../../support/databases.ts";

/** Runs `work` between two pieces of plain SQL. The second runs whatever happens, so that later tests are unharmed. */
export async function between<Result>(
  database: TestDatabase,
  [before, after]: [string, string],
  work: () => Promise<Result>,
): Promise<Result> {
  await database.run(before);
  try {
    return await work();
  } finally {
    await database.run(after);
  }
}
