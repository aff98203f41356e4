import type { Options } from "./options.ts";

export const TENANT = 3;
export const PAGE_SIZE = 50;
export const DEPTH = 50_000;
export const ORDERS = 1_000_000;
const TENANTS = 10;
const CUSTOMERS = 100_000;
/** A prime, so that successive requests land on different rows all over the table. */
const STRIDE = 104_729;

export const POLICY = `
version: 1
models:
  customers: { label: name }
roles:
  support:
    # The limit is still counted, but one caller stands in here for many.
    rate_limit: 10000000
    models:
      "*": { scoping: { tenant_id: principal.tenant_id }, fields: { "*": allow } }
      customers: { fields: { ssn: deny } }
      orders: { write_policy: { update: allow, fields: [note] } }
`;

/** The id of one of the tenant's orders. */
export function orderAt(turn: number, orders: number): number {
  return ((turn * STRIDE) % (orders / TENANTS)) * TENANTS + TENANT;
}

export function workloadSql(engine: Options["engine"], orders: number): string {
  const isSqlite = engine === "sqlite";
  const numbers = (count: number): string =>
    isSqlite
      ? `(with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < ${count}) select n from numbers)`
      : `generate_series(1, ${count}) as n`;
  const time = isSqlite ? "datetime(1600000000 + n * 10, 'unixepoch')" : "to_timestamp(1600000000 + n * 10)";
  const instant = isSqlite ? "timestamp" : "timestamptz";
  // PostgreSQL checks a key that is added afterwards far sooner, and SQLite can't add one.
  const reference = "foreign key (customer_id) references customers (id)";
  return `
    create table customers (
      id integer primary key, tenant_id integer not null, name text not null, email text, ssn text, created_at ${instant} not null
    );
    create table orders (
      id integer primary key, tenant_id integer not null, customer_id integer not null, status text not null,
      total numeric(10, 2) not null, note text, created_at ${instant} not null ${isSqlite ? `, ${reference}` : ""}
    );
    insert into customers
      select n, n % ${TENANTS}, 'Customer ' || n, 'customer' || n || '@example.com', '900-00-' || (1000 + n % 9000), ${time}
      from ${numbers(CUSTOMERS)};
    insert into orders
      select n, n % ${TENANTS}, 1 + (n % ${CUSTOMERS} * 7911 + ${CUSTOMERS - 1}) % ${CUSTOMERS}, 'paid', (n % 50000) / 100.0, null, ${time}
      from ${numbers(orders)};
    ${isSqlite ? "" : `alter table orders add ${reference};`}
    create index orders_newest on orders (tenant_id, created_at desc, id desc);
    create index orders_by_customer on orders (customer_id);
    create table floor_audit (${isSqlite ? "id integer" : "id bigserial"} primary key, tenant_id integer, order_id integer, change text, at text);
    analyze;`;
}

/** A small shop among this many tables in all. */
export function catalogueSql(engine: Options["engine"], tables: number): string {
  const others = Array.from(
    { length: tables - 3 },
    (_, at) => `create table extra_${at} (
      id integer primary key, tenant_id integer not null, name text not null, amount numeric(10, 2), note text,
      created_at timestamp, parent_id integer ${at > 0 ? `references extra_${at - 1} (id)` : ""}
    );`,
  );
  return workloadSql(engine, 1000) + others.join("\n");
}
