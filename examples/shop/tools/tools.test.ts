import { readFileSync } from "node:fs";
import { createTestToolset, type TestToolset } from "louver";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import config from "../louver.config.ts";

const read = (name) => readFileSync(new URL(`../${name}`, import.meta.url), "utf8");
const alder = (rows) => rows.map((row) => ({ tenant_id: "alder", ...row }));
const product = (id, price) => ({ id, name: `Product ${id}`, sku: `P-${id}`, category: "packs", price });
const item = (order_id, product_id, quantity) => ({ order_id, product_id, quantity, unit_price: "10.10" });

function order(id, status, payment_status, placed_at = "2024-06-01T12:00:00Z") {
  return { id, customer_id: 1, status, payment_status, placed_at };
}

// Each test has rows of its own, so they share one database.
const seed = {
  tenants: [
    { id: "alder", name: "Alder" },
    { id: "birch", name: "Birch" },
  ],
  customers: alder([
    { id: 1, first_name: "Ada", last_name: "Ames", email: "ada@example.com" },
    { id: 2, first_name: "Bo", last_name: "Best", email: "bo@example.com", tenant_id: "birch" },
  ]),
  products: alder([1, 2, 3, 4, 5].map((id) => product(id, "100.00"))),
  stock: alder([1, 2].map((id) => ({ id, product_id: id, warehouse: "east", quantity: 5 }))),
  orders: alder([
    order(1, "confirmed", "paid"),
    order(2, "confirmed", "unpaid"),
    order(3, "shipped", "paid", "2025-01-31T23:59:59Z"),
    order(4, "delivered", "paid", "2025-01-06T00:00:00Z"),
    order(5, "delivered", "paid", "2025-02-01T00:00:00Z"),
    order(6, "cancelled", "refunded", "2025-01-10T00:00:00Z"),
    order(7, "draft", "unpaid", "2025-01-10T00:00:00Z"),
    { ...order(8, "confirmed", "paid", "2025-01-10T00:00:00Z"), customer_id: 2, tenant_id: "birch" },
    order(9, "confirmed", "paid"),
    order(10, "confirmed", "paid"),
    order(11, "confirmed", "paid"),
  ]),
  order_items: alder([
    ...[1, 3, 4, 5, 6, 7].map((id) => item(id, 1, 2)),
    ...[item(9, 1, 2), item(9, 2, 1)],
    ...[item(10, 1, 1), item(10, 2, 6)],
    item(11, 1, 1),
  ]),
  shipments: alder([{ order_id: 3, carrier: "post", tracking_number: "TAKEN-1" }]),
};

let shop: TestToolset;
const sent = [];
const notifier = {
  async send(notice) {
    // A read would wait for ever if the tool's transaction were still open.
    sent.push({ ...notice, logged: (await shop.sql("select id from notifications")).length });
  },
};

const as = (role, tenant_id = "alder") => shop.as({ user_id: `${role}@example.com`, roles: [role], tenant_id });
const stateOf = async (id) => (await shop.sql(`select status, payment_status from orders where id = ${id}`))[0];

beforeAll(async () => {
  const files = { schema: read("schema.sql"), policy: read("policy.yaml") };
  shop = await createTestToolset({ ...config, ...files, seed, services: { notifier } });
});
afterAll(() => shop.close());

it.each([
  ["support", ["cancel_order", "notify_customer"]],
  ["lead", ["cancel_order", "fulfil_order", "order_analytics", "notify_customer"]],
  ["finance", ["order_analytics", "change_price"]],
  ["agent", []],
])("offers %s its own tools", async (role, names) => {
  expect((await as(role).list()).filter((tool) => !tool.built_in).map((tool) => tool.name)).toEqual(names);
});

describe("cancel_order", () => {
  const cancel = (id, role = "support") => as(role).call("cancel_order", { id, reason: "Asked by phone" });

  it("refunds a paid order, and records the change with its reason", async () => {
    expect((await cancel(1)).data).toEqual({ order: "SO-10001", status: "cancelled", refunded: "20.20" });
    expect(await stateOf(1)).toEqual({ status: "cancelled", payment_status: "refunded" });
    expect(await shop.audit({ model: "orders", action: "update" })).toMatchObject([
      { user_id: "support@example.com", reason: "Asked by phone", record_keys: ["1"], success: true },
    ]);
  });

  it("refunds nothing that was not paid", async () => {
    expect((await cancel(2)).data.refunded).toBe("0.00");
    expect(await stateOf(2)).toEqual({ status: "cancelled", payment_status: "unpaid" });
  });

  it.each([
    ["a shipped order", 3, "support", { message: expect.stringContaining("already shipped") }],
    ["a delivered order", 4, "support", { message: expect.stringContaining("already shipped") }],
    ["a cancelled order", 6, "support", { message: "This order is already cancelled." }],
    ["the other shop's order", 8, "support", { code: "NOT_FOUND" }],
    ["a role without the tool", 9, "finance", { code: "FORBIDDEN" }],
  ])("refuses %s", async (_name, id, role, error) => {
    const before = await stateOf(id);
    expect(await cancel(id, role)).toMatchObject({ success: false, error });
    expect(await stateOf(id)).toEqual(before);
  });
});

