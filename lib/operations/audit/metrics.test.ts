import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { useClinic } from "../../../test/support/audited-clinic.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { tallyInDatabase } from "../../audit/metrics/select-metrics.ts";
import { summariseTallies } from "../../audit/metrics/summarise-tallies.ts";
import { TallyCounter } from "../../audit/metrics/tally-counter.ts";
import { LATENCY_BOUNDS_MS, METRIC_GROUPINGS, type MetricGrouping } from "../../wire/audit-metrics.ts";
import { auditMetrics, queryAudit } from "../index.ts";
import { newEntry } from "../record-event.ts";

const HOUR = 3_600_000;
const RANGE = { timestamp_gte: "2001-03-01T00:00:00.000Z", timestamp_lt: "2001-03-04T00:00:00.000Z" };
const GROUPINGS = Object.keys(METRIC_GROUPINGS) as MetricGrouping[];

// On the hour or a millisecond to either side, where an interval ends.
const instant = fc
  .tuple(fc.integer({ min: 1, max: 71 }), fc.constantFrom(-1, 0, 1))
  .map(([hours, nudge]) => new Date(Date.parse(RANGE.timestamp_gte) + hours * HOUR + nudge).toISOString());
const ENTRIES = fc
  .sample(
    fc.record({
      timestamp: instant,
      tool_name: fc.constantFrom("query", "get", "Get"),
      action: fc.constantFrom("read", "reveal", "update"),
      model: fc.constantFrom("patients", "cards", null),
      user_id: fc.constantFrom("one", "two", "null", null),
      tenant_id: fc.constantFrom("north", "south", null),
      success: fc.boolean(),
      execution_time_ms: fc.constantFrom(0, 0.125, 1, 1.001, 37.5, 10_000, 12_345.678),
    }),
    { seed: 5, numRuns: 300 },
  )
  .map((parts) => ({ ...newEntry({ tool: "query", action: "read" }, "v"), ...parts }));

function countedByHand(entries: typeof ENTRIES) {
  const times = entries.map((entry) => entry.execution_time_ms);
  const ends = [-1, ...LATENCY_BOUNDS_MS, Number.POSITIVE_INFINITY];
  return {
    operations: entries.length,
    refusals: entries.filter((entry) => !entry.success).length,
    reveals: entries.filter((entry) => entry.success && entry.action === "reveal").length,
    total_ms: expect.closeTo(times.reduce((sum, time) => sum + time, 0)),
    max_ms: Math.max(0, ...times),
    latency_counts: ends.slice(1).map((end, at) => times.filter((time) => time > ends[at] && time <= end).length),
  };
}

const within = (range) => (entry) => entry.timestamp >= range.timestamp_gte && entry.timestamp < range.timestamp_lt;

