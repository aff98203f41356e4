import { findAnchor } from "../../audit/integrity/prune-anchor.ts";
import { DatabaseFault } from "../../db/fault.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Services } from "../context.ts";
import { recordEvent } from "../record-event.ts";
import { type Job, repeat } from "../repeat.ts";
import { describeForLog } from "../safe-errors.ts";

const DAY_MS = 86_400_000;
const RETENTION_PAUSE_MS = 5000;
const RETENTION_EVERY_MS = 3_600_000;

export interface PruneOptions {
  /** ISO text in UTC, to the millisecond. Records older than this go. */
  before: string;
  /** What asked for it, for its audit record. */
  cause: "command" | "retention";
  /** Once aborted, it stops between batches. The next prune finishes the work. */
  signal?: AbortSignal;
}

export function daysAgo(days: number): string {
  return new Date(Date.now() - days * DAY_MS).toISOString();
}

/** Removes old records, and gives their number. That it does so is signed and recorded before any of them goes. */
export async function pruneAudit(services: Services, { before, cause, signal }: PruneOptions): Promise<number> {
  const { audit, database } = services;
  const { records, seals, prunes } = audit.ledger;
  if (before > new Date().toISOString())
    throw new LouverError("BAD_REQUEST", "The time to prune before is in the future.");
  const count = await records.countBefore(before);
  if (count === 0) return 0;

  await audit.seal();
  const last = await prunes.last();
  const cutoff = before > last.cutoff ? before : last.cutoff;
  const anchor = await findAnchor(audit.ledger, last.anchor, cutoff);
  await database.transaction(async (session) => {
    await prunes.add(session, { number: last.number + 1, cutoff, anchor });
    await recordEvent(
      services,
      { tool: "audit_prune", action: "prune", inputs: { before, records: count, cause } },
      session,
    );
  });
  while (!signal?.aborted && (await records.removeSomeBefore(before)) > 0);
  await seals.removeThrough(anchor.number);
  return count;
}

/** Applies the policy's `retention_days` soon after the server starts, and then every hour. */
export function keepRetention(services: Services): Job {
  const stopping = new AbortController();
  let ranAt = 0;
  const job = repeat(RETENTION_PAUSE_MS, async () => {
    const days = services.currentPolicy().audit.retentionDays;
    if (days === undefined || Date.now() - ranAt < RETENTION_EVERY_MS) return;
    ranAt = Date.now();
    try {
      await pruneAudit(services, { before: daysAgo(days), cause: "retention", signal: stopping.signal });
    } catch (error) {
      const isAnotherAtWork = error instanceof DatabaseFault && error.kind === "unique";
      if (!isAnotherAtWork) services.logger.error(describeForLog(error), "Old audit records could not be pruned");
    }
  });
  return {
    stop() {
      stopping.abort();
      return job.stop();
    },
  };
}
