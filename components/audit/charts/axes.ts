import type { XAxisProps } from "recharts";
import type { AuditMetrics } from "@/lib/wire/audit-metrics";
import { ticksOf, tickText } from "./format";

export const TICK_STYLE = { fill: "var(--color-faint)", fontSize: 11 };

/** For rows that hold their interval's start as `start`. */
export function timeAxis({ intervals, interval_ms }: AuditMetrics): XAxisProps {
  return {
    dataKey: "start",
    ticks: ticksOf(intervals),
    tickFormatter: (start: string): string => tickText(start, interval_ms ?? 0),
    interval: "equidistantPreserveStart",
    minTickGap: 28,
    height: 20,
    tick: TICK_STYLE,
    tickLine: false,
    stroke: "var(--color-line-strong)",
  };
}
