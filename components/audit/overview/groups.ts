import type { AuditMetrics, MetricGrouping, MetricSeries } from "@/lib/wire/audit-metrics";
import { addMeasures, noMeasures } from "@/lib/wire/measures";
import type { Viewer } from "@/lib/wire/viewer";

export const GROUPING_WORDS: Record<MetricGrouping, { label: string; none: string }> = {
  tool: { label: "Tool", none: "No tool" },
  model: { label: "Model", none: "No model" },
  user: { label: "Person", none: "Nobody signed in" },
  action: { label: "Action", none: "No action" },
  tenant: { label: "Tenant", none: "No tenant" },
};

// Neighbours differ in lightness as well as in hue. Red is left out: on these pages it means a refusal.
const COLOURS = [
  "light-dark(#4f52d9, #8185f5)",
  "light-dark(#e08a00, #f2b24c)",
  "light-dark(#0b7a6b, #2aa896)",
  "light-dark(#d96bb0, #ee9ccf)",
  "light-dark(#3aa5e0, #6cc5f5)",
  "light-dark(#7a5c2e, #a88a5a)",
];
export const OTHER_COLOUR = "light-dark(#a5a5b0, #62626d)";

export interface ChartSeries extends MetricSeries {
  id: string;
  label: string;
  colour: string;
}

export interface NamedGroup extends ChartSeries {
  /** What the log is filtered by to find it. Null for the records that have none. */
  value: string | null;
}

export function namedGroups({ groups, group_by: [grouping = "tool"] }: AuditMetrics, viewer: Viewer): NamedGroup[] {
  return groups.map(({ key: [value = null], ...series }, at) => {
    const model = grouping === "model" ? viewer.models.find(({ name }) => name === value) : undefined;
    const label = model?.label ?? value ?? GROUPING_WORDS[grouping].none;
    return { ...series, id: String(at), value, label, colour: COLOURS[at] ?? OTHER_COLOUR };
  });
}

/** As many groups as there are colours, and the rest as one. */
export function chartSeries(groups: NamedGroup[], { other, intervals }: AuditMetrics): ChartSeries[] {
  const rest: MetricSeries[] = [...groups.slice(COLOURS.length), ...(other ? [other] : [])];
  if (rest.length === 0) return groups;
  const sum = { total: noMeasures(), over_time: intervals.map(noMeasures) };
  for (const { total, over_time } of rest) {
    addMeasures(sum.total, total);
    for (const [at, measures] of sum.over_time.entries()) addMeasures(measures, over_time[at] ?? noMeasures());
  }
  return [...groups.slice(0, COLOURS.length), { ...sum, id: "other", label: "Other", colour: OTHER_COLOUR }];
}
