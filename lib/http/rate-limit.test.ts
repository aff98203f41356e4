import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { openTestApi, type TestApi } from "../../test/support/api.ts";
import { parseJson } from "../views/json-text.ts";

const ddl = "create table notes (id integer primary key, body text);";
const policy = `
version: 1
roles:
  staff:
    console: [policy]
    models:
      notes: { fields: { "*": allow }, write_policy: { create: allow } }
  agent: { extends: staff, rate_limit: 3 }
  scout: { extends: agent }
`;
const LIST = "GET /api/v1/models/notes/records";

let api: TestApi;
beforeAll(async () => {
  api = await openTestApi("sqlite", { ddl, policy });
});
afterAll(() => api.close());

async function statuses(count: number, headers: Record<string, string>): Promise<number[]> {
  const replies = await Promise.all(Array.from({ length: count }, () => api.send(LIST, headers)));
  return replies.map(({ status }) => status).sort();
}

it("holds an account to an inherited limit by token, cookie and action, and logs a flood as two records", async () => {
  const { token, cookie } = await api.addUser("scout@example.com", ["scout"]);
  expect(await statuses(5, token)).toEqual([200, 200, 200, 429, 429]);

  const { status, headers, body } = await api.send("POST /api/v1/models/notes/records", token, { data: { body: "" } });
  expect([status, body.error.code, body.error.details.limit]).toEqual([429, "RATE_LIMITED", 3]);
  expect(headers["retry-after"]).toMatch(/^([1-5]?\d|60)$/);
  expect(await api.database.run("select * from notes")).toEqual([]);
  expect(await statuses(1, cookie)).toEqual([429]);
  const action = await api.backend.run("describePolicy", new Headers(cookie), "{}");
  expect(parseJson(action)).toMatchObject({ error: { code: "RATE_LIMITED" } });

  const { rateLimiter, audit } = api.project.services;
  await rateLimiter.close();
  expect(await audit.query({ success: false }, 10)).toMatchObject([
    { action: "rate_limit", active_role: "scout", inputs: { refused: 4 }, error: { code: "RATE_LIMITED" } },
    { tool_name: "query", model: "notes", active_role: "scout", error: { code: "RATE_LIMITED" } },
  ]);
});

it("counts each account on its own, and gives no more to one that names a role which it lacks", async () => {
  const { token } = await api.addUser("agent@example.com", ["agent"]);
  expect(await statuses(4, { ...token, "X-Louver-Role": "staff" })).toEqual([403, 403, 403, 429]);
});

it("counts without a statement", async () => {
  const { services } = api.project;
  const spies = [vi.spyOn(services.database, "execute"), vi.spyOn(services.database, "transaction")];
  const principal = { user_id: "job", email: "job@example.com", tenant_id: null, roles: ["staff"], metadata: {} };
  await services.rateLimiter.count(services.currentPolicy(), { tool: "get", action: "read", principal, role: "staff" });
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

it("shows on /policy where each role's limit comes from", async () => {
  const { cookie } = await api.addUser("staff@example.com", ["staff"]);
  const { data } = JSON.parse(await api.backend.run("describePolicy", new Headers(cookie), "{}"));
  expect(data.model.roles.map(({ budget }: { budget: unknown[] }) => budget.at(-1))).toMatchObject([
    { limit: "rate_limit", value: 60_000, line: null },
    { value: 3, line: 8, why: expect.stringContaining("own limit") },
    { value: 3, line: 8, why: expect.stringContaining("inherits from agent") },
  ]);
});
