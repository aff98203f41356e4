import type { AuditEvent } from "../record-event.ts";
import { WINDOW_MS } from "./request-counts.ts";

/** The refusals that follow a caller's first, for a minute. */
interface Flood {
  first: AuditEvent;
  since: string;
  unrecorded: number;
  timer: NodeJS.Timeout;
}

export type RecordEvent = (event: AuditEvent) => Promise<void>;

/** Records a caller's first refusal at once, and the rest of that minute's as one count. */
export class RefusalLog {
  private readonly floods = new Map<string, Flood>();
  private readonly counting = new Set<Promise<void>>();
  private readonly record: RecordEvent;

  constructor(record: RecordEvent) {
    this.record = record;
  }

  async add(caller: string, refusal: AuditEvent): Promise<void> {
    const known = this.floods.get(caller);
    if (known) {
      known.unrecorded += 1;
      return;
    }
    const timer = setTimeout(() => this.end(caller, flood), WINDOW_MS).unref();
    const flood: Flood = { first: refusal, since: new Date().toISOString(), unrecorded: 0, timer };
    this.floods.set(caller, flood);
    try {
      await this.record(refusal);
    } catch (error) {
      flood.unrecorded += 1;
      throw error;
    }
  }

  /** Records the counts of the minutes that are still open. */
  async close(): Promise<void> {
    for (const [caller, flood] of this.floods) this.end(caller, flood);
    await Promise.all(this.counting);
  }

  private end(caller: string, { first, since, unrecorded, timer }: Flood): void {
    clearTimeout(timer);
    this.floods.delete(caller);
    if (unrecorded === 0) return;
    const { principal, role, requestId, error } = first;
    const message = `The rate limit refused ${unrecorded.toLocaleString("en-US")} more of this caller's requests.`;
    const stored: Promise<void> = this.record({
      tool: "rate_limit",
      action: "rate_limit",
      principal,
      role,
      requestId,
      inputs: { refused: unrecorded, since },
      error: { code: "RATE_LIMITED", message, details: { limit: error?.details.limit ?? null } },
    })
      // A record that can't be stored is logged where it fails, and no caller waits for this one.
      .catch(() => undefined)
      .finally(() => this.counting.delete(stored));
    this.counting.add(stored);
  }
}
