// What the shop adds in code. Values are as the API gives them: decimals, dates and times are text.
import { defineConfig, type JsonObject, jsonLinesStore, type ValidatorResult } from "louver";
import { readOnly, writeOnly } from "louver/views";
import { z } from "zod";
import { cancelOrder } from "./tools/cancel-order.ts";
import { cents } from "./tools/cents.ts";
import { changePrice } from "./tools/change-price.ts";
import { fulfilOrder } from "./tools/fulfil-order.ts";
import { printingNotifier } from "./tools/notifier.ts";
import { notifyCustomer } from "./tools/notify-customer.ts";
import { orderAnalytics } from "./tools/order-analytics.ts";

const DropOff = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("door"), needs_signature: z.boolean() }),
  z.object({ kind: z.literal("locker"), locker_number: z.int().min(1).max(999) }),
  z.object({ kind: z.literal("neighbor"), neighbor_name: z.string().min(1).max(80) }),
]);

const Address = z.object({
  street: z.string().min(1).max(120),
  city: z.string().min(1).max(60),
  state: z.string().regex(/^[A-Z]{2}$/, "Use two capital letters, such as OR."),
  postal_code: z.string().regex(/^\d{5}$/, "Use five digits."),
  country: z.enum(["US"]),
  verified_on: readOnly(z.iso.date().optional()).describe("When the carrier last confirmed the address."),
  delivery: z.object({
    instructions: z.string().max(200).nullable(),
    gate_code: writeOnly(z.string().max(8).optional()).describe("It can be set, and never read back."),
  }),
  drop_off: DropOff,
  recipients: z
    .array(z.object({ name: z.string().min(1).max(80), can_sign: z.boolean() }))
    .max(5)
    .describe("Who else may take a parcel, in the order to ask for them."),
});

const Shipment = z
  .object({
    tracking_number: z.string().min(6, "A tracking number has at least six characters.").nullish(),
    status: z.enum(["in_transit", "delivered", "returned"]).optional(),
    delivered_on: z.iso.date().nullish(),
  })
  .refine(({ status, delivered_on }) => status !== "delivered" || Boolean(delivered_on), {
    path: ["delivered_on"],
    error: "A delivered shipment needs its day of delivery.",
  });

function discountFitsOrder({ discount, subtotal }: JsonObject): ValidatorResult {
  return cents(discount) > cents(subtotal) ? { discount: "A discount can't be more than the subtotal." } : undefined;
}

export default defineConfig({
  // policy.yaml says which role may run which.
  tools: [cancelOrder, fulfilOrder, orderAnalytics, changePrice, notifyCustomer],
  services: { notifier: printingNotifier },
  // A second copy of the audit log, in files. Choose it under Store on the audit page.
  auditStores: [jsonLinesStore({ name: "files", directory: "audit-log", keepFiles: 30, retentionDays: 90 })],
  models: {
    customers: {
      columns: { address: Address },
      computed: {
        full_name: {
          reads: ["first_name", "last_name"],
          schema: z.string(),
          compute: ({ first_name, last_name }) => `${first_name} ${last_name}`,
        },
        // Support and analysts can't read birth dates, so policy.yaml grants them this field by name.
        birth_decade: {
          reads: ["date_of_birth"],
          schema: z.string().nullable(),
          compute: ({ date_of_birth }) => (typeof date_of_birth === "string" ? `${date_of_birth.slice(0, 3)}0s` : null),
        },
      },
    },
    products: {
      computed: {
        // It would give the cost away, so support, which can't read the cost, does not get it.
        margin_percent: {
          label: "Margin (%)",
          reads: ["price", "cost"],
          schema: z.int().nullable(),
          compute: ({ price, cost }) => (cost === null ? null : Math.round(100 - (100 * cents(cost)) / cents(price))),
        },
      },
    },
    orders: {
      validators: [discountFitsOrder],
      views: {
        books: {
          includeFields: ["number", "payment_status", "subtotal", "shipping_fee", "discount", "total"],
          includeRelations: { customer: "list" },
        },
      },
    },
    shipments: { schema: Shipment },
  },
});
