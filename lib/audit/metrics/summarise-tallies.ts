import { groupBy } from "../../db/group-by.ts";
import type { AuditMetrics, MetricSeries, TimeRange } from "../../wire/audit-metrics.ts";
import { addMeasures, noMeasures } from "../../wire/measures.ts";
import { intervalsOf } from "./intervals.ts";
import type { Tally, TallyCell, TallyPlan } from "./tally.ts";

/** One answer from the tallies of any number of stores. The `top` busiest groups are named, and the rest are one. */
export function summariseTallies(tallies: Tally[], plan: TallyPlan, range: TimeRange, top: number): AuditMetrics {
  const intervals = plan.intervalMs === null ? new Map<number, TimeRange>() : intervalsOf(range, plan.intervalMs);
  const cells = tallies.flatMap((tally) => tally.cells);
  const groups = plan.groupBy.length === 0 ? [] : busiestFirst(cells);
  const rest = groups.slice(top);
  const cutOffs = tallies.flatMap(({ countedFrom }) => countedFrom ?? []);
  return {
    timestamp_gte: range.timestamp_gte,
    timestamp_lt: range.timestamp_lt,
    counted_from: cutOffs.sort().at(-1) ?? null,
    intervals: [...intervals.values()],
    interval_ms: plan.intervalMs,
    ...seriesOf(cells, intervals),
    group_by: plan.groupBy,
    groups: groups.slice(0, top).map((own) => ({ key: own[0]?.key ?? [], ...seriesOf(own, intervals) })),
    other: rest.length === 0 ? null : { group_count: rest.length, ...seriesOf(rest.flat(), intervals) },
  };
}

/** Each group's cells. Equals go by name, so that the order is the same on every engine. */
function busiestFirst(cells: TallyCell[]): TallyCell[][] {
  return [...groupBy(cells, ({ key }) => JSON.stringify(key))]
    .map(([name, own]) => ({ name, own, operations: own.reduce((sum, cell) => sum + cell.measures.operations, 0) }))
    .sort((one, other) => other.operations - one.operations || (one.name < other.name ? -1 : 1))
    .map(({ own }) => own);
}

function seriesOf(cells: TallyCell[], intervals: Map<number, TimeRange>): MetricSeries {
  const total = noMeasures();
  const byStart = new Map([...intervals.keys()].map((start) => [start, noMeasures()]));
  for (const { start, measures } of cells) {
    addMeasures(total, measures);
    const interval = byStart.get(start);
    if (interval) addMeasures(interval, measures);
  }
  return { total, over_time: [...byStart.values()] };
}
