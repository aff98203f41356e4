import { defineTool, type Filter, ToolError } from "louver";
import { z } from "zod";

export const orderAnalytics = defineTool({
  name: "order_analytics",
  description:
    "Gives the number of orders, the revenue and the discounts in each day, week, month or year, oldest first. Drafts and cancelled orders don't count.",
  readOnly: true,
  parameters: z.object({
    period: z.enum(["day", "week", "month", "year"]).default("month"),
    from: z.iso.date().optional().describe("The first day to count, in UTC"),
    to: z.iso.date().optional().describe("The last day to count, in UTC"),
  }),
  audit: ["period", "from", "to"],
  async execute({ period, from, to }, { tools }) {
    if (from && to && from > to)
      throw new ToolError("The dates are out of order.", { to: "This is before the start." });
    const filters: Filter[] = [{ field: "status", op: "not_in", value: ["draft", "cancelled"] }];
    if (from) filters.push({ field: "placed_at", op: "gte", value: `${from}T00:00:00Z` });
    if (to) filters.push({ field: "placed_at", op: "lte", value: `${to}T23:59:59.999Z` });
    const bucket = `date_trunc('${period}', placed_at)`;
    const { rows, truncated } = await tools.aggregate({
      model: "orders",
      filters,
      group_by: [bucket],
      aggregations: [
        { function: "count", alias: "orders" },
        { function: "sum", field: "total", alias: "revenue" },
        { function: "sum", field: "discount", alias: "discounts" },
      ],
    });
    if (truncated) throw new ToolError("There are too many periods. Choose a longer period or fewer days.");
    return { rows: rows.map(({ [bucket]: start, ...figures }) => ({ period: start, ...figures })) };
  },
});
