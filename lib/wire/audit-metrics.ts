import type { AuditQuery } from "./audit.ts";

/** What metrics can be grouped by, and the field of a record that holds it. The log's filter has the same name. */
export const METRIC_GROUPINGS = {
  tool: "tool_name",
  model: "model",
  action: "action",
  user: "user_id",
  tenant: "tenant_id",
} as const;
export type MetricGrouping = keyof typeof METRIC_GROUPINGS;

/** The upper ends of the latency bins. One more bin holds whatever was slower. */
export const LATENCY_BOUNDS_MS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000] as const;

/** Figures that can be added up across times, groups and stores, as finished percentiles could not. */
export interface Measures {
  operations: number;
  /** Refused or failed. */
  refusals: number;
  /** Those that succeeded. */
  reveals: number;
  total_ms: number;
  max_ms: number;
  /** How many operations fell in each bin of `LATENCY_BOUNDS_MS`. */
  latency_counts: number[];
}

export interface AuditMetricsQuery extends Omit<AuditQuery, "limit" | "cursor"> {
  group_by?: MetricGrouping[];
  /** Splits the range into at most this many intervals of a round length. */
  intervals?: number;
  /** How many of the busiest groups to name. */
  top?: number;
}

export interface MetricSeries {
  total: Measures;
  /** One for each of `AuditMetrics.intervals`. */
  over_time: Measures[];
}

export interface MetricGroup extends MetricSeries {
  /** In the order of `group_by`. */
  key: (string | null)[];
}

export interface TimeRange {
  timestamp_gte: string;
  timestamp_lt: string;
}

export interface AuditMetrics extends TimeRange, MetricSeries {
  /** Set when the range holds too many records: only those from this time on are counted. */
  counted_from: string | null;
  /** Oldest first. The first and the last are cut to the range. */
  intervals: TimeRange[];
  interval_ms: number | null;
  group_by: MetricGrouping[];
  /** Busiest first. */
  groups: MetricGroup[];
  /** The groups beyond `top`, as one. */
  other: (MetricSeries & { group_count: number }) | null;
  /** The stores that did not answer, and so are not counted. */
  unavailable?: string[];
  /** As in `AuditPage`. */
  stores?: string[];
}
