import { sql } from "kysely";
import type { CommitWitness } from "../dialect.ts";
import { DatabaseFault } from "../fault.ts";

const STARTED = sql`extract(epoch from pg_postmaster_start_time())::text`;

export const commitWitness: CommitWitness = {
  async identify(transaction) {
    // So that a deferred constraint refuses the write now, before anything is journalled.
    await transaction.execute(sql`set constraints all immediate`);
    const { rows } = await transaction.execute(sql`select txid_current()::text || ' ' || ${STARTED} as identity`);
    return String(rows[0]?.identity);
  },

  async outcomeOf(database, identity) {
    const [id, started] = identity.split(" ");
    try {
      const { rows } = await database.execute(sql`select txid_status(${id}::bigint) as status, ${STARTED} as started`);
      if (rows[0]?.status === "aborted") return "rolled_back";
      // After a crash or a failover, the server may have given the same number to another transaction.
      if (rows[0]?.started !== started || rows[0]?.status === null) return "unknown";
      return rows[0]?.status === "committed" ? "committed" : "running";
    } catch (error) {
      // The number lies in this server's future, or the account may not ask.
      if (error instanceof DatabaseFault && !["unavailable", "timeout"].includes(error.kind)) return "unknown";
      throw error;
    }
  },
};
