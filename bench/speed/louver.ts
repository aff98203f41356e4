import { signInThrough } from "../../e2e/support/sign-in.ts";
import { isJsonObject } from "../../lib/views/json.ts";
import type { RecordPage, RecordRow } from "../../lib/wire/records.ts";
import { BUILT_COMMAND, mustRun } from "../../test/support/command.ts";
import { freePort } from "../../test/support/postgres.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { Server } from "./server.ts";
import { orderOf, send, type Target } from "./target.ts";
import { DEPTH, orderAt, PAGE_SIZE, POLICY, TENANT } from "./workload.ts";

const EMAIL = "bench@example.com";
const RECORDS = "/api/v1/models/orders/records";
const LONGEST_PAGE = 1000;
const NEWEST_FIRST = JSON.stringify(["created_at", "id"].map((field) => ({ field, direction: "desc" })));
const WITH_CUSTOMER = JSON.stringify([{ relation: "customer", select: ["name"] }]);

/** The production build with its defaults: every request is signed in, decided by the policy, audited and logged. */
export async function startLouver(databaseUrl: string, orders: number): Promise<Target> {
  const folder = projectFolder(databaseUrl, POLICY);
  process.once("exit", folder.remove);
  const cwd = folder.path;
  const password = crypto.randomUUID();
  await mustRun(["user", "add", EMAIL, "--role", "support", "--tenant", String(TENANT), "--password-stdin"], {
    cwd,
    stdin: password,
  });
  const headers = { Authorization: `Bearer ${(await mustRun(["token", "create", EMAIL], { cwd })).trim()}` };
  const port = await freePort();
  const args = [BUILT_COMMAND, "serve", "--port", String(port)];
  const server = new Server({ program: process.execPath, args, cwd, env: {}, port, readyPath: "/api/health" });
  await server.start();

  const pageAt = (cursor: string | null, query: Record<string, string>): string =>
    `${RECORDS}?${new URLSearchParams({ order: NEWEST_FIRST, ...query, ...(cursor && { cursor }) })}`;
  // Cursors are opaque, so the only way to a deep page is through the others.
  let deepCursor: string | null = null;
  for (let depth = 0; depth < DEPTH && orders > DEPTH; depth += LONGEST_PAGE) {
    const path = pageAt(deepCursor, { limit: String(LONGEST_PAGE), select: '["id"]' });
    deepCursor = (await send<RecordPage>(server.url, headers, { path })).next_cursor;
  }
  const [first = "", deep = ""] = [null, deepCursor].map((cursor) =>
    pageAt(cursor, { limit: String(PAGE_SIZE), include: WITH_CUSTOMER }),
  );
  return {
    name: "Louver",
    server,
    headers,
    calls: {
      list: () => ({ path: first }),
      deep: () => ({ path: deep }),
      record: (turn) => ({ path: `${RECORDS}/${orderAt(turn, orders)}` }),
      save: (turn) => ({
        method: "PATCH",
        path: `${RECORDS}/${orderAt(turn, orders)}`,
        body: JSON.stringify({ data: { note: `Note ${turn}` } }),
      }),
    },
    ordersIn: (reply) =>
      ((reply as Partial<RecordPage>).rows ?? [reply as RecordRow]).map(({ values }) =>
        orderOf(values, isJsonObject(values.customer) && values.customer.name),
      ),
    console: {
      signIn: (page) => signInThrough(page, server.url, "sign-in/email", { email: EMAIL, password }),
      listPath: "/models/orders",
      firstRow: "tbody a[href^='/models/orders/']",
    },
  };
}
