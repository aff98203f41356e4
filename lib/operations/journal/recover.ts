// Settles the writes that a crash or an outage left in the journal.
import { hostname } from "node:os";
import type { UnsettledWrite } from "../../audit/journal/journal.ts";
import type { Database } from "../../db/database.ts";
import type { Services } from "../context.ts";
import { type Job, repeat } from "../repeat.ts";
import { describeForLog } from "../safe-errors.ts";
import { type Ending, settle } from "./settle.ts";

const PAUSE_MS = 2000;
/** A write that is left this long by a process that may be alive is taken for abandoned. */
const ABANDONED_AFTER_MS = 30_000;

/** This process's writes: those that are committing, and those whose ending it knows and could not store. */
export const inHand = new Map<string, Ending | "running">();

export function keepSettling(services: Services): Job {
  return repeat(PAUSE_MS, () => settleLeftWrites(services));
}

/** A failure loses nothing, since the next round in any process finds the same writes. */
export async function settleLeftWrites(services: Services): Promise<void> {
  const { database, audit, logger } = services;
  if (!database.data) return;
  try {
    for (const write of await audit.journal.unsettled(database)) {
      const ending = inHand.get(write.id) ?? (await endingOf(database.data, write));
      if (ending === "running") continue;
      const isSettledHere = await settle(services, write.id, ending);
      inHand.delete(write.id);
      if (isSettledHere && ending === "unknown")
        logger.warn({ journalled_at: write.journalledAt }, "A write's outcome is unknown. See the audit log.");
    }
  } catch (error) {
    logger.warn(describeForLog(error), "The journal could not be settled just now");
  }
}

async function endingOf(data: Database, write: UnsettledWrite): Promise<Ending | "running"> {
  // Its own process settles it in a moment, and two at it would only wait for each other.
  if (!isAbandoned(write)) return "running";
  const { commitWitness } = data.dialect;
  return commitWitness && write.commitIdentity ? commitWitness.outcomeOf(data, write.commitIdentity) : "unknown";
}

function isAbandoned({ journalledAt, host, pid }: UnsettledWrite): boolean {
  if (Date.now() - Date.parse(journalledAt) > ABANDONED_AFTER_MS) return true;
  return host === hostname() && (pid === process.pid || !isRunning(pid));
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
