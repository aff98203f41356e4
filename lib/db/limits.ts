import type { StatementOptions } from "./database.ts";

/** Shorter than the usual statement budget, so that a held lock is reported as a lock and not as a slow statement. */
export const LOCK_WAIT_MS = 4_000;
/** How long a statement waits for a connection, whether a new one or one that is in use. */
export const CONNECTION_WAIT_MS = 15_000;
/** The longest delay that a timer takes. A longer one would fire at once. */
export const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

const DEFAULT_TIMEOUT_MS = 60_000;

export function timeoutOf(options: StatementOptions | undefined): number {
  return Math.min(options?.timeoutMs ?? DEFAULT_TIMEOUT_MS, LONGEST_TIMEOUT_MS);
}
