import { expectTypeOf } from "vitest";
import { z } from "zod";
import { applyPatch, diff, type Patch, partial, update } from "./index.ts";

const Order = z.object({
  count: z.number(),
  state: z.enum(["new", "paid"]).default("new"),
  note: z.string().optional(),
  at: z.date(),
  address: z.object({ city: z.string() }).nullable(),
  tags: z.array(z.string()),
  lines: z.array(z.object({ sku: z.string(), quantity: z.number() })),
  prices: z.record(z.string(), z.number()),
  point: z.tuple([z.number(), z.string()]),
  get parent(): z.ZodOptional<typeof Order> {
    return Order.optional();
  },
});
type Order = z.output<typeof Order>;
declare const order: Order;
declare const unparsed: z.input<typeof Order>;

expectTypeOf(applyPatch(Order, order, { count: { $increment: 1 }, note: { $unset: true } })).toEqualTypeOf<Order>();
expectTypeOf(applyPatch(Order, unparsed, {})).toEqualTypeOf<z.input<typeof Order>>();
expectTypeOf(diff(order, order)).toEqualTypeOf<Patch<Order>>();
applyPatch(Order, order, diff(order, order));
applyPatch(Order, order, { prices: { eur: { $unset: true } }, parent: { tags: { $append: ["a"] } }, address: null });
applyPatch(Order, order, partial(Order.omit({ lines: true, parent: true })).parse({}));
// @ts-expect-error No such field.
applyPatch(Order, order, { cuont: 1 });
// @ts-expect-error Not nullable.
applyPatch(Order, order, { count: null });
// @ts-expect-error Required.
applyPatch(Order, order, { count: { $unset: true } });
// @ts-expect-error Not a list.
applyPatch(Order, order, { note: { $append: ["a"] } });
// @ts-expect-error A list is replaced, so its items are whole.
applyPatch(Order, order, { lines: [{ sku: "a" }] });

const chain = update(Order, order);
const changed = chain
  .set("state", "paid")
  .setPath("parent.parent.lines.0.quantity", 2)
  .setPath(["prices", "a.b"], 2)
  .setPath("point.1", "a")
  .append("tags", "a")
  .extend("parent.lines", [{ sku: "a", quantity: 1 }])
  .remove("tags", "a")
  .remove("prices.eur")
  .remove("note")
  .mergeItems("prices", { eur: 1 })
  .mergeItems("lines", [{ sku: "a" }], { by: "sku" });
expectTypeOf(changed.apply()).toEqualTypeOf<Order>();
expectTypeOf(changed.toPatch()).toEqualTypeOf<Patch<Order>>();
// @ts-expect-error No such field.
chain.set("cuont", 1);
// @ts-expect-error Wrong value.
chain.set("state", "lost");
// @ts-expect-error No such path.
chain.setPath("address.town", "a");
// @ts-expect-error A date has no fields.
chain.setPath("at.getTime", () => 1);
// @ts-expect-error Wrong value.
chain.setPath("lines.0.quantity", "2");
// @ts-expect-error Past the tuple's end.
chain.setPath("point.2", 1);
// @ts-expect-error Not a list.
chain.append("note", "a");
// @ts-expect-error A tuple can't grow.
chain.append("point", 1);
// @ts-expect-error Not a list.
chain.extend("count", []);
// @ts-expect-error Wrong item.
chain.append("tags", 1);
// @ts-expect-error Required.
chain.remove("count");
// @ts-expect-error Wrong entry.
chain.mergeItems("prices", { eur: "1" });
// @ts-expect-error No such field to match by.
chain.mergeItems("lines", [], { by: "id" });
