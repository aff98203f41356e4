import dynamic from "next/dynamic";
import { type ReactElement, useState } from "react";
import { Panel } from "@/components/review/panel";
import { Button } from "@/components/ui/button";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import { intervalText, rangeText } from "../charts/format";
import type { SeriesChartProps } from "../charts/series-chart";

const SeriesChart = dynamic(() => import("../charts/series-chart").then((module) => module.SeriesChart), {
  ssr: false,
});

/** One figure over time, as a chart or as the same numbers in a table. */
export function ChartPanel(props: SeriesChartProps): ReactElement {
  const { figure, metrics } = props;
  const [asTable, setAsTable] = useState(false);
  const isEmpty = figure.addsUp && !figure.of(metrics.total);
  const toggle = (
    <Button variant="ghost" size="sm" onClick={() => setAsTable(!asTable)}>
      {asTable ? "Show chart" : "Show table"}
    </Button>
  );
  return (
    <Panel title={figure.title} actions={!isEmpty && toggle}>
      {isEmpty ? (
        <p className="grid h-52 place-items-center text-muted">No {figure.title.toLowerCase()} in this range</p>
      ) : asTable ? (
        <SeriesTable {...props} />
      ) : (
        <div role="img" aria-label={summaryOf(props)} className="h-52 pt-3 pr-3 pb-1">
          <SeriesChart {...props} />
        </div>
      )}
    </Panel>
  );
}

function summaryOf({ figure, metrics }: SeriesChartProps): string {
  const values = metrics.over_time.map((measures) => figure.of(measures) ?? 0);
  const highest = Math.max(...values);
  const when = rangeText(metrics.intervals[values.indexOf(highest)] ?? metrics);
  const whole = figure.text(figure.of(metrics.total));
  return `${figure.title} per ${intervalText(metrics.interval_ms ?? 0)}: ${whole} overall, and highest at ${figure.text(highest)} in ${when}.`;
}

function SeriesTable({ figure, metrics, series }: SeriesChartProps): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div tabIndex={0} className="h-52 overflow-auto -outline-offset-2">
      <Table aria-label={`${figure.title} over time`} className="whitespace-nowrap tabular-nums">
        <thead>
          <tr>
            <HeaderCell>Time</HeaderCell>
            {series.map(({ id, label }) => (
              <HeaderCell key={id}>{label}</HeaderCell>
            ))}
          </tr>
        </thead>
        <tbody>
          {metrics.intervals.map((interval, at) => {
            const values = series.map(({ over_time }) => (over_time[at] ? figure.of(over_time[at]) : null));
            return values.some(Boolean) ? (
              <Row key={interval.timestamp_gte}>
                <Cell>{rangeText(interval)}</Cell>
                {series.map(({ id }, place) => (
                  <Cell key={id}>{figure.text(values[place] ?? null)}</Cell>
                ))}
              </Row>
            ) : null;
          })}
        </tbody>
      </Table>
    </div>
  );
}
