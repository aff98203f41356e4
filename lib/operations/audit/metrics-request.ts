import { z } from "zod";
import { type AuditMetricsQuery, METRIC_GROUPINGS, type MetricGrouping } from "../../wire/audit-metrics.ts";
import { auditFilterShape, storeShape } from "./audit-request.ts";

const grouping = z.enum(Object.keys(METRIC_GROUPINGS) as MetricGrouping[]);

export const auditMetricsRequest: z.ZodType<AuditMetricsQuery> = z.strictObject({
  ...auditFilterShape,
  ...storeShape,
  group_by: z
    .array(grouping)
    .refine((groupings) => new Set(groupings).size === groupings.length, "Name each grouping once")
    .optional(),
  intervals: z.int().min(2).max(200).optional(),
  top: z.int().min(1).max(100).optional(),
});
