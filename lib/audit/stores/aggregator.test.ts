import fc from "fast-check";
import { expect, test } from "vitest";
import { memoryStore, sampleRecord } from "../../../test/support/audit-stores.ts";
import { summariseTallies } from "../metrics/summarise-tallies.ts";
import type { TallyPlan } from "../metrics/tally.ts";
import { TallyCounter } from "../metrics/tally-counter.ts";
import { AuditAggregator } from "./aggregator.ts";
import type { AuditStore, StoreRecord } from "./audit-store.ts";
import { storeListFaults } from "./store-list.ts";
import type { StorePosition } from "./store-order.ts";

const RANGE = { timestamp_gte: "2001-03-01T00:00:00.000Z", timestamp_lt: "2001-03-02T00:00:00.000Z" };
const PLAN: TallyPlan = { groupBy: ["user"], intervalMs: null, mostRecords: 1000 };

const HABITS: Record<string, (records: StoreRecord[]) => AuditStore["query"]> = {
  careful: (records) => memoryStore("", records).query,
  heedsOnlyPaging: (records) => (filter, limit, call) =>
    memoryStore("", records).query({ olderThan: filter.olderThan }, limit, call),
  heedsOnlyLimit: (records) => (_, limit, call) => memoryStore("", records).query({}, limit, call),
  givesEverything: (records) => async () => records,
};

test("pages through any stores in one order, with each record once", async () => {
  // Few times and numbers, so that records of different stores tie.
  const placed = fc.record({
    second: fc.nat(3),
    seq: fc.nat(2),
    user_id: fc.constantFrom("one", "two"),
    homes: fc.array(fc.nat(2), { minLength: 1, maxLength: 4 }),
  });
  const habits = fc.array(fc.constantFrom(...Object.keys(HABITS)), { minLength: 3, maxLength: 3 });
  const inputs = [fc.array(placed, { maxLength: 40, size: "max" }), habits, fc.integer({ min: 1, max: 6 })] as const;
  const property = fc.asyncProperty(...inputs, async (places, chosen, limit) => {
    const records = places.map(({ second, seq, user_id }, at) =>
      sampleRecord(at, { timestamp: sampleRecord(second).timestamp, seq: String(seq), user_id }),
    );
    const stores = chosen.map((habit, home) => {
      const held = records.flatMap((record, at) => places[at].homes.filter((each) => each === home).map(() => record));
      return { name: `store${home}`, query: HABITS[habit](held) };
    });
    const seen: string[] = [];
    let after: StorePosition | undefined;
    do {
      const page = await new AuditAggregator(stores).query({ filter: { user_id: "one" }, after }, limit);
      expect(page.unavailable).toEqual([]);
      if (page.next) expect(page.records).toHaveLength(limit);
      seen.push(...page.records.map(lineOf));
      after = page.next;
    } while (after);
    const wanted = records.filter(({ user_id }) => user_id === "one").map(lineOf);
    expect(seen).toEqual(wanted.sort().reverse());
  });
  await fc.assert(property, { seed: 5, numRuns: 30 });
});

const lineOf = ({ timestamp, seq, id }: StoreRecord): string => `${timestamp} ${seq} ${id}`;

test.each<[string, () => unknown]>([
  ["throws", () => JSON.parse("{")],
  ["rejects", () => Promise.reject(new Error("down"))],
  ["hangs", () => new Promise(() => undefined)],
  ["gives no list", async () => ({ rows: [] })],
  ["gives what is no record", async () => [null, { ...sampleRecord(9), roles: "admin" }]],
])("marks a store that %s, and gives the others' records and counts", async (_, query) => {
  const stores = [memoryStore("good", [sampleRecord(1)]), { name: "bad", query } as AuditStore];
  const aggregator = new AuditAggregator(stores, { timeoutMs: 50 });
  expect(await aggregator.query({ filter: {} }, 5)).toMatchObject({ records: [{ seq: "1" }], unavailable: ["bad"] });
  const { tallies, unavailable } = await aggregator.tally({ filter: RANGE }, PLAN);
  expect([summariseTallies(tallies, PLAN, RANGE, 5).total.operations, unavailable]).toEqual([1, ["bad"]]);
});

test("counts with a store's own metrics where it has them, and no copy twice", async () => {
  const [first, second, third] = ["one", "one", "two"].map((user_id, at) => sampleRecord(at, { user_id }));
  const counter = new TallyCounter(PLAN);
  counter.add(first);
  const counting: AuditStore = {
    name: "counting",
    query: () => Promise.reject(new Error("It should count for itself.")),
    metrics: async () => counter.tally(),
    holds: async (ids) => ids.filter((id) => id === first.id),
  };
  const stores = [counting, memoryStore("a", [first, second, second]), memoryStore("b", [second, third])];
  const { tallies, unavailable } = await new AuditAggregator(stores).tally({ filter: RANGE }, PLAN);
  expect(unavailable).toEqual([]);
  expect(summariseTallies(tallies, PLAN, RANGE, 5).groups).toMatchObject([
    { key: ["one"], total: { operations: 2 } },
    { key: ["two"], total: { operations: 1 } },
  ]);
});

test("says from when it counted, when a store holds too many records to scan", async () => {
  const store = memoryStore(
    "a",
    [1, 2, 3].map((seq) => sampleRecord(seq)),
  );
  const { tallies } = await new AuditAggregator([store]).tally({ filter: RANGE }, { ...PLAN, mostRecords: 2 });
  expect(summariseTallies(tallies, PLAN, RANGE, 5)).toMatchObject({
    counted_from: "2001-03-01T00:00:01.001Z",
    total: { operations: 2 },
  });
});

test("a list of stores is checked, and may hold instances of a class", () => {
  class Sink {
    name = "sink";
    async write(): Promise<void> {}
  }
  const list = [new Sink(), new Sink(), { name: "database", query: "all" }, { name: "a b" }, memoryStore];
  expect(storeListFaults(list, "auditStores")).toEqual([
    'auditStores[1].name "sink" is taken.',
    "auditStores[2].query must be a function.",
    `auditStores[2].name "database" is taken by the project's own log.`,
    "auditStores[3].name must be up to 64 letters, digits, dots, dashes and underscores.",
    "auditStores[3] needs write, query or both.",
    "auditStores[4] must be a store, such as jsonLinesStore() makes.",
  ]);
});
