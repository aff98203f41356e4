import { intervalLength } from "../../audit/metrics/intervals.ts";
import { tallyInDatabase } from "../../audit/metrics/select-metrics.ts";
import { summariseTallies } from "../../audit/metrics/summarise-tallies.ts";
import type { TallyPlan } from "../../audit/metrics/tally.ts";
import type { AuditMetrics, TimeRange } from "../../wire/audit-metrics.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { budgetOf, filtersForLog, resolveAuditFilter } from "./find-entries.ts";
import { auditMetricsRequest } from "./metrics-request.ts";
import { isFurtherStore, storesInReply, tallyInStores } from "./stores/browse-stores.ts";

const DEFAULT_RANGE_MS = 7 * 86_400_000;
const DEFAULT_TOP = 10;
const MOST_RECORDS = 250_000;
const EARLIEST = Date.parse("0001-01-01T00:00:00Z");

/** Counts the records that the reader would find in the log. It uses only the parts that every reader is shown. */
export function auditMetrics(context: RunContext, input: unknown): Promise<AuditMetrics> {
  return audited(context, { tool: "audit_metrics", action: "read", section: "audit" }, async (trail) => {
    const { group_by = [], intervals, top = DEFAULT_TOP, ...filters } = parseRequest(auditMetricsRequest, input);
    const range = rangeOf(filters);
    trail.noteInputs({ ...filtersForLog(context, { ...filters, ...range }), group_by });

    const intervalMs = intervals === undefined ? null : intervalLength(range, intervals);
    const plan: TallyPlan = { groupBy: group_by, intervalMs, mostRecords: MOST_RECORDS };
    const { store, ...asked } = filters;
    const filter = await resolveAuditFilter(context, { ...asked, ...range });
    if (isFurtherStore(store)) {
      const { tallies, unavailable } = await tallyInStores(context, store, filter, plan);
      return { ...summariseTallies(tallies, plan, range, top), ...storesInReply(context.services, unavailable) };
    }
    const options = { timeoutMs: budgetOf(context).statement_timeout_ms };
    const tallies = filter ? [await tallyInDatabase(context.services.database, filter, plan, options)] : [];
    return { ...summariseTallies(tallies, plan, range, top), ...storesInReply(context.services) };
  });
}

function rangeOf({ timestamp_gte, timestamp_lt }: Partial<TimeRange>): TimeRange {
  const before = timestamp_lt ?? new Date(Date.now() + 1).toISOString();
  const from = timestamp_gte ?? new Date(Math.max(EARLIEST, Date.parse(before) - DEFAULT_RANGE_MS)).toISOString();
  return { timestamp_gte: from, timestamp_lt: before };
}
