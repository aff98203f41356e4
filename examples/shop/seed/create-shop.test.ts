import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { afterAll, expect, it } from "vitest";
import { createShop } from "./create-shop.ts";

const NOW = "2025-06-15T12:00:00Z";
const directory = mkdtempSync(join(tmpdir(), "louver-shop-"));

function openNewShop(name) {
  createShop(join(directory, name), Date.parse(NOW));
  return new Sqlite(join(directory, name));
}

const shop = openNewShop("shop.db");
const count = (from) => shop.prepare(`SELECT count(*) FROM ${from}`).pluck().get();
const ORDERS_THAT_DO_NOT_ADD_UP = `orders WHERE total <> round(shipping_fee - discount +
  (SELECT total(quantity * unit_price) FROM order_items WHERE order_id = orders.id), 2)`;

afterAll(() => {
  shop.close();
  rmSync(directory, { recursive: true });
});

it("makes the same shop from the same moment", () => {
  const twin = openNewShop("twin.db");
  expect(twin.serialize().equals(shop.serialize())).toBe(true);
  twin.close();
});

it("gives both tenants customers, and orders in every state", () => {
  for (const tenant of ["alder", "birch"]) {
    expect(count(`customers WHERE tenant_id = '${tenant}'`)).toBeGreaterThan(200);
    expect(count(`(SELECT DISTINCT status FROM orders WHERE tenant_id = '${tenant}')`)).toBe(5);
  }
});

it("uses only emails, phones and SSNs that nobody can hold", () => {
  for (const { email, phone, ssn } of shop.prepare("SELECT * FROM customers").all()) {
    expect(email).toMatch(/^[a-z.\d]+@example\.(com|org|net)$/);
    if (phone) expect(phone).toMatch(/^\+1 \d{3} 555 01\d\d$/);
    if (ssn) expect(ssn).toMatch(/^9\d\d-[1-4]\d-\d{4}$/);
  }
});

it("keeps each order within its tenant, and its dates in order", () => {
  const orders = "orders o JOIN customers c ON c.id = o.customer_id";
  expect(count(`${orders} WHERE o.tenant_id <> c.tenant_id OR placed_at < c.created_at`)).toBe(0);
  expect(count("order_items i JOIN products p ON p.id = product_id WHERE i.tenant_id <> p.tenant_id")).toBe(0);
  expect(count(`orders WHERE placed_at > '${NOW}'`)).toBe(0);
  expect(count(`shipments WHERE shipped_at > '${NOW}' OR delivered_on > '${NOW}'`)).toBe(0);
  expect(count("orders WHERE placed_at > '2025-06-14'")).toBeGreaterThan(0);
});

it("keeps each total equal to its items, also after they change", () => {
  expect(count(ORDERS_THAT_DO_NOT_ADD_UP)).toBe(0);
  shop.exec(
    `BEGIN; UPDATE order_items SET quantity = 7 WHERE order_id = 1; DELETE FROM order_items WHERE order_id = 2`,
  );
  expect(count(ORDERS_THAT_DO_NOT_ADD_UP)).toBe(0);
  shop.exec("ROLLBACK");
});
