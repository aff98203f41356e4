// A connection that is lost during COMMIT leaves no word of how that ended. The transaction's audit record can tell.
import { setTimeout as sleep } from "node:timers/promises";
import type { AuditLog } from "../audit/audit-log.ts";
import type { Database, Session } from "../db/database.ts";
import { DatabaseFault, type FaultKind } from "../db/fault.ts";
import { LouverError } from "../wire/errors.ts";

/** A commit that fails in one of these ways may have gone through all the same. */
const CUT_OFF: FaultKind[] = ["unavailable", "timeout", "unknown"];
/** Between tries, since the pool's other connections may have been lost as well. */
const PAUSES_MS = [50, 250, 700];
/** No further try begins after this long. */
const GIVE_UP_MS = 2000;

export function wasCutOff(error: unknown): boolean {
  return !(error instanceof DatabaseFault) || CUT_OFF.includes(error.kind);
}

export function outcomeUnknown(): LouverError {
  const message =
    "The write was cut off as it committed, so its outcome is unknown. Look at the record before you try again.";
  return new LouverError("OUTCOME_UNKNOWN", message);
}

/** The database that holds the log, with transactions that fail only if they did not commit, or as `OUTCOME_UNKNOWN`. */
export function withKnownOutcomes(database: Database, audit: AuditLog): Database {
  return {
    ...database,
    async transaction<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
      let done: { session: Session; result: Result } | undefined;
      try {
        return await database.transaction(async (session) => {
          done = { session, result: await work(session) };
          return done.result;
        });
      } catch (error) {
        if (done && wasCutOff(error) && (await hasCommitted(audit, done.session))) return done.result;
        throw error;
      }
    },
  };
}

async function hasCommitted(audit: AuditLog, session: Session): Promise<boolean> {
  const isKept = await untilKnown(() => audit.keptRecordOf(session));
  if (isKept === undefined) throw outcomeUnknown();
  return isKept;
}

/** Asks a few times, for as long as a caller can be kept waiting. Undefined if each try failed or had no answer. */
export async function untilKnown<Answer>(ask: () => Promise<Answer | undefined>): Promise<Answer | undefined> {
  const started = performance.now();
  for (let tries = 0; ; tries += 1) {
    const answer = await ask().catch(() => undefined);
    if (answer !== undefined || tries === PAUSES_MS.length || performance.now() - started > GIVE_UP_MS) return answer;
    await sleep(PAUSES_MS[tries]);
  }
}
