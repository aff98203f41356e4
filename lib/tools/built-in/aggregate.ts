import { z } from "zod";
import { aggregateRecords } from "../../operations/index.ts";
import { AGGREGATE_FUNCTIONS } from "../../wire/aggregates.ts";
import type { Tool } from "../tool.ts";
import { PARAMETERS } from "./parameters.ts";
import { READS } from "./record-tools.ts";

const aggregation = z.strictObject({
  function: z.enum(AGGREGATE_FUNCTIONS).describe("sum and avg take numbers. min and max also take dates and text."),
  field: z.string().optional().describe("A field that you read in clear. Leave it out to count rows."),
  alias: z.string().min(1).describe("The result's name in each row"),
});

export const AGGREGATE_TOOL: Tool = {
  ...READS,
  name: "aggregate",
  description:
    "Counts, sums, averages and finds the least or greatest value over a model's records, in all or by group. Use it in place of adding up the rows of a query. Gives one row a group, and truncated: true if there were more groups than the limit. Decimals come as exact text.",
  parameters: z.strictObject({
    model: PARAMETERS.model,
    aggregations: z.array(aggregation).min(1),
    group_by: z
      .array(z.string())
      .optional()
      .describe(
        "Fields, or buckets of a date written date_trunc('day', created_at), with day, week, month or year. A bucket is given as its first day in UTC, and weeks start on Monday. Each row holds the group under the same text.",
      ),
    filters: PARAMETERS.filters.optional(),
    order: PARAMETERS.order
      .optional()
      .describe("Each field is an alias or an item of group_by. By default, the groups in ascending order."),
    limit: PARAMETERS.limit.optional().describe("The most groups to give. By default, as many as your role may have."),
  }),
  run: aggregateRecords,
};
