import { defineTool, type JsonObject, type Steps, ToolError } from "louver";
import { z } from "zod";

export const fulfilOrder = defineTool({
  name: "fulfil_order",
  description:
    "Ships a confirmed order from one warehouse: takes its items out of stock, adds a shipment and marks it shipped. If any item is short, nothing changes.",
  model: "orders",
  parameters: z.object({
    id: z.int().meta({ title: "Order", description: "The order's id" }),
    warehouse: z.enum(["east", "west"]),
    carrier: z.enum(["post", "courier", "freight"]),
    tracking_number: z.string().trim().min(6, "A tracking number has at least six characters.").max(30),
  }),
  audit: ["id", "warehouse", "carrier"],
  async execute({ id, warehouse, carrier, tracking_number }, { tools }) {
    const { number, status = null, tenant_id = null } = (await tools.get({ model: "orders", id })).values;
    if (status !== "confirmed") throw new ToolError("Only a confirmed order can be fulfilled.");
    const items = await itemsOf(tools, id);
    if (items.length === 0) throw new ToolError("This order has no items.");

    for (const item of items) await takeFromStock(tools, item, warehouse);
    await tools.create({ model: "shipments", data: { order_id: id, carrier, tracking_number, tenant_id } });
    await tools.update({ model: "orders", id, data: { status: "shipped" }, expected: { status } });
    return { order: number, status: "shipped", tracking_number, items: items.length };
  },
});

async function itemsOf(tools: Steps, orderId: number): Promise<JsonObject[]> {
  const items: JsonObject[] = [];
  let cursor: string | undefined;
  do {
    const page = await tools.query({
      model: "order_items",
      filters: [{ field: "order_id", op: "eq", value: orderId }],
      select: ["product_id", "quantity"],
      ...(cursor && { cursor }),
    });
    items.push(...page.rows.map((row) => row.values));
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return items;
}

async function takeFromStock(tools: Steps, item: JsonObject, warehouse: string): Promise<void> {
  const { product_id = null, quantity = 0 } = item;
  const { rows } = await tools.query({
    model: "stock",
    filters: [
      { field: "product_id", op: "eq", value: product_id },
      { field: "warehouse", op: "eq", value: warehouse },
    ],
  });
  const [stock] = rows;
  const onHand = Number(stock?.values.quantity ?? 0);
  if (!stock?.key || onHand < Number(quantity)) {
    const message = `The ${warehouse} warehouse has ${onHand} of product ${product_id}, and the order needs ${quantity}.`;
    throw new ToolError(message, { warehouse: "Too little stock here." });
  }
  // If someone takes the last units first, the table's CHECK refuses this.
  await tools.update({ model: "stock", id: stock.key, data: { quantity: { $decrement: quantity } } });
}
