import type { Database, Session } from "../../db/database.ts";

/** Whether the user has TOTP on. One that was begun and never confirmed does not count. */
export async function hasSecondFactor(
  database: Database,
  userId: string,
  session: Session = database,
): Promise<boolean> {
  const { rows } = await session.execute(
    database.builder
      .selectFrom(database.dialect.stateTable("second_factors"))
      .select("user_id")
      .where("user_id", "=", userId)
      .where("confirmed_at", "is not", null),
  );
  return rows.length > 0;
}

/** The `User.id` of everyone who has TOTP on. */
export async function usersWithSecondFactor(database: Database, session: Session = database): Promise<Set<string>> {
  const { rows } = await session.execute(
    database.builder
      .selectFrom(database.dialect.stateTable("second_factors"))
      .select("user_id")
      .where("confirmed_at", "is not", null),
  );
  return new Set(rows.map((row) => String(row.user_id)));
}
