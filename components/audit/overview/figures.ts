import type { Measures } from "@/lib/wire/audit-metrics";
import { latencyAt } from "@/lib/wire/measures";
import type { GivenFilters } from "../audit-url";
import { countText, durationText } from "../charts/format";

/** One thing that the overview charts. */
export interface Figure {
  title: string;
  addsUp: boolean;
  of(measures: Measures): number | null;
  text(value: number | null): string;
  /** A line under the headline figure. */
  note(measures: Measures): string;
  /** What finds its records in the log. */
  filters?: GivenFilters;
}

const COUNT = { addsUp: true, text: (value: number | null): string => countText(value ?? 0) };
const PERCENT = new Intl.NumberFormat("en-US", { style: "percent", maximumSignificantDigits: 2 });

export const FIGURES: Figure[] = [
  {
    ...COUNT,
    title: "Operations",
    of: ({ operations }) => operations,
    note: () => "Reads, changes and sign-ins",
    filters: {},
  },
  {
    ...COUNT,
    title: "Refusals",
    of: ({ refusals }) => refusals,
    note: ({ refusals, operations }) => `${PERCENT.format(refusals / (operations || 1))} were refused or failed`,
    filters: { success: false },
  },
  {
    ...COUNT,
    title: "Reveals",
    of: ({ reveals }) => reveals,
    note: () => "Masked values shown in clear",
    filters: { action: "reveal", success: true },
  },
  {
    title: "Latency (p95)",
    addsUp: false,
    of: (measures) => latencyAt(measures, 0.95),
    text: durationText,
    note: (measures) => `Median ${durationText(latencyAt(measures, 0.5))}, slowest ${durationText(measures.max_ms)}`,
  },
];
