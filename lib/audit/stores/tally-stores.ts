import type { Tally, TallyPlan } from "../metrics/tally.ts";
import { type CountedEntry, TallyCounter } from "../metrics/tally-counter.ts";
import type { AskStore } from "./aggregator.ts";
import type { AuditStore, StoreCall } from "./audit-store.ts";
import { checkTally } from "./check-record.ts";
import { readStore, type StoreSearch } from "./read-store.ts";

/** What was read of a store that does not count for itself. */
interface Scan {
  byId: Map<string, CountedEntry>;
  countedFrom: string | null;
}

const SCAN_BATCH = 2000;
const MOST_SCANNED = 100_000;

export async function tallyStores(
  stores: AuditStore[],
  search: StoreSearch,
  plan: TallyPlan,
  ask: AskStore,
): Promise<Tally[]> {
  // A store that is fed repeats the first one's records, and only a scan can tell which.
  const counting = stores.filter((store, at) => store.metrics && !search.keep && (at === 0 || !store.write));
  const countOwn = (store: AuditStore): Promise<Tally | undefined> =>
    ask(store, async (call) => checkTally(await store.metrics?.(structuredClone(search.filter), plan, call), plan));
  const scanOf = (store: AuditStore): Promise<Scan | undefined> =>
    ask(store, (call) => scan(store, search, plan, call));
  const [tallies, scans] = await Promise.all([
    Promise.all(counting.map(countOwn)),
    Promise.all(stores.filter((store) => !counting.includes(store)).map(scanOf)),
  ]);

  const scanned = new Map(scans.flatMap((done) => [...(done?.byId ?? [])]));
  for (const store of counting.filter(({ holds }, at) => holds && tallies[at])) {
    await ask(store, async (call) => {
      for (const id of (await store.holds?.([...scanned.keys()], call)) ?? []) scanned.delete(id);
    });
  }
  const counter = new TallyCounter(plan);
  for (const entry of scanned.values()) counter.add(entry);
  const cutOffs = scans.flatMap((done) => done?.countedFrom ?? []);
  return [...tallies.flatMap((tally) => tally ?? []), counter.tally(cutOffs.sort().at(-1))];
}

/** Stops at too many records, or once half of its time is gone, and then says how far back it came. */
async function scan(store: AuditStore, search: StoreSearch, plan: TallyPlan, call: StoreCall): Promise<Scan> {
  const stopAt = Date.now() + call.timeoutMs / 2;
  const most = Math.min(plan.mostRecords, MOST_SCANNED);
  const byId = new Map<string, CountedEntry>();
  for await (const batch of readStore(store, search, SCAN_BATCH, call)) {
    const isLate = byId.size > 0 && Date.now() > stopAt;
    for (const { id, timestamp, success, execution_time_ms, tool_name, model, action, user_id, tenant_id } of batch) {
      if (isLate || byId.size >= most) return cutAfter(byId, timestamp);
      byId.set(id, { timestamp, success, execution_time_ms, tool_name, model, action, user_id, tenant_id });
    }
  }
  return { byId, countedFrom: null };
}

function cutAfter(byId: Map<string, CountedEntry>, timestamp: string): Scan {
  return {
    byId: new Map([...byId].filter(([, entry]) => entry.timestamp > timestamp)),
    countedFrom: new Date(Date.parse(timestamp) + 1).toISOString(),
  };
}