describe.each(ENGINES)("metrics on %s", (engine) => {
  const clinic = useClinic(engine);
  const metrics = (query: object, reader = clinic.as("admin")) => auditMetrics(reader, { ...RANGE, ...query });
  beforeAll(() => Promise.all(ENTRIES.map((entry) => clinic.services().audit.append(entry))));

  test("agree with a count by hand, for any range, filter and grouping", async () => {
    const request = fc.record({
      ends: fc.uniqueArray(instant, { minLength: 2, maxLength: 2 }).map((ends) => ends.sort()),
      filters: fc.record({ user_id: fc.constant("one"), success: fc.boolean() }, { requiredKeys: [] }),
      group_by: fc.shuffledSubarray(GROUPINGS, { minLength: 1 }),
      intervals: fc.integer({ min: 2, max: 80 }),
      top: fc.integer({ min: 1, max: 4 }),
    });
    const property = fc.asyncProperty(request, async ({ ends, filters, ...shape }) => {
      const range = { timestamp_gte: ends[0], timestamp_lt: ends[1] };
      const found = await metrics({ ...range, ...filters, ...shape });
      const seriesOf = (entries) => ({
        total: countedByHand(entries),
        over_time: found.intervals.map((interval) => countedByHand(entries.filter(within(interval)))),
      });
      const keyOf = (entry) => JSON.stringify(shape.group_by.map((grouping) => entry[METRIC_GROUPINGS[grouping]]));
      let left = ENTRIES.filter(within(range)).filter((entry) =>
        Object.entries(filters).every(([name, value]) => entry[name] === value),
      );
      expect(found).toMatchObject({ ...range, ...seriesOf(left), counted_from: null });
      expect(found.intervals.length).toBeLessThanOrEqual(shape.intervals);
      const [starts, stops] = ["timestamp_gte", "timestamp_lt"].map((end) => found.intervals.map((each) => each[end]));
      expect([...starts, ends[1]]).toEqual([ends[0], ...stops]);
      expect(found.groups).toHaveLength(Math.min(shape.top, new Set(left.map(keyOf)).size));
      for (const { key, ...series } of found.groups) {
        const sizes = left.map((entry) => left.filter((peer) => keyOf(peer) === keyOf(entry)).length);
        expect(series).toEqual(seriesOf(left.filter((entry) => keyOf(entry) === JSON.stringify(key))));
        expect(series.total.operations).toBe(Math.max(...sizes));
        left = left.filter((entry) => keyOf(entry) !== JSON.stringify(key));
      }
      expect(found.other).toEqual(
        left.length ? { ...seriesOf(left), group_count: new Set(left.map(keyOf)).size } : null,
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 15 });
  });

  test("are the same when two stores without SQL each count a part", async () => {
    const found = await metrics({ group_by: ["user", "action"], intervals: 12, top: 5 });
    const plan = { groupBy: found.group_by, intervalMs: 6 * HOUR, mostRecords: 1000 };
    const counters = [new TallyCounter(plan), new TallyCounter(plan)];
    for (const [at, entry] of ENTRIES.entries()) counters[at % 2].add(entry);
    const tallies = counters.map((counter) => counter.tally());
    expect(summariseTallies(tallies, plan, RANGE, 5)).toEqual(found);
  });

  test("count only the newest of too many records, and say from when", async () => {
    const counted = async (mostRecords: number) => {
      const plan = { groupBy: [], intervalMs: null, mostRecords };
      return summariseTallies([await tallyInDatabase(clinic.services().database, RANGE, plan)], plan, RANGE, 1);
    };
    const { total, counted_from } = await counted(100);
    const firstBeyond = ENTRIES.map((entry) => entry.timestamp).sort()[ENTRIES.length - 101];
    expect(Date.parse(counted_from)).toBe(Date.parse(firstBeyond) + 1);
    expect(total).toEqual(countedByHand(ENTRIES.filter((entry) => entry.timestamp > firstBeyond)));
    expect(await counted(ENTRIES.length)).toMatchObject({ counted_from: null, total: countedByHand(ENTRIES) });
  });

  test("count only the reader's own tenant", async () => {
    const reader = clinic.as("admin", { tenant_id: "north" });
    const { groups } = await metrics({ group_by: ["tenant"] }, reader);
    const total = countedByHand(ENTRIES.filter((entry) => entry.tenant_id === "north"));
    expect(groups).toEqual([{ key: ["north"], total, over_time: [] }]);
    expect((await metrics({ tenant_id: "south" }, reader)).total).toEqual(countedByHand([]));
  });

  test("cover a week unless told otherwise, and any range that can be asked for", async () => {
    const week = await auditMetrics(clinic.as("admin"), { timestamp_lt: "2001-03-09" });
    expect(week.timestamp_gte).toBe("2001-03-02T00:00:00.000Z");
    const ever = await metrics({
      timestamp_gte: "0001-01-01",
      timestamp_lt: "9999-12-31",
      intervals: 2,
      user_id: "one",
    });
    expect(ever.over_time[0].operations + ever.over_time[1].operations).toBe(ever.total.operations);
    expect(ever.intervals).toHaveLength(2);
    const backwards = await metrics({ timestamp_gte: "2001-03-05", intervals: 10 });
    expect(backwards).toMatchObject({ intervals: [], total: { operations: 0 } });
  });

  test("are audited", async () => {
    await metrics({ model: "cards", group_by: ["tool"] }, { ...clinic.as("admin"), traceId: "counted" });
    const { rows } = await queryAudit(clinic.as("admin"), { trace_id: "counted" });
    expect(rows).toMatchObject([{ tool_name: "audit_metrics", inputs: { ...RANGE, model: "cards" } }]);
  });

  test.each([{ group_by: ["reason"] }, { group_by: ["tool", "tool"] }, { intervals: 1 }, { top: 0 }, { limit: 5 }])(
    "refuse %j",
    (query) => expect(metrics(query)).rejects.toMatchObject({ code: "BAD_REQUEST" }),
  );
});
