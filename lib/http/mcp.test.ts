import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { type AgentShop, openAgentShop } from "../../test/support/agent-shop.ts";
import { outcome } from "../../test/support/api-shop.ts";
import { MAX_BODY_BYTES } from "../wire/request-json.ts";

const ACCEPT = { Accept: "application/json, text/event-stream" };
const LIST = { jsonrpc: "2.0", id: 1, method: "tools/list" };

let shop: AgentShop;
beforeAll(async () => {
  shop = await openAgentShop();
});
afterAll(() => shop.close());

async function auditRecord(id: string) {
  return (await shop.send(`GET /api/v1/audit/${id}`, shop.as("admin"))).body.record;
}

describe.each([
  ["legacy", "legacy"],
  ["auto", "modern"],
])("with the SDK's client in its %s mode", (mode, era) => {
  async function connect(headers: Record<string, string>): Promise<Client> {
    const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
    await client.connect(
      new StreamableHTTPClientTransport(new URL("/api/mcp", shop.url), { requestInit: { headers } }),
    );
    onTestFinished(() => client.close());
    expect(client.getProtocolEra()).toBe(era);
    return client;
  }

  it("offers each role only its tools, with hints", async () => {
    const hintsOf = async (role: string) => {
      const { tools } = await (await connect(shop.as(role))).listTools();
      const listed = (await shop.send("GET /api/v1/tools", shop.as(role))).body.tools;
      expect(tools.map(({ name }) => name)).toEqual(listed.map(({ name }) => name));
      return Object.fromEntries(
        tools.map(({ name, annotations: is }) => [name, [is.readOnlyHint, is.destructiveHint]]),
      );
    };
    expect(await hintsOf("admin")).toMatchObject({
      query: [true, false],
      create: [false, false],
      delete: [false, true],
      close_books: [false, false],
    });
    expect(new Set(Object.values(await hintsOf("reader")).map(String))).toEqual(new Set(["true,false"]));
    await expect(hintsOf("owner")).rejects.toThrow(`You don't hold the role "owner"`);
  });

  it("reads through the policy, and gives the id of the audit record", async () => {
    const client = await connect({ ...shop.as("agent"), "X-Trace-ID": "chat-7" });
    const filters = [{ field: "id", op: "lt", value: 9 }];
    const result = await client.callTool({ name: "query", arguments: { model: "customers", filters } });
    const { data, audit_id } = result.structuredContent;
    expect(JSON.parse(result.content[0].text)).toEqual(result.structuredContent);
    expect(data.rows.map(({ values }) => [values.id, values.email, values.salary])).toEqual([
      [1, "a***@***.com", undefined],
    ]);
    expect(await auditRecord(audit_id)).toMatchObject({ tool_name: "query", active_role: "agent", trace_id: "chat-7" });
  });

  it("gives a refusal as a tool error that says how to put it right", async () => {
    const client = await connect(shop.as("agent"));
    const update = { model: "customers", id: "1", data: { points: 11 } };
    const refused = await client.callTool({ name: "update", arguments: update });
    expect(refused.isError).toBe(true);
    expect(refused.content[0].text).toMatch(/reason/);
    expect(await auditRecord(refused.structuredContent.audit_id)).toMatchObject({ success: false });
    const putRight = await client.callTool({ name: "update", arguments: { ...update, reason: "Goodwill" } });
    expect([putRight.isError, putRight.structuredContent.data.values.points]).toEqual([false, 11]);

    const errorOf = async (name: string) =>
      (await client.callTool({ name, arguments: { year: 2020 } })).structuredContent.error;
    expect(await errorOf("close_books")).toMatchObject({
      code: "FORBIDDEN",
      message: expect.stringContaining("query"),
    });
    expect(await errorOf("close_books")).toEqual(await errorOf("no_such_tool"));
  });

  it("leaves a write that needs approval to a person, and tells the outcome", async () => {
    const client = await connect(shop.as("agent"));
    const call = async (name: string, args) =>
      (await client.callTool({ name, arguments: args })).structuredContent.data;
    const { approval } = await call("delete", { model: "orders", id: "10" });
    expect([approval.status, (await call("get", { model: "orders", id: "10" })).key]).toEqual(["pending", "10"]);
    await shop.send(`POST /api/v1/approvals/${approval.id}/withdraw`, shop.as("agent"), {});
    expect((await call("get_approval", { id: approval.id })).approval.status).toBe("withdrawn");
  });
});

it("keeps every digit, in both directions", async () => {
  const profile = '{"id":9007199254740993,"price":1.10,"tiny":1e-999}';
  const args = `{"model":"customers","id":"9007199254740993","data":{"profile":${profile}}}`;
  const body = `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"update","arguments":${args}}}`;
  const { text } = await shop.send("POST /api/mcp", { ...shop.as("admin"), ...ACCEPT }, body);
  const { result } = JSON.parse(/^data: (.*)$/m.exec(text)[1]);
  expect(result.content[0].text).toContain(profile);
  expect(result.structuredContent.data.values.profile).toEqual({ id: "9007199254740993", price: 1.1, tiny: "1e-999" });
});

it("runs a retried call once", async () => {
  const headers = { ...shop.as("admin"), ...ACCEPT, "Idempotency-Key": "one-more-point" };
  const params = { name: "update", arguments: { model: "customers", id: "3", data: { points: { $increment: 1 } } } };
  for (const id of [1, 2]) {
    const { text } = await shop.send("POST /api/mcp", headers, { jsonrpc: "2.0", id, method: "tools/call", params });
    expect(text).toContain('"points":31');
  }
  expect((await shop.send("GET /api/v1/models/customers/records/3", shop.as("admin"))).body.values.points).toBe(31);
});

it("refuses, and records, a cookie and a body that is not one message", async () => {
  const token = { ...shop.as("agent"), ...ACCEPT };
  const replies = [
    await shop.send("POST /api/mcp", { ...shop.user.cookie, Origin: shop.url, ...ACCEPT }, LIST),
    await shop.send("POST /api/mcp", token, [LIST, LIST]),
    await shop.send("POST /api/mcp", token, "{"),
    await shop.send(
      "POST /api/mcp",
      { ...token, "Content-Length": String(MAX_BODY_BYTES + 1), Connection: "close" },
      "{}",
    ),
  ];
  expect(replies.map(outcome)).toEqual([
    "401 UNAUTHENTICATED",
    "400 BAD_REQUEST",
    "400 BAD_REQUEST",
    "413 PAYLOAD_TOO_LARGE",
  ]);
  const { rows } = (await shop.send("GET /api/v1/audit?tool_name=mcp", shop.as("admin"))).body;
  expect(rows.map((row) => row.request_id)).toEqual(
    expect.arrayContaining(replies.slice(1).map(({ headers }) => headers["x-request-id"])),
  );
  expect(outcome(await shop.send("GET /api/mcp", token))).toBe("405 METHOD_NOT_ALLOWED");
});

it("holds no stream open for a subscription", async () => {
  const version = "2026-07-28";
  const method = "subscriptions/listen";
  const _meta = {
    "io.modelcontextprotocol/protocolVersion": version,
    "io.modelcontextprotocol/clientCapabilities": {},
  };
  const headers = { ...shop.as("agent"), ...ACCEPT, "MCP-Protocol-Version": version, "Mcp-Method": method };
  const params = { _meta, notifications: { toolsListChanged: true } };
  const { body } = await shop.send("POST /api/mcp", headers, { ...LIST, method, params });
  expect(body.error.message).toMatch(/subscription limit/i);
});
