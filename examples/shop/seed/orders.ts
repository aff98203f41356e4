import type { Customer } from "./customers.ts";
import type { Product } from "./products.ts";
import type { Random } from "./random.ts";
import { DAY_MS, date, dollars, type Row, timestamp } from "./rows.ts";

export interface Order {
  row: Row;
  items: Row[];
  shipments: Row[];
}

const COUNT = 3000;
const DAYS_OF_ORDERS = 365;
const FREE_SHIPPING_CENTS = 150_00;
const NOTES = ["Gift wrap, please.", "Call before delivery.", "Replaces a damaged parcel.", "Send with no price slip."];

/** Ids rise with the time of ordering, which ends at `now`. */
export function makeOrders(random: Random, customers: Customer[], products: Product[], now: number): Order[] {
  return Array.from({ length: COUNT }, (_, index) => {
    const id = index + 1;
    const placedAt = now - (DAY_MS * DAYS_OF_ORDERS * (COUNT - index - random.fraction())) / COUNT;
    const { id: customerId, tenant } = random.pick(customers.filter((customer) => customer.joinedAt < placedAt));
    const range = products.filter((product) => product.tenant === tenant);
    const basket = new Set(Array.from({ length: random.between(1, 4) }, () => random.pick(range)));
    const lines = [...basket].map((product) => ({ product, quantity: random.pick([1, 1, 1, 1, 2, 2, 3]) }));
    const subtotal = lines.reduce((sum, { product, quantity }) => sum + product.cents * quantity, 0);
    const status = statusAtAge(random, (now - placedAt) / DAY_MS);
    const owner = { order_id: id, tenant_id: tenant };
    return {
      // The schema's triggers add up the subtotal as the items go in.
      row: {
        id,
        customer_id: customerId,
        status,
        payment_status: paymentFor(random, status),
        placed_at: timestamp(placedAt),
        shipping_fee: dollars(subtotal < FREE_SHIPPING_CENTS ? 7_95 : 0),
        discount: dollars(random.chance(0.15) ? Math.round(subtotal / 10) : 0),
        note: random.chance(0.1) ? random.pick(NOTES) : null,
        created_by: "storefront",
        tenant_id: tenant,
      },
      items: lines.map(({ product, quantity }) => ({
        ...owner,
        product_id: product.id,
        quantity,
        unit_price: dollars(product.cents),
      })),
      shipments: ["shipped", "delivered"].includes(status)
        ? [{ ...owner, ...shipment(random, id, status, placedAt) }]
        : [],
    };
  });
}

function statusAtAge(random: Random, days: number): string {
  if (random.chance(0.05)) return "cancelled";
  if (days < 3) return random.chance(0.25) ? "draft" : "confirmed";
  return days < 9 ? "shipped" : "delivered";
}

function paymentFor(random: Random, status: string): string {
  if (status === "draft") return "unpaid";
  if (status === "cancelled") return random.chance(0.6) ? "refunded" : "unpaid";
  return status === "confirmed" && random.chance(0.2) ? "unpaid" : "paid";
}

function shipment(random: Random, orderId: number, orderStatus: string, placedAt: number): Row {
  const shippedAt = placedAt + DAY_MS * (0.5 + 2 * random.fraction());
  const isDelivered = orderStatus === "delivered";
  return {
    tracking_number: `TRK${random.digits(5)}${String(orderId).padStart(5, "0")}`,
    carrier: random.pick(["post", "post", "courier", "courier", "freight"]),
    status: isDelivered ? "delivered" : "in_transit",
    shipped_at: timestamp(shippedAt),
    delivered_on: isDelivered ? date(shippedAt + DAY_MS * random.between(1, 6)) : null,
  };
}
