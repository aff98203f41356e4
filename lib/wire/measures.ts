import { LATENCY_BOUNDS_MS, type Measures } from "./audit-metrics.ts";

export function noMeasures(): Measures {
  const latency_counts = Array<number>(LATENCY_BOUNDS_MS.length + 1).fill(0);
  return { operations: 0, refusals: 0, reveals: 0, total_ms: 0, max_ms: 0, latency_counts };
}

export function addMeasures(sum: Measures, more: Measures): void {
  sum.operations += more.operations;
  sum.refusals += more.refusals;
  sum.reveals += more.reveals;
  // Times are stored to the microsecond. Rounding keeps the sum the same in whatever order it is made.
  sum.total_ms = Math.round((sum.total_ms + more.total_ms) * 1000) / 1000;
  sum.max_ms = Math.max(sum.max_ms, more.max_ms);
  sum.latency_counts = sum.latency_counts.map((count, bin) => count + (more.latency_counts[bin] ?? 0));
}

/** The time within which `share` of the operations ended, estimated inside its bin. Null when there were none. */
export function latencyAt({ operations, latency_counts, max_ms }: Measures, share: number): number | null {
  let remaining = operations * share;
  for (const [bin, count] of latency_counts.entries()) {
    if (count > 0 && remaining <= count) {
      const lower = LATENCY_BOUNDS_MS[bin - 1] ?? 0;
      const upper = Math.min(LATENCY_BOUNDS_MS[bin] ?? max_ms, max_ms);
      return lower + ((upper - lower) * remaining) / count;
    }
    remaining -= count;
  }
  return null;
}
