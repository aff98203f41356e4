import { Readable } from "node:stream";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { ROUTES } from "../../lib/http/routes.ts";
import { createContext } from "../../lib/operations/context.ts";
import { boundedList } from "../../lib/operations/request-lists.ts";
import { REQUEST_LIMITS } from "../../lib/operations/requests.ts";
import { MAX_HEADER_BYTES } from "../../lib/server/refuse-unreadable.ts";
import { callTool } from "../../lib/tools/call-tool.ts";
import { LineTransport } from "../../lib/tools/mcp/line-transport.ts";
import { MAX_BODY_BYTES, MAX_JSON_VALUES } from "../../lib/wire/request-json.ts";
import type { Reply } from "../support/api.ts";
import { outcome, query } from "../support/api-shop.ts";
import { ENGINES } from "../support/databases.ts";
import { API_ROUTES, OTHER_ROUTES } from "./table.ts";
import { nameOf, prepare, requestTo } from "./way-in.ts";
import { NOTES, openWorld, type World } from "./world.ts";

const model = "notes";
const one = { field: "id", op: "eq", value: 1 };
const times = <Item>(count: number, item: Item): Item[] => Array(count).fill(item);
const nested = (depth: number, wrap: (inner) => unknown, core: unknown) => times(depth, 0).reduce(wrap, core);
const orNested = (depth: number) => [nested(depth, (inner) => ({ or: [one, inner] }), one)];
const includeNested = (depth: number) => nested(depth, (include) => [{ relation: "parent", include }], []);
const inList = (field: string, count: number, value: unknown) => ({ field, op: "in", value: times(count, value) });

function expectNamed(reply: Reply, limit: RegExp) {
  expect(outcome(reply), reply.text.slice(0, 300)).toMatch(/^4/);
  expect(reply.body.error.message).toMatch(limit);
  expect(reply.text.length).toBeLessThan(10_000);
}

describe("past a limit", () => {
  let world: World;
  beforeAll(async () => {
    world = await openWorld("sqlite");
  });
  afterAll(() => world.close());

  const mcpHeaders = () => ({ ...world.admin.token, Accept: "application/json, text/event-stream" });
  const act = async (name, text) => JSON.parse(await world.backend.run(name, new Headers(world.admin.cookie), text));
  const principal = { user_id: "agent", email: "", tenant_id: null, roles: ["admin"], metadata: {} };
  const inLibrary = (args: unknown) => callTool(createContext(world.project.services, principal), "query", args);

  it("every route that takes JSON names the limit on its size and on its depth", async () => {
    const lines = [
      ...ROUTES.filter((route) => route.body || route.callsTool).map((route) => nameOf(route).replace(/{\w+}/g, "x")),
      ...Object.entries(OTHER_ROUTES).flatMap(([line, way]) =>
        /^POST/.test(line) && !/^404/.test(way.rightful) ? line : [],
      ),
    ];
    // The body is never sent, so the refusal can't have waited for it.
    const declared = { ...world.admin.token, "Content-Length": String(MAX_BODY_BYTES + 1), Connection: "close" };
    for (const line of lines) {
      expectNamed(await world.send(line, declared), /limit of (33,554,432|16,384) bytes/);
      expectNamed(await world.send(line, world.admin.token, "[".repeat(101)), /100 levels/);
    }
  });

  it("every text of every route has a limit, and its refusal does not repeat the text", async () => {
    const text = "x".repeat(20_000);
    for (const route of ROUTES) {
      const names = [...Object.keys(route.query ?? {}), ...(route.body ?? [])];
      const { input } = names.length > 0 ? await prepare(API_ROUTES[nameOf(route)], world) : {};
      for (const name of names) {
        const { line, body } = requestTo(route, { ...input, [name]: text });
        const reply = await world.send(line, world.admin.token, body);
        expect(`${reply.status} ${reply.text.length}`, `${name} of ${nameOf(route)}`).toMatch(/^4\d\d \d{1,3}$/);
      }
    }
  });

  it("a chunked body is refused at a sign-in endpoint", async () => {
    const reply = await world.send("POST /api/auth/sign-in/email", { "Transfer-Encoding": "chunked" }, " ".repeat(1e5));
    expectNamed(reply, /limit of 16,384 bytes/);
  });

  it("a small body of very many values is refused", async () => {
    const body = `{"data":[${"0,".repeat(MAX_JSON_VALUES)}0]}`;
    expectNamed(await world.send(`POST ${NOTES}/records`, world.admin.token, body), /More than 1,000,000 values/);
    expectNamed(await world.send("POST /api/mcp", mcpHeaders(), body), /More than 1,000,000 values/);
  });

  it("a long URL is refused", async () => {
    const reply = await world.send(`GET ${NOTES}/records?search=${"x".repeat(MAX_HEADER_BYTES)}`);
    expect([reply.status, reply.body.error.details]).toEqual([431, { limit_bytes: MAX_HEADER_BYTES }]);
  });

  it.each([
    ["filters", { filters: times(1001, {}) }, /at most 1,000 items/],
    ["filters in groups", { filters: times(40, { or: times(25, { or: [] }) }) }, /at most 1,000 items/],
    ["filters for the role", { filters: times(50, one) }, /max_complexity_score allows 100/],
    ["values of a filter", { filters: [inList("id", 1001, 1)] }, /at most 1000 values/],
    ["values of all filters", { filters: times(6, inList("id", 1000, 1)) }, /at most 5,000 values/],
    ["a filter's text", { filters: [{ field: "title", op: "contains", value: "x".repeat(4001) }] }, /4,000 characters/],
    ["nested or", { filters: orNested(51) }, /100 levels/],
    ["nested includes", { include: includeNested(51) }, /100 levels/],
    ["nested includes for the role", { include: includeNested(4) }, /max_include_depth allows 3/],
    ["select", { select: times(1001, "id") }, /at most 1,000 items/],
    ["order", { order: times(1001, 0) }, /at most 1,000 items/],
    ["search", { search: "x".repeat(501) }, /500 characters/],
  ])("%s: every way in names the limit", async (_what, asked, limit) => {
    const args = { model, ...asked };
    expectNamed(await world.send(`GET ${NOTES}/records${query(asked)}`, world.admin.token), limit);
    expectNamed(await world.send("POST /api/v1/tools/query", world.admin.token, args), limit);
    expect((await act("queryRecords", JSON.stringify(args))).error.message).toMatch(limit);
    expect((await inLibrary(args)).error.message).toMatch(limit);
    const call = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "query", arguments: args } };
    expect((await world.send("POST /api/mcp", mcpHeaders(), call)).text).toMatch(limit);
  });

  it("the library refuses arguments that would overflow the stack, and records that", async () => {
    const result = await inLibrary({ model, filters: orNested(20_000) });
    expect(result).toMatchObject({ error: { code: "BAD_REQUEST" }, audit_id: expect.any(String) });
  });
});

