import type { AuditFilter } from "../select-entries.ts";
import type { AuditStore, StoreCall, StoreRecord } from "./audit-store.ts";
import { StoreFault } from "./call-store.ts";
import { checkRecord } from "./check-record.ts";
import { matchesAuditFilter } from "./matches-filter.ts";
import { byTimeAndNumber, newestFirst, newestOnce, type StorePosition } from "./store-order.ts";

export interface StoreSearch {
  filter: AuditFilter;
  /** Only records older than this one. */
  after?: StorePosition;
  /** A further test, made before a page is cut so that its length tells nothing of what was left out. */
  keep?(records: StoreRecord[]): Promise<StoreRecord[]>;
}

/** Room for the record at each end of a batch, which is asked for twice. */
const SPARE = 2;
const LARGEST_BATCH = 64_000;

/**
 * A store's matches in batches, newest first, each checked against the filter here. A store that ignores a filter, or
 * holds copies, is asked again until it has no more.
 */
export async function* readStore(
  store: AuditStore,
  { filter, after, keep }: StoreSearch,
  pageSize: number,
  call: StoreCall,
): AsyncGenerator<StoreRecord[]> {
  let from = after;
  let limit = pageSize + SPARE;
  while (limit <= LARGEST_BATCH) {
    call.signal.throwIfAborted();
    // It includes `from`, since a record of another instance may share its time and number.
    const olderThan = from ? { timestamp: from.timestamp, seq: String(BigInt(from.seq) + 1n) } : filter.olderThan;
    const asked = { ...filter, olderThan };
    const answer: unknown = await store.query?.(structuredClone(asked), limit, call);
    if (!Array.isArray(answer)) throw new StoreFault("Its query gave no list.");
    const valid = answer.flatMap((item) => checkRecord(item) ?? []).sort(newestFirst);
    if (valid.length < answer.length) call.reportDamage();

    const oldest = valid.at(-1);
    const movedOn = oldest !== undefined && (!from || byTimeAndNumber(oldest, from) > 0);
    // More than the limit, and nothing new, is a store that gives all that it has.
    const isLast = answer.length < limit || (answer.length > limit && !movedOn);
    if (!isLast && !movedOn) {
      limit *= 2;
      continue;
    }
    const matches = newestOnce(valid, valid.length).filter(
      (record) =>
        matchesAuditFilter(record, asked) &&
        (!after || newestFirst(record, after) > 0) &&
        (isLast || (oldest && byTimeAndNumber(record, oldest) < 0)),
    );
    yield keep && matches.length > 0 ? await keep(matches) : matches;
    if (isLast) return;
    from = oldest;
    if (matches.length < pageSize) limit = Math.max(limit, Math.min(2 * limit, 1000));
  }
  throw new StoreFault("Its query does not move on to older records. It must heed filter.olderThan.");
}
