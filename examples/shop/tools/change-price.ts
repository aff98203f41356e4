import { defineTool, ToolError } from "louver";
import { z } from "zod";
import { cents } from "./cents.ts";

export const changePrice = defineTool({
  name: "change_price",
  description: "Sets a product's price. A rise or a cut of more than 50% waits for someone's approval.",
  model: "products",
  parameters: z.object({
    id: z.int().meta({ title: "Product", description: "The product's id" }),
    price: z
      .string()
      .regex(/^\d{1,8}(\.\d{1,2})?$/, "Give an amount such as 19.90.")
      .describe("The new price, such as 19.90"),
    reason: z.string().trim().min(1, "Say why.").max(500).describe("Why it changes"),
  }),
  audit: ["id", "price"],
  async execute({ id, price }, { tools, askForApproval }) {
    if (cents(price) === 0) throw new ToolError("A product can't be free.", { price: "Give more than zero." });
    const { name, price: before = null } = (await tools.get({ model: "products", id })).values;
    const change = Math.abs(cents(price) - cents(before));
    if (change === 0) throw new ToolError("The price would not change.", { price: "This is the present price." });
    if (2 * change > cents(before)) askForApproval("The price changes by more than 50%.");
    const { values } = await tools.update({ model: "products", id, data: { price }, expected: { price: before } });
    return { product: name, old_price: before, new_price: values.price };
  },
});
