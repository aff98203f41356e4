import { sql } from "kysely";
import type { Session } from "../database.ts";
import { LOCK_WAIT_MS, timeoutOf } from "../limits.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Lease } from "./lease.ts";

// Cursors are planned for reading to the end. The moment is that of the first SELECT, not of BEGIN.
const BEGIN = `begin isolation level repeatable read read only; set local lock_timeout = ${LOCK_WAIT_MS};
  set local cursor_tuple_fraction = 1; select 1`;

export async function snapshotOn(lease: Lease, session: Session): Promise<Snapshot> {
  const control = (text: string): Promise<unknown> => lease.run(text, [], timeoutOf(undefined));
  const close = (): Promise<void> =>
    control("rollback").then(
      () => lease.release(),
      () => lease.discard(),
    );
  try {
    await control(BEGIN);
  } catch (error) {
    await close();
    throw error;
  }
  let cursors = 0;
  return {
    execute: session.execute,
    async openCursor(select, options) {
      const name = sql.id(`louver_${++cursors}`);
      await session.execute(sql`declare ${name} no scroll cursor for ${select}`, options);
      return {
        fetch: async (count, limits) => (await session.execute(sql`fetch ${sql.lit(count)} from ${name}`, limits)).rows,
      };
    },
    close,
  };
}
