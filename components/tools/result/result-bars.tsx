import type { ReactElement } from "react";
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import { TICK_STYLE } from "@/components/audit/charts/axes";
import { valueText } from "@/components/values/format";
import { getOwn, type JsonObject } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";

interface ResultBarsProps {
  rows: JsonObject[];
  label: string;
  measure: string;
}

const SHORT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

export function ResultBars({ rows, label, measure }: ResultBarsProps): ReactElement {
  // A float gives a bar its height and nothing else: the figure that is shown is the tool's own text.
  const bars = rows.map((row) => {
    const value = getOwn(row, measure) ?? null;
    const text = valueText(value);
    return { name: valueText(getOwn(row, label) ?? null), text, size: value === null ? null : Number(text) };
  });
  const details = (name: unknown): ReactElement => (
    <div className="max-w-72 rounded-lg border bg-surface px-2.5 py-2 text-xs shadow-control">
      <p className="font-medium">{String(name)}</p>
      <p className="mt-1 tabular-nums">
        {labelFor(measure)}: {bars.find((bar) => bar.name === name)?.text}
      </p>
    </div>
  );
  return (
    <BarChart responsive className="size-full" data={bars} accessibilityLayer={false} barCategoryGap="12%">
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        dataKey="name"
        height={20}
        minTickGap={20}
        tick={TICK_STYLE}
        tickLine={false}
        stroke="var(--color-line-strong)"
      />
      <YAxis
        width={44}
        tickFormatter={(size: number) => SHORT.format(size)}
        tick={TICK_STYLE}
        tickLine={false}
        axisLine={false}
      />
      <Tooltip
        content={({ label: name }) => details(name)}
        cursor={{ fill: "var(--color-hover)" }}
        isAnimationActive={false}
      />
      <Bar dataKey="size" fill="var(--color-accent)" maxBarSize={56} isAnimationActive={false} />
    </BarChart>
  );
}