it("reads no item of a list that is too long, and none after a faulty one", () => {
  const seen: unknown[] = [];
  const item = z.unknown().refine((value) => seen.push(value) && value !== "bad");
  const list = boundedList(item, 3);
  expect(list.safeParse([1, 2, 3, 4]).error.issues).toHaveLength(1);
  expect(list.safeParse([1, "bad", "bad"]).error.issues).toMatchObject([{ path: [1] }]);
  expect(seen).toEqual([1, "bad"]);
});

it("refuses a line to `louver mcp` that is too long, and reads the next", async () => {
  const megabyte = Buffer.alloc(1024 * 1024, " ");
  const ping = '\n{"jsonrpc":"2.0","method":"ping"}';
  const [written, received] = [[], []];
  const transport = new LineTransport(
    Readable.from([...times(33, megabyte), ping]),
    async (line) => void written.push(line),
  );
  transport.onmessage = (message) => received.push(message.method);
  await transport.start();
  await transport.finished;
  expect([written, received]).toEqual([[expect.stringContaining("limit of 33,554,432 bytes")], ["ping"]]);
});

describe.each(ENGINES)("%s runs a request that is just within the limits", (engine) => {
  let world: World;
  beforeAll(async () => {
    world = await openWorld(engine);
  });
  afterAll(() => world.close());

  const { list, pattern, filterValues } = REQUEST_LIMITS;
  const lists = (field: string, value: unknown) => times(filterValues / list, inList(field, list, value));
  it.each([
    ["filters", { filters: times(list, one) }],
    ["filters in a group", { filters: [{ or: times(list - 1, one) }] }],
    ["nested or", { filters: orNested(48) }],
    ["nested includes", { include: includeNested(48) }],
    ["integers", { filters: lists("id", 1) }],
    ["decimals", { filters: lists("amount", "1.50") }],
    ["times", { filters: lists("seen", "2024-03-10T14:30:00") }],
    ["dates", { filters: lists("due", "2024-03-10") }],
    ["booleans", { filters: lists("done", true) }],
    ["a filter's text", { filters: [{ field: "title", op: "contains", value: "ⱥ".repeat(pattern) }] }],
    ["order", { order: times(list, { field: "title" }) }],
  ])("%s", async (_what, asked) => {
    const headers = { ...world.admin.token, "X-Louver-Role": "unbounded" };
    const reply = await world.send("POST /api/v1/tools/query", headers, { model, ...asked });
    expect(outcome(reply), reply.text.slice(0, 300)).toBe("200");
  });
});
