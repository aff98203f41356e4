import { setTimeout as delay } from "node:timers/promises";
import { sql } from "kysely";
import type { StateNamespace } from "../dialect.ts";
import { DatabaseFault } from "../fault.ts";
import { LOCK_WAIT_MS } from "../limits.ts";

const RETRY_MS = 50;

export const sqliteStateNamespace: StateNamespace = {
  /** Every read writes an audit record. Only with a write-ahead log can that commit while other reads go on. */
  async prepare(database) {
    const { rows } = await database.execute(sql`select journal_mode from pragma_journal_mode`);
    if (rows[0]?.journal_mode === "wal") return;
    const deadline = Date.now() + LOCK_WAIT_MS;
    for (;;) {
      try {
        await database.execute(sql`pragma journal_mode = wal`);
        return;
      } catch (error) {
        // This pragma may give up at once, without the usual wait for a lock.
        if (!(error instanceof DatabaseFault) || error.kind !== "locked" || Date.now() > deadline) throw error;
        await delay(RETRY_MS);
      }
    }
  },

  async hasTable(session, name) {
    const { rows } = await session.execute(
      sql`select 1 from sqlite_schema where type = 'table' and name = ${`louver_${name}`}`,
    );
    return rows.length > 0;
  },

  // A transaction already holds the file's one write lock, and a prefix needs no creating.
  claim: () => Promise.resolve(),

  privilegeAdvice: "Louver needs permission to write the SQLite file and the folder that holds it.",
};
