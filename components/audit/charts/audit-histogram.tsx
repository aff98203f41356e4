import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import dynamic from "next/dynamic";
import { type ReactElement, useId, useState } from "react";
import { apiFetch } from "@/components/api/api-fetch";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import { counted } from "@/lib/views/labels";
import type { AuditMetrics, TimeRange } from "@/lib/wire/audit-metrics";
import { addMeasures, noMeasures } from "@/lib/wire/measures";
import type { GivenFilters } from "../audit-url";
import { CoverageNote } from "./coverage-note";
import { intervalText, rangeText } from "./format";
import { endsOf, RangeBrush, type Span } from "./range-brush";

const HistogramBars = dynamic(() => import("./histogram-bars").then((module) => module.HistogramBars), { ssr: false });

export const HISTOGRAM_KEY = ["audit-histogram"];
const MOST_BARS = 90;

export interface AuditHistogramProps {
  filters: GivenFilters;
  onNarrow(range: TimeRange): void;
}

export function AuditHistogram({ filters, onNarrow }: AuditHistogramProps): ReactElement {
  // Over HTTP, since a browser runs server actions one at a time and the log's rows would wait for this.
  const { data, error, isPlaceholderData, refetch } = useQuery({
    queryKey: [...HISTOGRAM_KEY, filters],
    queryFn: ({ signal }) =>
      apiFetch<AuditMetrics>("/api/v1/audit/metrics", { query: { ...filters, intervals: MOST_BARS }, signal }),
    placeholderData: keepPreviousData,
  });
  return (
    <section aria-label="Records over time" className={clsx("flex flex-col gap-1", isPlaceholderData && "opacity-60")}>
      {error ? (
        <div className="flex min-h-26 flex-wrap items-center justify-center gap-3 rounded-lg border px-4 text-muted">
          The histogram can't be shown. {error.message}
          <Button onClick={() => refetch()}>Count again</Button>
        </div>
      ) : data ? (
        <Histogram metrics={data} onNarrow={onNarrow} />
      ) : (
        <Skeleton className="h-26" />
      )}
    </section>
  );
}

function Histogram({ metrics, onNarrow }: { metrics: AuditMetrics; onNarrow(range: TimeRange): void }): ReactElement {
  const hintId = useId();
  const [span, setSpan] = useState<Span>();
  const { operations, refusals } = span ? sumOver(metrics, span) : metrics.total;
  const range = rangeText(span ? rangeOf(metrics, span) : metrics);
  return (
    <>
      <div className="flex min-h-5 flex-wrap items-center gap-x-3 text-muted text-xs tabular-nums">
        <span className="font-medium text-ink">{counted(operations, "record")}</span>
        <span className="flex items-center gap-1.5">
          <span className="size-2 rounded-xs bg-danger" /> {counted(refusals, "refusal")}
        </span>
        <span className="max-sm:basis-full">{range}</span>
        <span id={hintId} className="ml-auto text-faint max-md:sr-only">
          One bar per {intervalText(metrics.interval_ms ?? 0)}. Drag or click to narrow
          <span className="sr-only">, or choose with the arrow keys and Shift, then press Enter</span>.
        </span>
      </div>
      <div className="relative h-20">
        <div aria-hidden className="size-full">
          <HistogramBars metrics={metrics} />
        </div>
        {metrics.intervals.length > 0 && (
          <RangeBrush
            barCount={metrics.intervals.length}
            span={span}
            valueText={`${range}: ${counted(operations, "record")}, ${counted(refusals, "refusal")}`}
            describedBy={hintId}
            onSpan={setSpan}
            onChoose={(chosen) => onNarrow(rangeOf(metrics, chosen))}
          />
        )}
      </div>
      <CoverageNote metrics={metrics} />
    </>
  );
}

function rangeOf(metrics: AuditMetrics, span: Span): TimeRange {
  const [first, last] = endsOf(span);
  return {
    timestamp_gte: (metrics.intervals[first] ?? metrics).timestamp_gte,
    timestamp_lt: (metrics.intervals[last] ?? metrics).timestamp_lt,
  };
}

function sumOver({ over_time }: AuditMetrics, span: Span): AuditMetrics["total"] {
  const [first, last] = endsOf(span);
  const sum = noMeasures();
  for (const measures of over_time.slice(first, last + 1)) addMeasures(sum, measures);
  return sum;
}
