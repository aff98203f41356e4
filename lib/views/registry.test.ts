import { expect, test } from "vitest";
import { z } from "zod";
import { createRegistry } from "./registry.ts";

const billing = { Invoice: z.object({}), Address: z.object({}), Status: z.enum(["a"]), rate: 2 };
const shipping = { Address: z.object({}), default: z.lazy(() => z.object({})) };
const registry = createRegistry({ billing, "shop.parcel": shipping, index: { Invoice: billing.Invoice } });

test("collects models, and nothing else", () => {
  expect(registry.entries.map((entry) => entry.qualifiedName)).toEqual([
    "billing.Address",
    "billing.Invoice",
    "index.Invoice",

    "shop.parcel.Address",
    "shop.parcel.default",
  ]);
});

test("looks up by short or qualified name", () => {
  expect(registry.get("Invoice")).toBe(billing.Invoice);
  expect(registry.get("shop.parcel.Address")).toBe(shipping.Address);
  expect(registry.get("parcel")).toBe(shipping.default);
  expect(registry.find("constructor")).toBeUndefined();
  expect(() => registry.get("Nope")).toThrow('No model is named "Nope"');
});

test("reports a name that stands for different models", () => {
  expect(() => registry.get("Address")).toThrow("ambiguous. Use one of: billing.Address, shop.parcel.Address.");
  expect([...registry.ambiguities()]).toEqual([["Address", ["billing.Address", "shop.parcel.Address"]]]);
});

test("reaches a default export whose name another module also uses", () => {
  const order = { default: z.object({}) };
  const shared = createRegistry({ order, other: { order: z.object({}) } });
  expect(() => shared.get("order")).toThrow("order.default, other.order");
  expect(shared.get("order.default")).toBe(order.default);
});

test("refuses a model given in place of a module", () => {
  expect(() => createRegistry({ Invoice: billing.Invoice })).toThrow('"Invoice" is not a module');
});
