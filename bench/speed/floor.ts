import { fileURLToPath } from "node:url";
import { freePort } from "../../test/support/postgres.ts";
import { Server } from "./server.ts";
import { orderOf, send, type Target } from "./target.ts";
import { DEPTH, ORDERS, orderAt, PAGE_SIZE, TENANT } from "./workload.ts";

const PROGRAM = fileURLToPath(new URL("floor-server.mjs", import.meta.url));

export async function startFloor(databaseUrl: string): Promise<Target> {
  const port = await freePort();
  const args = [PROGRAM, databaseUrl, ...[port, TENANT, PAGE_SIZE].map(String)];
  const server = new Server({ program: process.execPath, args, env: {}, port, readyPath: "/record/0" });
  await server.start();
  const [last] = await send<{ created_at: string; id: number }[]>(server.url, {}, { path: `/row/${DEPTH - 1}` });
  const deep = `/page/${encodeURIComponent(last?.created_at ?? "")}/${last?.id}`;
  return {
    name: "Floor",
    server,
    headers: {},
    calls: {
      list: () => ({ path: "/page" }),
      deep: () => ({ path: deep }),
      record: (turn) => ({ path: `/record/${orderAt(turn, ORDERS)}` }),
      save: (turn) => ({
        method: "PATCH",
        path: `/record/${orderAt(turn, ORDERS)}`,
        body: JSON.stringify({ note: `Note ${turn}` }),
      }),
    },
    ordersIn: (reply) => (reply as Record<string, unknown>[]).map((row) => orderOf(row, row.customer)),
  };
}
