import { mustRun, startCommand } from "../../test/support/command.ts";
import { createTestDatabase, type Engine } from "../../test/support/databases.ts";
import { projectFolder } from "../../test/support/project-folder.ts";

export interface OrdersProject {
  /** The order ids in the caller's scope are the even ones up to this. */
  orders: number;
  recordsUrl: string;
  token: string;
  stop(): Promise<void>;
}

const EMAIL = "bench@example.com";

const POLICY = `
version: 1
models:
  customers: { label: name }
roles:
  support:
    models:
      "*":
        scoping: { tenant_id: principal.tenant_id }
        fields: { "*": allow, contact_email: mask }
        write_policy: { update: allow }
`;

export function ordersDdl(engine: Engine, orders: number): string {
  const customers = orders / 10;
  const numbers = (count: number): string =>
    `WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${count})`;
  const placedAt =
    engine === "sqlite" ? "datetime(1700000000 + n * 30, 'unixepoch')" : "to_timestamp(1700000000 + n * 30)";
  return `
    CREATE TABLE customers (id integer PRIMARY KEY, tenant_id integer NOT NULL, name text NOT NULL);
    CREATE TABLE orders (
      id integer PRIMARY KEY, tenant_id integer NOT NULL, customer_id integer NOT NULL REFERENCES customers (id),
      status text NOT NULL, total numeric(10, 2) NOT NULL, contact_email text, note text, placed_at timestamp NOT NULL
    );
    ${numbers(customers)} INSERT INTO customers SELECT n, n % 2, 'Customer ' || n FROM numbers;
    ${numbers(orders)} INSERT INTO orders
      SELECT n, n % 2, 1 + (n * 997 - 1) % ${customers}, 'paid', (n % 50000) / 100.0, 'buyer' || n || '@example.com',
             NULL, ${placedAt}
      FROM numbers;
    CREATE INDEX orders_by_tenant ON orders (tenant_id, id);
    CREATE INDEX orders_by_customer ON orders (customer_id);
    ANALYZE;`;
}

/** A production server over that many orders of two tenants, and a token for one tenant's support role. */
export async function startOrdersProject(engine: Engine, orders: number): Promise<OrdersProject> {
  const database = await createTestDatabase(engine, ordersDdl(engine, orders));
  const folder = projectFolder(database.url, POLICY);
  const cwd = folder.path;
  const addUser = ["user", "add", EMAIL, "--role", "support", "--tenant", "0", "--password-stdin"];
  await mustRun(addUser, { cwd, stdin: crypto.randomUUID() });
  const token = (await mustRun(["token", "create", EMAIL], { cwd })).trim();
  const server = await startCommand(["serve", "--port", "0"], { cwd });
  return {
    orders,
    recordsUrl: `${server.url}/api/v1/models/orders/records`,
    token,
    async stop() {
      await server.stop();
      await database.drop();
      folder.remove();
    },
  };
}