describe("fulfil_order", () => {
  const fulfil = (id, tracking_number) =>
    as("lead").call("fulfil_order", { id, warehouse: "east", carrier: "post", tracking_number });
  const state = async (id) => ({
    stock: (await shop.sql("select quantity from stock order by id")).map((row) => row.quantity),
    shipments: await shop.sql(`select tracking_number from shipments where order_id = ${id}`),
    status: (await stateOf(id)).status,
  });

  it("takes the stock, adds a shipment and marks the order shipped, once", async () => {
    expect((await fulfil(9, "TRK-0009")).error).toBeNull();
    expect((await fulfil(9, "TRK-0099")).error.message).toBe("Only a confirmed order can be fulfilled.");
    expect(await state(9)).toEqual({ stock: [3, 4], shipments: [{ tracking_number: "TRK-0009" }], status: "shipped" });
  });

  it.each([
    ["its second item is short", 10, "TRK-0010", "warehouse"],
    ["its shipment is refused", 11, "TAKEN-1", "tracking_number"],
  ])("puts the stock back when %s", async (_name, id, trackingNumber, field) => {
    const before = await state(id);
    const { error, audit_id } = await fulfil(id, trackingNumber);
    expect(error.details.fields).toHaveProperty(field);
    expect(await state(id)).toEqual(before);
    const { request_id } = (await shop.audit()).find((record) => record.id === audit_id);
    expect(await shop.audit({ request_id, action: "update" })).toMatchObject([{ model: "stock", success: false }]);
  });
});

describe("order_analytics", () => {
  const figures = async (args, caller = as("finance")) =>
    (await caller.call("order_analytics", { from: "2025-01-01", ...args })).data.rows;

  it("adds up one shop's orders by month, less drafts and cancellations", async () => {
    expect(await figures({})).toEqual([
      { period: "2025-01-01", orders: 2, revenue: "40.40", discounts: "0.00" },
      { period: "2025-02-01", orders: 1, revenue: "20.20", discounts: "0.00" },
    ]);
  });

  it.each([
    [
      { period: "day", to: "2025-01-31" },
      { "2025-01-06": 1, "2025-01-31": 1 },
    ],
    [{ period: "week" }, { "2025-01-06": 1, "2025-01-27": 2 }],
    [{ period: "year" }, { "2025-01-01": 3 }],
  ])("counts %j", async (args, counts) => {
    expect(Object.fromEntries((await figures(args)).map((row) => [row.period, row.orders]))).toEqual(counts);
  });

  it("counts both shops for an analyst", async () => {
    expect(await figures({ period: "year" }, as("analyst", null))).toMatchObject([{ orders: 4 }]);
  });
});

describe("change_price", () => {
  const change = (id, price) => as("finance").call("change_price", { id, price, reason: "New season" });
  const priceOf = async (id) => (await shop.sql(`select price from products where id = ${id}`))[0].price;

  it("makes a change of exactly 50% at once", async () => {
    expect((await change(3, "150")).data).toEqual({ product: "Product 3", old_price: "100.00", new_price: "150.00" });
    expect(await priceOf(3)).toBe(150);
  });

  it("holds a larger rise until someone else approves it", async () => {
    const { approval } = (await change(4, "150.01")).data;
    expect([approval.batch.why, await priceOf(4)]).toEqual(["The price changes by more than 50%.", 100]);
    await expect(as("finance").approve(approval.id)).rejects.toMatchObject({ code: "FORBIDDEN" });
    expect((await as("lead").approve(approval.id)).status).toBe("approved");
    expect(await priceOf(4)).toBe(150.01);
  });

  it("drops a larger cut that is rejected", async () => {
    const { approval } = (await change(5, "49.99")).data;
    expect([(await as("admin", null).reject(approval.id)).status, await priceOf(5)]).toEqual(["rejected", 100]);
  });

  it.each(["0.00", "-5", "1.999", "100"])("refuses the price %s", async (price) => {
    expect((await change(5, price)).error.details.fields).toHaveProperty("price");
  });
});

describe("notify_customer", () => {
  const notify = (args, caller = as("support")) => caller.call("notify_customer", { id: 1, message: "Hello", ...args });
  const log = () => shop.sql("select customer_id, message, created_by, tenant_id from notifications");

  it("sends nothing when it is refused, or its log row is", async () => {
    expect((await notify({ channel: "sms" })).error.message).toBe("This customer has no phone number.");
    expect((await notify({ id: 2 })).error.code).toBe("NOT_FOUND");
    await shop.sql("create trigger no_log before insert on notifications begin select raise(abort, 'No'); end");
    expect((await notify({})).success).toBe(false);
    await shop.sql("drop trigger no_log");
    expect([sent, await log()]).toEqual([[], []]);
  });

  it("sends once its log row has committed", async () => {
    await notify({});
    await notify({ id: 2 }, as("admin", null));
    expect(sent).toEqual([
      { customerId: 1, channel: "email", message: "Hello", logged: 1 },
      { customerId: 2, channel: "email", message: "Hello", logged: 2 },
    ]);
    expect(await log()).toEqual([
      { customer_id: 1, message: "Hello", created_by: "support@example.com", tenant_id: "alder" },
      { customer_id: 2, message: "Hello", created_by: "admin@example.com", tenant_id: "birch" },
    ]);
  });
});
