import { memo, type ReactElement } from "react";
import { Bar, BarChart, XAxis, YAxis } from "recharts";
import type { AuditMetrics } from "@/lib/wire/audit-metrics";
import { timeAxis } from "./axes";

/** It has no margin at its sides, so that the `RangeBrush` over it lines up with the bars. */
export const HistogramBars = memo(function HistogramBars({ metrics }: { metrics: AuditMetrics }): ReactElement {
  const rows = metrics.over_time.map(({ operations, refusals }, at) => ({
    start: metrics.intervals[at]?.timestamp_gte,
    refusals,
    successes: operations - refusals,
  }));
  // One refusal among thousands of reads must still be seen.
  const leastHeight = (part: "refusals" | "successes") => (_: unknown, at: number) => (rows[at]?.[part] ? 2 : 0);
  return (
    <BarChart
      responsive
      className="size-full"
      data={rows}
      accessibilityLayer={false}
      barCategoryGap="8%"
      margin={{ top: 4, right: 0, bottom: 0, left: 0 }}
    >
      <XAxis {...timeAxis(metrics)} />
      <YAxis hide domain={[0, "dataMax"]} />
      <Bar
        dataKey="successes"
        stackId="all"
        fill="var(--color-accent)"
        fillOpacity={0.75}
        minPointSize={leastHeight("successes")}
        isAnimationActive={false}
      />
      <Bar
        dataKey="refusals"
        stackId="all"
        fill="var(--color-danger)"
        minPointSize={leastHeight("refusals")}
        isAnimationActive={false}
      />
    </BarChart>
  );
});
