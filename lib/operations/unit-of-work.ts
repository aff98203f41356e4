import type { AuditLog } from "../audit/audit-log.ts";
import type { AuditEntry } from "../audit/entry.ts";
import { afterCommit, withCommitNotices } from "../db/after-commit.ts";
import { type Database, dataOf, type Session } from "../db/database.ts";
import type { DatabaseFault } from "../db/fault.ts";
import { isDeadlock } from "../db/retry-deadlocks.ts";
import { inSavepoint } from "../db/savepoint.ts";
import { type ErrorBody, errorBody } from "../wire/errors.ts";
import { batchOf } from "./approvals/batch.ts";
import { asFailure, type Commit } from "./audited.ts";
import type { RunContext, Services } from "./context.ts";
import { storeEntries, storeEntry } from "./record-event.ts";
import { toLouverError } from "./safe-errors.ts";

/** Runs one step. Operations that are given the step's context join the unit's transaction. */
export type RunStep = <Result>(step: (context: RunContext) => Promise<Result>) => Promise<Result>;

const ROLLED_BACK: ErrorBody = {
  code: "CONFLICT",
  message: "This step was rolled back, and changed nothing.",
  details: { rolled_back: true },
};

interface HeldRecord {
  entry: AuditEntry;
  /** It tells of a change, which stands only if the unit commits. */
  isWrite: boolean;
}

/**
 * Runs many operations in the one transaction of `commit`. Their audit records are held back, to commit with it.
 * If it rolls back they are stored all the same: reads as they were, and writes as rolled back.
 */
export async function inUnitOfWork<Result>(
  context: RunContext,
  commit: Commit,
  work: (runStep: RunStep) => Promise<Result>,
): Promise<Result> {
  const { services } = context;
  const held: HeldRecord[] = [];
  try {
    return await commit(async (session) => {
      const unit = new Unit(context, session, held);
      const result = await work((step) => unit.run(step)).finally(() => unit.end());
      unit.assertNoneWasLeftRunning();
      await storeEntries(
        services,
        held.map(({ entry }) => entry),
        session,
      );
      return result;
    });
  } catch (error) {
    // The journal has these records, and "rolled back" might not be true.
    if (errorBody(error).code === "OUTCOME_UNKNOWN") throw error;
    await Promise.all(held.map((record) => storeEntry(services, undone(record).entry)));
    throw error;
  }
}

class Unit {
  private readonly context: RunContext;
  private readonly database: Database;
  private readonly held: HeldRecord[];
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private wasLeftRunning = false;
  private isEnded = false;
  private deadlock: DatabaseFault | undefined;

  constructor(context: RunContext, session: Session, held: HeldRecord[]) {
    this.database = withCommitNotices(withinSession(context.services.database, session, (side) => this.watching(side)));
    this.held = held;
    const services: Services = {
      ...context.services,
      database: this.database,
      audit: holdingBack(context.services.audit, held),
      // Each record is reported when it is really stored.
      observer: { ...context.services.observer, report: () => undefined },
    };
    const { policy, principal, role, requestId, traceId } = context;
    this.context = { services, policy, principal, role, requestId, traceId, isStep: true };
  }

  /** One at a time, since they share a connection. A step that fails is undone by itself, so the work may go on. */
  run<Result>(step: (context: RunContext) => Promise<Result>): Promise<Result> {
    this.waiting += 1;
    const turn = this.queue.then(async () => {
      const first = this.held.length;
      const writes = batchOf(this.context)?.writes ?? [];
      const firstWrite = writes.length;
      try {
        if (this.isEnded) throw new Error("A step was run after its transaction had ended.");
        if (this.deadlock) throw toLouverError(this.context, this.deadlock);
        return await this.database.transaction(() => step(this.context));
      } catch (error) {
        this.held.push(...this.held.splice(first).map(undone));
        writes.length = firstWrite;
        throw error;
      } finally {
        this.waiting -= 1;
      }
    });
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  /** Throws a deadlock that a step met, whatever the work made of it: the whole transaction has to give way. */
  async end(): Promise<void> {
    this.isEnded = true;
    this.wasLeftRunning = this.waiting > 0;
    await this.queue;
    if (this.deadlock) throw this.deadlock;
  }

  /** After a deadlock no statement runs, since MySQL has by then rolled back the earlier steps. */
  private watching(side: Session): Session["execute"] {
    return async (statement, options) => {
      if (this.deadlock) throw this.deadlock;
      return side.execute(statement, options).catch((error: unknown) => {
        if (isDeadlock(error)) this.deadlock = error;
        throw error;
      });
    };
  }

  /** Nobody would learn whether such a step failed, so nothing may commit. */
  assertNoneWasLeftRunning(): void {
    if (this.wasLeftRunning) throw new Error("A step was still running when the work ended. Await every step.");
  }
}

function undone({ entry, isWrite }: HeldRecord): HeldRecord {
  return { entry: isWrite ? asFailure(entry, ROLLED_BACK) : entry, isWrite: false };
}

/** The database as seen from inside a transaction, where a further transaction is a savepoint. */
function withinSession(database: Database, session: Session, on: (side: Session) => Session["execute"]): Database {
  // A session of its own each time, for `afterCommit` to tell a savepoint from the transaction.
  const inner = (): Session => ({
    ...session,
    execute: on(session),
    data: session.data && { execute: on(session.data) },
  });
  return {
    ...database,
    execute: on(session),
    data: database.data && { ...database.data, execute: on(dataOf(session)) },
    transaction: (work) => inSavepoint(session, () => work(inner())),
  };
}

function holdingBack(audit: AuditLog, held: HeldRecord[]): AuditLog {
  const overrides: Pick<AuditLog, "append" | "appendWithin"> = {
    append: async (entry) => void held.push({ entry, isWrite: false }),
    appendWithin: async (session, ...entries) =>
      afterCommit(session, () => held.push(...entries.map((entry) => ({ entry, isWrite: true })))),
  };
  return Object.assign(Object.create(audit), overrides);
}
