import { LATENCY_BOUNDS_MS, METRIC_GROUPINGS, type Measures, type MetricGrouping } from "../../wire/audit-metrics.ts";
import { addMeasures, noMeasures } from "../../wire/measures.ts";
import type { AuditEntry } from "../entry.ts";
import type { Tally, TallyCell, TallyPlan } from "./tally.ts";

export type CountedEntry = Pick<
  AuditEntry,
  "timestamp" | "success" | "execution_time_ms" | (typeof METRIC_GROUPINGS)[MetricGrouping]
>;

/** Counts records one at a time, for a store that has no SQL. It keeps none of them. */
export class TallyCounter {
  private readonly plan: TallyPlan;
  private readonly cells = new Map<string, TallyCell>();

  constructor(plan: TallyPlan) {
    this.plan = plan;
  }

  add(entry: CountedEntry): void {
    const { groupBy, intervalMs } = this.plan;
    const start = intervalMs === null ? 0 : Math.floor(Date.parse(entry.timestamp) / intervalMs) * intervalMs;
    const key = groupBy.map((grouping) => entry[METRIC_GROUPINGS[grouping]]);
    const id = JSON.stringify([start, key]);
    const cell = this.cells.get(id) ?? { start, key, measures: noMeasures() };
    this.cells.set(id, cell);
    addMeasures(cell.measures, measuresOf(entry));
  }

  /** `countedFrom` is for a caller that stopped before the oldest record. */
  tally(countedFrom: string | null = null): Tally {
    return { cells: [...this.cells.values()], countedFrom };
  }
}

function measuresOf({ success, action, execution_time_ms: time }: CountedEntry): Measures {
  const bin = LATENCY_BOUNDS_MS.filter((bound) => time > bound).length;
  return {
    operations: 1,
    refusals: success ? 0 : 1,
    reveals: success && action === "reveal" ? 1 : 0,
    total_ms: time,
    max_ms: time,
    latency_counts: noMeasures().latency_counts.with(bin, 1),
  };
}
