import { compile } from "../compile.ts";
import type { Session } from "../database.ts";
import { timeoutOf } from "../limits.ts";
import type { Snapshot } from "../snapshot.ts";
import { builder } from "./compiler.ts";
import { SpooledCursor } from "./cursor.ts";
import type { Lease } from "./lease.ts";
import { Spool } from "./spool.ts";

export async function snapshotOn(lease: Lease, session: Session): Promise<Snapshot> {
  const control = (text: string): Promise<unknown> => lease.run(text, timeoutOf(undefined));
  try {
    await control("set transaction isolation level repeatable read");
    await control("start transaction with consistent snapshot, read only");
  } catch (error) {
    lease.discard();
    throw error;
  }
  const cursors: SpooledCursor[] = [];
  return {
    execute: session.execute,
    async openCursor(select, options) {
      const { sql } = compile(builder, select);
      const cursor = new SpooledCursor(lease, await Spool.create(), sql, timeoutOf(options));
      cursors.push(cursor);
      return cursor;
    },
    async close() {
      // A rollback would wait for the rows that nobody wants any more.
      if (cursors.some(({ isFilling }) => isFilling)) lease.discard();
      await control("rollback").then(
        () => lease.release(),
        () => lease.discard(),
      );
      await Promise.allSettled(cursors.splice(0).map((cursor) => cursor.close()));
    },
  };
}
