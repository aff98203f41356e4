import { keepSealing } from "../operations/audit/keep-sealing.ts";
import { keepRetention } from "../operations/audit/prune-audit.ts";
import { keepFeeding } from "../operations/audit/stores/keep-feeding.ts";
import type { Services } from "../operations/context.ts";
import { keepSweepingKeys } from "../operations/idempotency/keep-sweeping.ts";
import { keepReporting } from "../operations/instances/keep-reporting.ts";
import { keepSettling } from "../operations/journal/recover.ts";
import { type Job, repeat } from "../operations/repeat.ts";
import { packageVersion } from "./package-version.ts";
import { POLL_MS, PolicyWatcher } from "./watch-policy.ts";

export interface BackgroundParts {
  services: Services;
  /** The folder of the policy file. Undefined when the policy is built in code. */
  policyDirectory: string | undefined;
}

/** What a server does beside answering requests. The jobs stop in this order. */
export function startBackground({ services, policyDirectory }: BackgroundParts): Job {
  const watcher = policyDirectory === undefined ? undefined : new PolicyWatcher(services, policyDirectory);
  const jobs = [
    ...(watcher ? [repeat(POLL_MS, () => watcher.poll())] : []),
    keepReporting(services, packageVersion()),
    keepSettling(services),
    keepSweepingKeys(services),
    keepRetention(services),
    keepSealing(services),
    keepFeeding(services),
  ];
  const stopJobs = async (): Promise<void> => {
    for (const job of jobs) await job.stop();
  };
  const following = repeat(POLL_MS, async () => {
    await services.schema.catchUp();
    // They write to tables whose format this version does not know.
    if (services.schema.outdated) await stopJobs();
  });
  return {
    async stop() {
      await following.stop();
      await stopJobs();
    },
  };
}
