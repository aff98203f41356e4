import { sql } from "kysely";
import type { StateNamespace } from "../dialect.ts";
import { DatabaseFault } from "../fault.ts";
import { applyChanges } from "./state-changes.ts";

/** A lock's name holds for the whole server, and may have 64 characters. */
const MIGRATION_LOCK = sql`concat('louver_', left(sha2(database(), 256), 48))`;

export const mysqlStateNamespace: StateNamespace = {
  prepare: () => Promise.resolve(),

  async hasTable(session, name) {
    const { rows } = await session.execute(
      sql`select 1 as found from information_schema.tables
        where table_schema = database() and table_name = ${`louver_${name}`}`,
    );
    return rows.length > 0;
  },

  async claim(transaction) {
    const { rows } = await transaction.execute(sql`select get_lock(${MIGRATION_LOCK}, 50) as held`);
    if (Number(rows[0]?.held) !== 1) throw new DatabaseFault("locked", "GET_LOCK", "Another migration is running.");
  },

  apply: applyChanges,

  async release(transaction) {
    // Whoever takes the lock next must see what was noted under it.
    await transaction.execute(sql`commit`);
    await transaction.execute(sql`do release_lock(${MIGRATION_LOCK})`);
  },

  privilegeAdvice:
    "Its account needs to create and use tables named louver_*, on a server that takes writes. As an administrator, run: " +
    "GRANT SELECT, INSERT, UPDATE, DELETE, CREATE, ALTER, INDEX, REFERENCES, TRIGGER ON <database>.* TO <account>; " +
    "Or keep these tables in another database, with LOUVER_STATE_URL.",
};
