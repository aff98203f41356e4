import type { Tally, TallyPlan } from "../metrics/tally.ts";
import type { AuditStore, StoreCall, StoreRecord } from "./audit-store.ts";
import { callStore, StoreFault } from "./call-store.ts";
import { readStore, type StoreSearch } from "./read-store.ts";
import { newestOnce, type StorePosition } from "./store-order.ts";
import { tallyStores } from "./tally-stores.ts";

export interface AggregatorOptions {
  /** How long each store may take. Five seconds unless given. */
  timeoutMs?: number;
  onFault?(store: string, error: unknown): void;
}

export interface AggregatedPage {
  records: StoreRecord[];
  /** The `after` of the next page. */
  next: StorePosition | null;
  /** The stores that were down or slow, or that gave something unreadable. Their records may be missing. */
  unavailable: string[];
}

export interface AggregatedTallies {
  tallies: Tally[];
  unavailable: string[];
}

/** Gives undefined, and marks the store, if it fails. */
export type AskStore = <Result>(
  store: AuditStore,
  work: (call: StoreCall) => Promise<Result>,
) => Promise<Result | undefined>;

const DEFAULT_TIMEOUT_MS = 5000;

/** Several stores as one. It applies no policy: readers go through the audit operations. */
export class AuditAggregator {
  private readonly stores: AuditStore[];
  private readonly options: AggregatorOptions;

  /** A record that several hold is taken from the first. */
  constructor(stores: AuditStore[], options: AggregatorOptions = {}) {
    this.stores = stores.filter((store) => store.query);
    this.options = options;
  }

  /** Newest first, each record once. */
  async query(search: StoreSearch, limit: number): Promise<AggregatedPage> {
    const failed = new Set<string>();
    const ask = this.asking(failed);
    const pages = await Promise.all(
      this.stores.map((store) => ask(store, (call) => newestOf(store, search, limit + 1, call))),
    );
    const found = newestOnce(
      pages.flatMap((page) => page ?? []),
      limit + 1,
    );
    const last = found.length > limit ? found[limit - 1] : undefined;
    return {
      records: found.slice(0, limit),
      next: last ? { timestamp: last.timestamp, seq: last.seq, id: last.id } : null,
      unavailable: this.namesIn(failed),
    };
  }

  /** Counts each record once. `summariseTallies` makes one answer of the tallies. */
  async tally(search: Omit<StoreSearch, "after">, plan: TallyPlan): Promise<AggregatedTallies> {
    const failed = new Set<string>();
    const tallies = await tallyStores(this.stores, search, plan, this.asking(failed));
    return { tallies, unavailable: this.namesIn(failed) };
  }

  private asking(failed: Set<string>): AskStore {
    const { timeoutMs = DEFAULT_TIMEOUT_MS, onFault } = this.options;
    return ({ name }, work) => {
      const fail = (error: unknown): undefined => {
        if (!failed.has(name)) onFault?.(name, error);
        failed.add(name);
      };
      const reportDamage = (): void => fail(new StoreFault("It holds something that is no audit record."));
      return callStore({ timeoutMs, reportDamage }, work).catch(fail);
    };
  }

  private namesIn(failed: Set<string>): string[] {
    return this.stores.map(({ name }) => name).filter((name) => failed.has(name));
  }
}

async function newestOf(
  store: AuditStore,
  search: StoreSearch,
  limit: number,
  call: StoreCall,
): Promise<StoreRecord[]> {
  let found: StoreRecord[] = [];
  for await (const batch of readStore(store, search, limit, call)) {
    found = newestOnce([...found, ...batch], limit);
    if (found.length === limit) break;
  }
  return found;
}
