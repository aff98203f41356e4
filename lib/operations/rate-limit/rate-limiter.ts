import { DEFAULT_RATE_LIMIT } from "../../policy/budget.ts";
import type { Policy } from "../../policy/policy.ts";
import { counted } from "../../views/labels.ts";
import { errorBody, LouverError } from "../../wire/errors.ts";
import type { Actor } from "../context.ts";
import type { AuditEvent } from "../record-event.ts";
import { type RecordEvent, RefusalLog } from "./refusal-log.ts";
import { RequestCounts } from "./request-counts.ts";

/** Holds each account to its role's `rate_limit`. It counts in memory, so that a request costs no statement. */
export class RateLimiter {
  private readonly counts = new RequestCounts();
  private readonly refusals: RefusalLog;

  constructor(record: RecordEvent) {
    this.refusals = new RefusalLog(record);
  }

  /** Counts one request. Past the limit it throws `RATE_LIMITED`, and sees to the audit record of that. */
  async count(policy: Policy, attempt: AuditEvent & Actor): Promise<void> {
    const { email } = attempt.principal;
    const limit = limitOf(policy, attempt);
    const waitMs = this.counts.take(email, limit, performance.now());
    if (waitMs === 0) return;
    const seconds = Math.ceil(waitMs / 1000);
    const message = `Your role may make ${counted(limit, "request")} a minute. Try again in ${counted(seconds, "second")}.`;
    const error = new LouverError("RATE_LIMITED", message, { limit, retry_after_seconds: seconds });
    await this.refusals.add(email, { ...attempt, error: errorBody(error) });
    throw error;
  }

  close(): Promise<void> {
    return this.refusals.close();
  }
}

/** Naming a role that one does not hold is refused later, and must not buy that role's limit meanwhile. */
function limitOf({ roles }: Policy, { principal, role }: Actor): number {
  const acting = principal.roles.includes(role) ? roles.get(role) : undefined;
  if (acting) return acting.rateLimit;
  return Math.min(DEFAULT_RATE_LIMIT, ...principal.roles.flatMap((name) => roles.get(name)?.rateLimit ?? []));
}
