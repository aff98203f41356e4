import type { Measures, MetricGrouping } from "../../wire/audit-metrics.ts";

/** What a store is asked to count, beside a filter. */
export interface TallyPlan {
  groupBy: MetricGrouping[];
  /** Intervals start at whole multiples of this since 1970, so that those of different stores line up. */
  intervalMs: number | null;
  /** Of more records than this, a store in SQL counts only the newest. */
  mostRecords: number;
}

export interface TallyCell {
  /** When its interval starts, in milliseconds since 1970. Zero without intervals. */
  start: number;
  key: (string | null)[];
  measures: Measures;
}

/** One store's counts. `summariseTallies` makes one answer of several. */
export interface Tally {
  cells: TallyCell[];
  /** Set when older records were left out. */
  countedFrom: string | null;
}
