import type { Services } from "../context.ts";
import { type Job, repeat } from "../repeat.ts";
import { describeForLog } from "../safe-errors.ts";
import { SWEEP_EVERY_MS, sweepKeys } from "./key-store.ts";

const PAUSE_MS = 5000;

/** Erases idempotency keys and their replies as they expire, starting with those that did while no server ran. */
export function keepSweepingKeys(services: Services): Job {
  let sweptAt = 0;
  return repeat(PAUSE_MS, async () => {
    if (Date.now() + PAUSE_MS - sweptAt < SWEEP_EVERY_MS) return;
    sweptAt = Date.now();
    await sweepKeys(services).catch((error: unknown) =>
      services.logger.warn(describeForLog(error), "Expired idempotency keys could not be erased just now"),
    );
  });
}
