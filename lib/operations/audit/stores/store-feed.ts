import type { AuditStore } from "../../../audit/stores/audit-store.ts";
import { callStore } from "../../../audit/stores/call-store.ts";
import { FeedCursor } from "../../../audit/stores/feed-cursors.ts";
import type { Services } from "../../context.ts";
import { recordEvent } from "../../record-event.ts";
import { describeStoreFault } from "./describe-fault.ts";
import { protectCopy } from "./protect-copy.ts";

const WRITE_TIMEOUT_MS = 15_000;
/** Longer than a write may take. It is also how long the others wait for a process that died while feeding. */
const TURN_MS = 30_000;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;
const TIDY_EVERY_MS = 3_600_000;
const MOST_SEALS = 100;
const BATCH_RECORDS = 200;

/** Hands one store every sealed record, at least once. Its place is kept in the database, and moves only after a write. */
export class StoreFeed {
  private readonly services: Services;
  private readonly store: AuditStore;
  private readonly cursor: FeedCursor;
  private readonly writeTimeoutMs: number;
  private failures = 0;
  private retryAt = 0;
  private tidyAt = 0;

  constructor(services: Services, store: AuditStore, writeTimeoutMs: number = WRITE_TIMEOUT_MS) {
    this.services = services;
    this.store = store;
    this.cursor = new FeedCursor(services.database, store.name);
    this.writeTimeoutMs = writeTimeoutMs;
  }

  /** One round of a server's work. After a failure, rounds do nothing for a time that doubles up to a minute. */
  async tend(signal?: AbortSignal): Promise<void> {
    if (Date.now() < this.retryAt) return;
    if ((await this.catchUp(signal)) && Date.now() >= this.tidyAt) await this.tidy(signal);
  }

  /** Gives whether it went well, and never throws. */
  async catchUp(signal?: AbortSignal): Promise<boolean> {
    const { logger } = this.services;
    try {
      await this.feedInTurn(signal);
      if (this.failures > 0) logger.info({ store: this.store.name }, "An audit store is being fed again");
      this.failures = 0;
      return true;
    } catch (error) {
      if (signal?.aborted) return false;
      const waitMs = Math.min(FIRST_RETRY_MS * 2 ** this.failures, LONGEST_RETRY_MS);
      this.failures += 1;
      this.retryAt = Date.now() + waitMs;
      const fault = { ...describeStoreFault(this.store.name, error), retry_in_ms: waitMs };
      logger.warn(fault, "An audit store could not be fed. It will catch up later.");
      return false;
    }
  }

  private async feedInTurn(signal?: AbortSignal): Promise<void> {
    const last = await this.services.audit.lastSeal();
    if ((await this.cursor.read()) >= last || !(await this.cursor.claim(TURN_MS))) return;
    try {
      // Read again, since another process may have moved it before this one's turn.
      let place: number | undefined = await this.cursor.read();
      while (place !== undefined && place < last) place = await this.feedAfter(place, signal);
    } finally {
      await this.cursor.release();
    }
  }

  /** Gives the new place, or undefined when there is no more or the turn has passed to another process. */
  private async feedAfter(place: number, signal?: AbortSignal): Promise<number | undefined> {
    const { audit, keyring, currentPolicy } = this.services;
    const seals = await this.nextSeals(place);
    const through = seals.at(-1)?.number;
    if (through === undefined) return undefined;
    const batches = await audit.sealedAfter(place, seals.length);
    const entries = batches.filter(({ number }) => number <= through).flatMap((batch) => batch.entries);
    for (let at = 0; at < entries.length; at += BATCH_RECORDS) {
      if (!(await this.cursor.claim(TURN_MS))) return undefined;
      const policy = currentPolicy();
      const records = entries.slice(at, at + BATCH_RECORDS).map((entry) => protectCopy(keyring, policy, entry));
      await callStore({ timeoutMs: this.writeTimeoutMs, signal }, (call) => this.store.write?.(records, call));
    }
    const listed = seals.reduce((sum, { size }) => sum + size, 0);
    const isWhole =
      seals.length === through - place && seals.every(({ size }) => size > 0) && entries.length === listed;
    if (!isWhole) await this.reportGap(place, through);
    await this.cursor.advance(through);
    return through;
  }

  /** Enough seals for about one batch. One that does not hold lists no records. */
  private async nextSeals(place: number): Promise<{ number: number; size: number }[]> {
    const seals: { number: number; size: number }[] = [];
    let total = 0;
    for (const { number, body } of await this.services.audit.ledger.seals.after(place, MOST_SEALS)) {
      if (total >= BATCH_RECORDS) break;
      const size = body?.members.length ?? 0;
      seals.push({ number, size });
      total += size;
    }
    return seals;
  }

  private async reportGap(place: number, through: number): Promise<void> {
    const inputs = { store: this.store.name, after_seal: place, through_seal: through };
    this.services.logger.warn(inputs, "An audit store has missed records that were pruned, or that no longer verify");
    await recordEvent(this.services, { tool: "audit_feed", action: "feed_gap", inputs });
  }

  private async tidy(signal?: AbortSignal): Promise<void> {
    this.tidyAt = Date.now() + TIDY_EVERY_MS;
    try {
      await callStore({ timeoutMs: this.writeTimeoutMs, signal }, (call) => this.store.tidy?.(call));
    } catch (error) {
      if (signal?.aborted) return;
      this.services.logger.warn(describeStoreFault(this.store.name, error), "An audit store could not be tidied");
    }
  }
}
