// One project with its databases, which the fault tests share. Its SQL runs on every engine.
import { sql } from "kysely";
import { expect, vi } from "vitest";
import { verifyWholeLog } from "../../../lib/operations/audit/verify-audit.ts";
import { settleLeftWrites } from "../../../lib/operations/journal/recover.ts";
import { type RequestHeaders, serve } from "../../support/api.ts";
import { createTestDatabase, type Engine, type TestDatabase } from "../../support/databases.ts";
import { projectFolder } from "../../support/project-folder.ts";
import type { Mode } from "./rounds.ts";

export const ITEMS = "/api/v1/models/items";
const PASSWORD = "a long password for tests";
const DDL = `
  create table items (id int primary key, name text, n integer not null default 0);
  create table parts (id int primary key, item_id int references items (id) on delete cascade);`;
const POLICY = `
version: 1
roles:
  admin:
    console: [audit, approvals]
    tools: ["*"]
    models: { "*": { export: true, fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } } }
  clerk:
    models: { items: { fields: { "*": allow }, write_policy: { update: require_approval } } }
`;

export interface SiteOptions {
  create?(ddl: string): Promise<TestDatabase>;
  /** Gives the URL by which Louver is to reach a database, once its tables are there. */
  reach?(database: TestDatabase, side: "data" | "state"): Promise<string>;
  /** Runs once Louver has closed, and before the databases go. */
  release?(): Promise<void>;
}

export type Site = Awaited<ReturnType<typeof openSite>>;

/** Serves the API from this process. */
export async function openSite(engine: Engine, mode: Mode, options: SiteOptions = {}) {
  const { create = (ddl) => createTestDatabase(engine, ddl), reach = async ({ url }) => url } = options;
  const data = await create(DDL);
  const state = mode === "separate" ? await create("") : data;
  const folder = projectFolder(await reach(data, "data"), POLICY);
  const environment: Record<string, string> = { LOUVER_LOG_LEVEL: process.env.LOUVER_TEST_LOG ?? "silent" };
  if (mode === "separate") environment.LOUVER_STATE_URL = await reach(state, "state");
  const server = await serve(folder.path, environment);
  const { services, accounts } = server.project;
  const stateTable = (name: string) => services.database.dialect.stateTable(name);
  let lastId = 0;

  async function addUser(role: string): Promise<RequestHeaders> {
    const email = `${role}@example.com`;
    await accounts.addUser({ email, roles: [role], password: role === "admin" ? PASSWORD : undefined });
    return { Authorization: `Bearer ${(await accounts.createToken(email)).token}` };
  }
  const newIds = (count: number) => Array.from({ length: count }, () => ++lastId);

  return {
    ...server,
    data,
    state,
    services,
    stateTable,
    newIds,
    command: { cwd: folder.path, env: environment },
    admin: await addUser("admin"),
    clerk: await addUser("clerk"),
    async addItems(count: number): Promise<number[]> {
      const ids = newIds(count);
      await data.run(`insert into items (id) values ${ids.map((id) => `(${id})`)}`);
      return ids;
    },
    counts: async (ids: number[]) =>
      (await data.run(`select n from items where id in (${ids}) order by id`)).map(({ n }) => n),
    /** The records of the requests that were sent with this trace id, as "update ok" or "update UNAVAILABLE", sorted. */
    async recordsOf(traceId: string): Promise<string[]> {
      const log = sql.table(stateTable("audit"));
      const { rows } = await services.database.execute(
        sql`select action, error from ${log} where trace_id = ${traceId}`,
      );
      return rows.map(({ action, error }) => `${action} ${error ? JSON.parse(String(error)).code : "ok"}`).sort();
    },
    /** Does what a server's background does, until the journal is empty. */
    async settle(): Promise<void> {
      const left = () => settleLeftWrites(services).then(() => services.audit.journal.unsettled(services.database));
      await vi.waitFor(async () => expect(await left()).toEqual([]), { timeout: 30_000 });
    },
    async signIn(): Promise<RequestHeaders> {
      const credentials = { email: "admin@example.com", password: PASSWORD };
      const { headers } = await server.send("POST /api/auth/sign-in/email", {}, credentials);
      return { Cookie: (headers["set-cookie"] ?? []).map((cookie) => cookie.split(";")[0]).join("; ") };
    },
    async expectIntactLog(): Promise<void> {
      expect(await verifyWholeLog(services)).toMatchObject({ progress: 1, faults: [] });
    },
    async close(): Promise<void> {
      await server.close();
      await options.release?.();
      await Promise.all([...new Set([data, state])].map((database) => database.drop()));
      folder.remove();
    },
  };
}

export function traced(headers: RequestHeaders): { trace: string; headers: RequestHeaders } {
  const trace = crypto.randomUUID();
  return { trace, headers: { ...headers, "X-Trace-ID": trace } };
}
