import { defineTool, ToolError } from "louver";
import { z } from "zod";

export const cancelOrder = defineTool({
  name: "cancel_order",
  description: "Cancels an order that has not shipped, and marks it refunded if it was paid.",
  model: "orders",
  parameters: z.object({
    id: z.int().meta({ title: "Order", description: "The order's id" }),
    reason: z.string().trim().min(1, "Say why.").max(500).describe("Why it is cancelled"),
  }),
  audit: ["id"],
  async execute({ id }, { tools }) {
    const { values } = await tools.get({ model: "orders", id });
    const { number, total, status = null, payment_status = null } = values;
    if (status === "cancelled") throw new ToolError("This order is already cancelled.");
    if (status === "shipped" || status === "delivered") {
      throw new ToolError("This order has already shipped, so it can't be cancelled.");
    }
    const isPaid = payment_status === "paid";
    await tools.update({
      model: "orders",
      id,
      data: { status: "cancelled", payment_status: isPaid ? "refunded" : payment_status },
      // If it ships or is paid for in the meantime, this is refused.
      expected: { status, payment_status },
    });
    return { order: number, status: "cancelled", refunded: isPaid ? total : "0.00" };
  },
});
