import { expect, test } from "vitest";
import { z } from "zod";
import { dummy } from "./dummy.ts";

const Order = z.object({
  lines: z.array(z.object({ sku: z.string() })).max(8),
  prices: z.record(z.string(), z.number()),
  payment: z.union([z.object({ card: z.string() }), z.object({ iban: z.string() }), z.null()]),
});

test("fixed values shape lists, records and unions under every seed", () => {
  for (let seed = 0; seed < 20; seed++) {
    const order = dummy(Order, { seed, values: { "lines.5.sku": "TEA", "prices.eur": 3, "payment.iban": "DE00" } });
    expect([order.lines[5]?.sku, order.prices, order.payment]).toEqual(["TEA", { eur: 3 }, { iban: "DE00" }]);
  }
});

test("a fixed value that the model has no room for names the fault", () => {
  expect(() => dummy(Order, { values: { "lines.8.sku": "TEA" } })).toThrow(/"lines".*<=8/);
  expect(() => dummy(Order, { values: { "payment.cash": 1 } })).toThrow(/"payment.cash".*no such field/);
});

test("a misspelt option and a model that is no schema are refused", () => {
  expect(() => dummy(Order, { sead: 1 } as never)).toThrow('Unknown option "sead"');
  expect(() => dummy({} as never)).toThrow("takes a Zod schema");
});
