import { defineTool, type ToolContext, ToolError } from "louver";
import { z } from "zod";
import type { Notifier } from "./notifier.ts";

export const notifyCustomer = defineTool({
  name: "notify_customer",
  description: "Sends a customer a message by email or SMS, and logs it under Notifications.",
  model: "customers",
  destructive: false,
  parameters: z.object({
    id: z.int().meta({ title: "Customer", description: "The customer's id" }),
    channel: z.enum(["email", "sms"]).default("email"),
    message: z.string().trim().min(1, "Write a message.").max(1000),
  }),
  audit: ["id", "channel"],
  async execute({ id, channel, message }, context: ToolContext<{ notifier: Notifier }>) {
    const { tools, services, afterCommit } = context;
    const { phone, tenant_id = null } = (await tools.get({ model: "customers", id, select: ["phone", "tenant_id"] }))
      .values;
    // A mask leaves NULL as it is, so this works for support too.
    if (channel === "sms" && phone === null) {
      throw new ToolError("This customer has no phone number.", { channel: "Use email." });
    }
    afterCommit(() => services.notifier.send({ customerId: id, channel, message }));
    const logged = await tools.create({
      model: "notifications",
      data: { customer_id: id, channel, message, tenant_id },
    });
    return { notification: logged.values.id, channel };
  },
});
