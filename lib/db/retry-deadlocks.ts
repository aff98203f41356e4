import { setTimeout as sleep } from "node:timers/promises";
import { DatabaseFault } from "./fault.ts";

export const MOST_DEADLOCK_TRIES = 4;
const FIRST_PAUSE_MS = 40;

export function isDeadlock(error: unknown): error is DatabaseFault {
  return error instanceof DatabaseFault && error.kind === "deadlock";
}

/** Runs `attempt` again when the database ends it to break a deadlock. Each one must start its own transaction. */
export async function retryDeadlocks<Result>(attempt: (tries: number) => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries += 1) {
    try {
      return await attempt(tries);
    } catch (error) {
      if (!isDeadlock(error) || tries === MOST_DEADLOCK_TRIES) throw error;
    }
    // At random, or the same two would meet again in the same way.
    await sleep(FIRST_PAUSE_MS * 2 ** (tries - 1) * (0.5 + Math.random()));
  }
}
