// The project whose audit log is measured. It is the same at every size: only its past is longer.
import { createContext, type RunContext, type Services } from "../../lib/operations/context.ts";

export const TENANTS = 20;
export const PEOPLE = 200;
export const ROWS = { customers: 20_000, orders: 100_000 };
export const AUDITOR = "auditor@example.com";

export const POLICY = `
version: 1
models:
  customers: { label: name }
roles:
  support:
    console: [audit]
    models:
      "*":
        scoping: { tenant_id: principal.tenant_id }
        fields: { "*": allow, email: mask }
        write_policy: { update: allow }
  lead:
    extends: support
  auditor:
    console: [audit]
    models:
      "*": { fields: { "*": allow, email: mask } }
`;

const numbers = (count: number): string =>
  `WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${count})`;

/** A row's tenant is its id modulo `TENANTS`. */
export const DDL = `
  CREATE TABLE customers (id integer PRIMARY KEY, tenant_id integer NOT NULL, name text NOT NULL, email text, note text);
  CREATE TABLE orders (
    id integer PRIMARY KEY, tenant_id integer NOT NULL, customer_id integer NOT NULL REFERENCES customers (id),
    status text NOT NULL, total numeric(10, 2) NOT NULL, email text, note text
  );
  ${numbers(ROWS.customers)} INSERT INTO customers
    SELECT n, n % ${TENANTS}, 'Customer ' || n, 'customer' || n || '@example.com', NULL FROM numbers;
  ${numbers(ROWS.orders)} INSERT INTO orders
    SELECT n, n % ${TENANTS}, 1 + (n - 1) % ${ROWS.customers}, 'paid', (n % 50000) / 100.0,
           'buyer' || n || '@example.com', NULL
    FROM numbers;`;

export function actAs(services: Services, role: string, tenant: string | null = null): RunContext {
  const email = `${role}@example.com`;
  return createContext(services, { user_id: email, email, tenant_id: tenant, roles: [role], metadata: {} });
}
