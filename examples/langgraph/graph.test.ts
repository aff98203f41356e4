// The LangGraph runtime, the tools and the database are real. The chat model is scripted.
import { join } from "node:path";
import Database from "better-sqlite3";
import { MissingRunContext, type Toolset } from "louver";
import { asLangChainTools, withRunContext } from "louver/langchain";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { tempFolder } from "../../test/support/project-folder.ts";
import { buildGraph } from "./graph.ts";
import { openShop } from "./open-shop.ts";
import { ScriptedModel } from "./scripted-model.ts";

const folder = tempFolder();
let toolset: Toolset;
let database: Database.Database;

beforeAll(async () => {
  for (const name of ["LANGSMITH_TRACING", "LANGCHAIN_TRACING"]) {
    vi.stubEnv(name, undefined).stubEnv(`${name}_V2`, undefined);
  }
  toolset = await openShop(join(folder.path, "shop.db"));
  database = new Database(join(folder.path, "shop.db"));
});
afterAll(async () => {
  database.close();
  await toolset.close();
  folder.remove();
});

const bot = (tenant_id = "north") => ({ user_id: crypto.randomUUID(), roles: ["lookup", "order_desk"], tenant_id });
const call = (name, args) => ({ name, args });
const cell = (sql) => database.prepare(sql).pluck().get();
const recordOf = ({ audit_id }) => database.prepare("select * from louver_audit where id = ?").get(audit_id);
const ALL_ORDERS = { model: "orders", select: ["id"] };

async function run(script, state = {}) {
  const model = new ScriptedModel([...script, "Done."]);
  const input = { messages: [{ role: "user", content: "A request" }], principal: bot(), traceId: "trace", ...state };
  const outputs = [];
  for await (const event of await buildGraph(toolset, model).stream(input, { streamMode: "tools" })) {
    if (event.event !== "on_tool_end") continue;
    expect(event.name).toBe(event.output.name);
    outputs.push(event.output);
  }
  return { offered: model.offered, outputs, results: outputs.map(({ artifact }) => artifact) };
}

it("runs each node of a scripted model's graph in its own role, under one trace id, and streams audit ids", async () => {
  const state = { principal: bot(), traceId: "ticket-7" };
  const get = call("get", { model: "orders", id: 1 });
  const lookup = await run(["lookup", get], state);
  const order = await run(["Order.", get, call("cancel_order", { id: 1, reason: "Ordered twice" })], state);

  expect(lookup.offered.sort()).toEqual(["aggregate", "describe_schema", "get", "query"]);
  expect(order.offered).toEqual(expect.arrayContaining(["update", "cancel_order"]));
  expect(order.offered).not.toContain("bulk_update");
  expect(JSON.parse(lookup.outputs[0].content).data.values.email).toBe("a***@***.com");
  expect(order.results[0].data.values).not.toHaveProperty("email");
  expect(cell("select status from orders where id = 1")).toBe("cancelled");
  expect(cell("select quantity from stock where id = 1")).toBe(10);

  const records = [...lookup.results, ...order.results].map(recordOf);
  expect(records).toMatchObject([
    { trace_id: "ticket-7", active_role: "lookup", tool_name: "get" },
    { trace_id: "ticket-7", active_role: "order_desk", tool_name: "get" },
    { trace_id: "ticket-7", active_role: "order_desk", tool_name: "cancel_order", request_id: records[1].request_id },
  ]);
  expect(records[0].request_id).not.toBe(records[1].request_id);
});

it("sends an unclear request to the lookup node, which can't write", async () => {
  const write = call("update", { model: "orders", id: 2, data: { note: "x" }, reason: "Asked" });
  expect((await run(["Not an order, I think", write])).offered).not.toContain("update");
  expect(cell("select note from orders where id = 2")).toBe(null);
});

it("needs a reason, rolls back only the call that fails, and leaves a delete to a person", async () => {
  const note = { model: "orders", id: 3, data: { note: "Rang" } };
  const { outputs, results } = await run([
    "order",
    call("update", note),
    call("update", { ...note, reason: "Asked" }),
    // The shelf is full, so its second step fails.
    call("cancel_order", { id: 3, reason: "Asked" }),
    call("delete", { model: "orders", id: 3, reason: "Asked" }),
  ]);
  expect(outputs.map(({ status }) => status)).toEqual(["error", "success", "error", "success"]);
  expect(results[0].error.message).toMatch(/reason/);
  expect(results[3].data.approval.status).toBe("pending");
  expect(cell("select status || ' ' || note from orders where id = 3")).toBe("paid Rang");
});

it("refuses and records a principal that the model supplies", async () => {
  const { results } = await run(["lookup", call("query", { ...ALL_ORDERS, principal: bot("south") })]);
  expect(results[0].error.code).toBe("BAD_REQUEST");
  expect(recordOf(results[0])).toMatchObject({ tenant_id: "north", success: 0 });
});

it("keeps concurrent runs apart, and refuses a state without a principal or without the node's role", async () => {
  const script = ["lookup", call("query", ALL_ORDERS)];
  const runs = await Promise.all(["north", "south"].map((shop) => run(script, { principal: bot(shop) })));
  expect(runs.map(({ results }) => results[0].data.rows.map(({ key }) => key).join())).toEqual(["1,2,3", "4"]);
  await expect(run(script, { principal: undefined })).rejects.toThrow(MissingRunContext);
  await expect(run(["order"], { principal: { ...bot(), roles: ["lookup"] } })).rejects.toThrow(/role/);
});

it("gives kept tools the context of each call, unless they were bound to one", async () => {
  const queryOf = (tools) => tools.find(({ name }) => name === "query");
  await expect(asLangChainTools(toolset)).rejects.toThrow(MissingRunContext);
  const kept = queryOf(await toolset.use({ principal: bot() }, () => asLangChainTools(toolset)));
  const bound = queryOf(await asLangChainTools(toolset, { principal: bot() }));
  const count = async (tool) => JSON.parse(await tool.invoke(ALL_ORDERS)).data.rows.length;
  const node = withRunContext(
    toolset,
    () => Promise.all([count(kept), count(bound)]),
    ({ user }) => ({ principal: user }),
  );
  expect(await node({ user: bot("south") }, {})).toEqual([1, 3]);
  await expect(count(kept)).rejects.toThrow(MissingRunContext);
});

it("holds the model to its role's rate limit", async () => {
  const [describe] = await asLangChainTools(toolset, { principal: bot() });
  const texts = await Promise.all(Array.from({ length: 61 }, () => describe.invoke({})));
  expect(texts.flatMap((text) => JSON.parse(text).error?.code ?? [])).toEqual(["RATE_LIMITED"]);
});
