import type { Order } from "./orders.ts";
import type { Row } from "./rows.ts";

/** Each customer whose parcel is on its way was told so. */
export function makeNotifications(orders: Order[]): Row[] {
  return orders.flatMap(({ row, shipments }) =>
    shipments
      .filter((shipment) => shipment.status === "in_transit")
      .map((shipment) => ({
        customer_id: row.customer_id ?? null,
        channel: "email",
        message: `Your parcel is on its way. Its tracking number is ${shipment.tracking_number}.`,
        created_by: "storefront",
        created_at: shipment.shipped_at ?? null,
        tenant_id: row.tenant_id ?? null,
      })),
  );
}
