"use client";

import { ChartColumn, RefreshCw } from "lucide-react";
import { parseAsStringLiteral, useQueryState } from "nuqs";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import type { AuditMetrics, MetricGrouping } from "@/lib/wire/audit-metrics";
import type { Viewer } from "@/lib/wire/viewer";
import { AuditFilterBar } from "../audit-filter-bar";
import { AuditHeader } from "../audit-header";
import type { GivenFilters } from "../audit-url";
import { CoverageNote } from "../charts/coverage-note";
import { intervalText, rangeText } from "../charts/format";
import { PartialResult } from "../stores/partial-result";
import { StorePicker } from "../stores/store-picker";
import { useAuditFilters } from "../use-audit-filters";
import { ChartPanel } from "./chart-panel";
import { FIGURES } from "./figures";
import { GroupTable } from "./group-table";
import { GroupingChoice } from "./grouping-choice";
import { chartSeries, GROUPING_WORDS, namedGroups } from "./groups";
import { Headlines } from "./headlines";
import { Swatch } from "./swatch";

const GROUPING = parseAsStringLiteral(Object.keys(GROUPING_WORDS) as MetricGrouping[])
  .withDefault("tool")
  .withOptions({ history: "push" });

export function OverviewScreen({ viewer, action }: { viewer: Viewer; action: BoundAction }): ReactElement {
  const state = useAuditFilters();
  const [grouping, setGrouping] = useQueryState("group_by", GROUPING);
  const request = { ...state.filters, group_by: [grouping], intervals: 48, top: 25 };
  const { data, error, isStale, isFetching, reload } = useActionQuery<AuditMetrics>("audit-metrics", action, request);
  const wayOut = { label: "Clear the filters", href: "/audit/overview" };
  return (
    <Page width="full">
      <AuditHeader
        tab="overview"
        filters={state.filters}
        description="Operations, refusals, reveals and latency over time."
        actions={
          <>
            <StorePicker
              stores={data?.stores}
              value={state.params.store}
              onChange={(store) => state.change({ store })}
            />
            <Button onClick={reload}>
              <RefreshCw /> Refresh
            </Button>
          </>
        }
      />
      <AuditFilterBar viewer={viewer} state={state} defaultRange="Past week" />
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <GroupingChoice value={grouping} onChange={setGrouping} />
        {data && (
          <p className="text-muted text-xs tabular-nums">
            {rangeText(data)}, per {intervalText(data.interval_ms ?? 0)}
          </p>
        )}
      </div>
      <PartialResult unavailable={data?.unavailable} onRetry={reload} />
      <div aria-busy={isFetching} className={isStale ? "opacity-60" : undefined}>
        {error && <LoadFailure title="The overview can't be shown" error={error} onRetry={reload} wayOut={wayOut} />}
        {!error && !data && <LoadingRows label="Loading the overview" />}
        {data && <Overview metrics={data} viewer={viewer} filters={state.filters} />}
      </div>
    </Page>
  );
}

interface OverviewProps {
  metrics: AuditMetrics;
  viewer: Viewer;
  filters: GivenFilters;
}

function Overview({ metrics, viewer, filters }: OverviewProps): ReactElement {
  if (metrics.total.operations === 0 && !metrics.unavailable?.length) {
    return (
      <EmptyState icon={ChartColumn} title="No records in this range">
        Choose a longer range, or fewer filters.
      </EmptyState>
    );
  }
  const groups = namedGroups(metrics, viewer);
  const series = chartSeries(groups, metrics);
  return (
    <div className="flex flex-col gap-3">
      <CoverageNote metrics={metrics} />
      <Headlines total={metrics.total} />
      <ul aria-label="Legend" className="mt-1 flex flex-wrap gap-x-4 gap-y-1 text-muted text-xs">
        {series.map(({ id, label, colour }) => (
          <li key={id} className="flex max-w-64 items-center gap-1.5">
            <Swatch colour={colour} /> <span className="truncate">{label}</span>
          </li>
        ))}
      </ul>
      <div className="grid gap-3 lg:grid-cols-2">
        {FIGURES.map((figure) => (
          <ChartPanel key={figure.title} figure={figure} metrics={metrics} series={series} />
        ))}
      </div>
      <GroupTable metrics={metrics} groups={groups} filters={filters} />
    </div>
  );
}
