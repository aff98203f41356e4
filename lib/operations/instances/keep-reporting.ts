import { hostname } from "node:os";
import type { Services } from "../context.ts";
import { type Job, repeat } from "../repeat.ts";
import { describeForLog } from "../safe-errors.ts";
import { InstanceStore, REPORT_EVERY_MS } from "./instance-store.ts";

const PAUSE_MS = 500;

/** Tells the other servers on the database that this one runs, and under which policy. A change is told at once. */
export function keepReporting(services: Services, louverVersion: string): Job {
  const { instanceId: id, policies, logger } = services;
  const store = new InstanceStore(services.database);
  const constant = { id, host: hostname(), pid: process.pid, louver_version: louverVersion };
  const startedAt = new Date().toISOString();
  let last = { text: "", at: 0 };

  async function reportIfDue(): Promise<void> {
    const policy = { policy_version: policies.current().version, has_policy_fault: policies.fault() !== undefined };
    const text = JSON.stringify(policy);
    if (text === last.text && performance.now() - last.at < REPORT_EVERY_MS) return;
    last = { text, at: performance.now() };
    await store
      .report({ ...constant, ...policy, started_at: startedAt })
      .catch((error: unknown) => logger.warn(describeForLog(error), "This instance could not report itself just now"));
  }

  const first = reportIfDue();
  const job = repeat(PAUSE_MS, () => first.then(reportIfDue));
  return {
    async stop() {
      await Promise.all([first, job.stop()]);
      await store
        .remove(id)
        .catch((error: unknown) => logger.warn(describeForLog(error), "This instance stays listed, as silent"));
    },
  };
}
