import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { createToolset, defineTool, ToolError, type Toolset } from "louver";
import { z } from "zod";

const cancelOrder = defineTool({
  name: "cancel_order",
  description: "Cancels a paid order that has not shipped, and puts its items back in stock.",
  model: "orders",
  parameters: z.object({ id: z.int(), reason: z.string().min(1).describe("Why, for the audit log") }),
  audit: ["id"],
  async execute({ id }, { tools }) {
    const { status, stock_id, quantity = 0 } = (await tools.get({ model: "orders", id })).values;
    if (status !== "paid") throw new ToolError(`This order is already ${status}.`);
    await tools.update({ model: "orders", id, data: { status: "cancelled" }, expected: { status } });
    await tools.update({ model: "stock", id: String(stock_id), data: { quantity: { $increment: quantity } } });
    return { cancelled: id };
  },
});

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

/** Makes a small shop in a new SQLite file. A real program keeps its secret, which keys the audit log. */
export function openShop(file: string): Promise<Toolset> {
  new Database(file).exec(read("schema.sql")).close();
  const secret = randomBytes(32).toString("hex");
  return createToolset({ database: file, policy: read("policy.yaml"), secret, tools: [cancelOrder] });
}
