import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { listen } from "../../lib/server/listen.ts";
import { isJsonObject } from "../../lib/views/json.ts";
import { freePort } from "../../test/support/postgres.ts";
import { installDirectus } from "./install-directus.ts";
import { Server } from "./server.ts";
import { orderOf, send, type Target } from "./target.ts";
import { DEPTH, ORDERS, orderAt, PAGE_SIZE, TENANT } from "./workload.ts";

/** Unlike its usual entry point, this one makes no update check. */
const ENTRY = "node_modules/@directus/api/dist/cli/run.js";
const USER = { email: "bench@example.com", password: crypto.randomUUID(), token: crypto.randomUUID() };
const ADMIN_TOKEN = crypto.randomUUID();
const LIST = `/items/orders?fields=*,customer_id.id,customer_id.name&sort=-created_at,-id&limit=${PAGE_SIZE}`;

type Item = Record<string, unknown>;

export async function startDirectus(databaseUrl: string): Promise<Target> {
  const { folder, node } = installDirectus();
  const port = await freePort();
  const env = settings(databaseUrl, port, await startStub());
  await promisify(execFile)(node, [ENTRY, "bootstrap"], { cwd: folder, env: env as NodeJS.ProcessEnv });
  const server = new Server({
    program: node,
    args: [ENTRY, "start"],
    cwd: folder,
    env,
    port,
    readyPath: "/server/ping",
  });
  await server.start();
  await addSupportRole(server.url);
  return {
    name: "Directus",
    server,
    headers: { Authorization: `Bearer ${USER.token}` },
    calls: {
      list: () => ({ path: LIST }),
      // Its own pages use an offset too.
      deep: () => ({ path: `${LIST}&offset=${DEPTH}` }),
      record: (turn) => ({ path: `/items/orders/${orderAt(turn, ORDERS)}` }),
      save: (turn) => ({
        method: "PATCH",
        path: `/items/orders/${orderAt(turn, ORDERS)}`,
        body: JSON.stringify({ note: `Note ${turn}` }),
      }),
    },
    ordersIn: (reply) =>
      [(reply as { data: Item | Item[] }).data]
        .flat()
        .map((item) => orderOf(item, isJsonObject(item.customer_id) && item.customer_id.name)),
    console: {
      async signIn(page) {
        const data = { email: USER.email, password: USER.password, mode: "session" };
        await page.request.post(`${server.url}/auth/login`, { data, failOnStatusCode: true });
      },
      listPath: "/admin/content/orders",
      firstRow: "tr.table-row",
    },
  };
}

/** Stands in for the services that it would otherwise call over the internet. */
async function startStub(): Promise<string> {
  const { server, url } = await listen("127.0.0.1", 0);
  server.on("request", (_request, response) => response.end("{}")).unref();
  return url;
}

function settings(databaseUrl: string, port: number, stub: string): Record<string, string> {
  return {
    HOST: "127.0.0.1",
    PORT: String(port),
    PUBLIC_URL: `http://127.0.0.1:${port}`,
    SECRET: crypto.randomUUID(),
    DB_CLIENT: "pg",
    DB_CONNECTION_STRING: databaseUrl,
    ADMIN_EMAIL: "admin@example.com",
    ADMIN_PASSWORD: crypto.randomUUID(),
    ADMIN_TOKEN,
    TELEMETRY: "false",
    AI_ENABLED: "false",
    MCP_ENABLED: "false",
    EMAIL_VERIFY_SETUP: "false",
    LOG_LEVEL: "warn",
    NODE_ENV: "production",
    TELEMETRY_URL: stub,
    COMPLIANCE_URL: stub,
    MARKETPLACE_REGISTRY: stub,
  };
}

/** The same rights as Louver's role has. */
async function addSupportRole(url: string): Promise<void> {
  const asAdmin = async (method: string, path: string, body: object): Promise<Item> =>
    (
      await send<{ data: Item }>(
        url,
        { Authorization: `Bearer ${ADMIN_TOKEN}` },
        { method, path, body: JSON.stringify(body) },
      )
    ).data;
  for (const table of ["customers", "orders"]) await asAdmin("PATCH", `/collections/${table}`, { meta: {} });
  const policy = (await asAdmin("POST", "/policies", { name: "Support", app_access: true })).id;
  const role = (await asAdmin("POST", "/roles", { name: "Support", policies: { create: [{ policy }] } })).id;
  const rights = [
    { collection: "customers", action: "read", fields: ["id", "tenant_id", "name", "email", "created_at"] },
    { collection: "orders", action: "read", fields: ["*"] },
    { collection: "orders", action: "update", fields: ["note"] },
  ];
  for (const right of rights)
    await asAdmin("POST", "/permissions", { ...right, policy, permissions: { tenant_id: { _eq: TENANT } } });
  await asAdmin("POST", "/users", { ...USER, role });
}
