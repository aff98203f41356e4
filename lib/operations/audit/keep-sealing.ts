import type { Services } from "../context.ts";
import { type Job, repeat } from "../repeat.ts";
import { describeForLog } from "../safe-errors.ts";

const PAUSE_MS = 500;
/** A record may commit a little after it is inserted, and another process may have died with some unsealed. */
const AFTER_APPEND_MS = 2000;
const IDLE_MS = 10_000;

/** Seals records about half a second after they are written. */
export function keepSealing(services: Services): Job {
  let sealedAt = 0;
  let isFailing = false;
  return repeat(PAUSE_MS, async () => {
    const now = Date.now();
    const isBusy = !isFailing && now - (services.audit.lastAppendAt ?? 0) < AFTER_APPEND_MS;
    if (!isBusy && now - sealedAt < IDLE_MS) return;
    sealedAt = now;
    isFailing = !(await sealQuietly(services));
  });
}

/** A failure loses nothing, since the next round in any process takes the same records. Gives whether it went well. */
export async function sealQuietly({ audit, logger, schema }: Services): Promise<boolean> {
  if (schema.outdated) return false;
  try {
    await audit.seal();
    return true;
  } catch (error) {
    logger.warn(describeForLog(error), "The audit log could not be sealed just now");
    return false;
  }
}
