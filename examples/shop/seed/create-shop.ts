import { readFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { makeCustomers } from "./customers.ts";
import { makeNotifications } from "./notifications.ts";
import { makeOrders } from "./orders.ts";
import { makeProducts, makeStock, TENANTS } from "./products.ts";
import { Random } from "./random.ts";
import type { Row } from "./rows.ts";

const SEED = 20_240_310;

/** Makes the shop's tables in a new SQLite file, and fills them with a year of trade that ends at `now`. */
export function createShop(file: string, now: number = Date.now()): void {
  const database = new Sqlite(file);
  try {
    database.transaction(() => {
      database.exec(readFileSync(new URL("../schema.sql", import.meta.url), "utf8"));
      for (const [table, rows] of Object.entries(makeRows(now))) insert(database, table, rows);
    })();
  } finally {
    database.close();
  }
}

/** The rows of each table, with a table before those that refer to it. */
function makeRows(now: number): Record<string, Row[]> {
  const random = new Random(SEED);
  const customers = makeCustomers(random, now);
  const products = makeProducts(random);
  const orders = makeOrders(random, customers, products, now);
  return {
    tenants: TENANTS,
    customers: customers.map((customer) => customer.row),
    products: products.map((product) => product.row),
    stock: makeStock(random, products, now),
    orders: orders.map((order) => order.row),
    order_items: orders.flatMap((order) => order.items),
    shipments: orders.flatMap((order) => order.shipments),
    notifications: makeNotifications(orders),
  };
}

function insert(database: Sqlite.Database, table: string, rows: Row[]): void {
  const columns = Object.keys(rows[0] ?? {});
  const parameters = columns.map((column) => `@${column}`);
  const statement = database.prepare(`INSERT INTO ${table} (${columns.join()}) VALUES (${parameters.join()})`);
  for (const row of rows) statement.run(row);
}
