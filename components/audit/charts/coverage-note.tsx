import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import type { AuditMetrics } from "@/lib/wire/audit-metrics";
import { countText, momentText } from "./format";

/** Says so when a range held more records than are counted at once. */
export function CoverageNote({ metrics }: { metrics: AuditMetrics }): ReactElement | null {
  if (metrics.counted_from === null) return null;
  return (
    <Banner tone="warning" role="status">
      Only the newest {countText(metrics.total.operations)} records are counted: some or all of those before{" "}
      {momentText(metrics.counted_from)} UTC are left out. Narrow the range or add a filter to count them.
    </Banner>
  );
}
