import type { Database, Session } from "./database.ts";

const waiting = new WeakMap<Session, (() => void)[]>();

/** Calls `notify` once the session's transaction has committed, and never if it rolls back. Outside one, at once. */
export function afterCommit(session: Session | undefined, notify: () => void): void {
  const queue = session && waiting.get(session);
  if (queue) queue.push(notify);
  else notify();
}

/** The database, with transactions that honour `afterCommit`. */
export function withCommitNotices(database: Database): Database {
  return {
    ...database,
    async transaction(work) {
      let queue: (() => void)[] = [];
      const result = await database.transaction(async (session) => {
        queue = [];
        waiting.set(session, queue);
        try {
          return await work(session);
        } finally {
          waiting.delete(session);
        }
      });
      for (const notify of queue) notify();
      return result;
    },
  };
}
