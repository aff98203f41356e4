import type { ReactElement } from "react";
import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from "recharts";
import type { AuditMetrics } from "@/lib/wire/audit-metrics";
import type { Figure } from "../overview/figures";
import type { ChartSeries } from "../overview/groups";
import { Swatch } from "../overview/swatch";
import { TICK_STYLE, timeAxis } from "./axes";
import { rangeText } from "./format";

export interface SeriesChartProps {
  metrics: AuditMetrics;
  series: ChartSeries[];
  figure: Figure;
}

interface ChartRow {
  start: string;
  values: (number | null)[];
}

/** Counts are stacked, since they add up. Latencies don't, and are lines. */
export function SeriesChart({ metrics, series, figure }: SeriesChartProps): ReactElement {
  const rows = metrics.intervals.map(
    ({ timestamp_gte }, at): ChartRow => ({
      start: timestamp_gte,
      values: series.map(({ over_time }) => (over_time[at] ? figure.of(over_time[at]) : null)),
    }),
  );
  const details = (start: unknown): ReactElement | null => {
    const at = rows.findIndex((row) => row.start === start);
    const interval = metrics.intervals[at];
    if (!interval) return null;
    return (
      <div className="max-w-72 rounded-lg border bg-surface px-2.5 py-2 text-xs shadow-control">
        <p className="font-medium">{rangeText(interval)}</p>
        {series.map(({ id, label, colour }, place) => {
          const value = rows[at]?.values[place];
          return value ? (
            <p key={id} className="mt-1 flex items-center gap-1.5">
              <Swatch colour={colour} /> <span className="truncate">{label}</span>
              <span className="ml-auto whitespace-nowrap pl-3 tabular-nums">{figure.text(value)}</span>
            </p>
          ) : null;
        })}
      </div>
    );
  };
  return (
    <ComposedChart responsive className="size-full" data={rows} accessibilityLayer={false} barCategoryGap="12%">
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis {...timeAxis(metrics)} scale="band" />
      <YAxis
        width={52}
        allowDecimals={!figure.addsUp}
        tickFormatter={(value: number) => figure.text(value)}
        tick={TICK_STYLE}
        tickLine={false}
        axisLine={false}
      />
      <Tooltip
        content={({ label }) => details(label)}
        cursor={{ stroke: "var(--color-line-strong)" }}
        isAnimationActive={false}
      />
      {series.map(({ id, colour }, place) => {
        const shared = { name: id, dataKey: (row: ChartRow) => row.values[place], isAnimationActive: false };
        const dot = { r: 1.5, fill: colour };
        return figure.addsUp ? (
          <Bar key={id} {...shared} stackId="all" fill={colour} />
        ) : (
          <Line key={id} {...shared} stroke={colour} strokeWidth={1.5} dot={dot} activeDot={{ ...dot, r: 3 }} />
        );
      })}
    </ComposedChart>
  );
}
