import { afterAll, beforeAll, expect, it } from "vitest";
import { openTestApi, type TestApi } from "../../test/support/api.ts";
import { TOOL_SHOP_DDL, TOOL_SHOP_ROWS, toolShopPolicy } from "../../test/support/tool-shop.ts";

let api: TestApi;
let headers: Record<string, string>;
beforeAll(async () => {
  api = await openTestApi("sqlite", { ddl: TOOL_SHOP_DDL + TOOL_SHOP_ROWS, policy: toolShopPolicy("[]") });
  headers = (await api.addUser("clerk@example.com", ["clerk"], "a")).token;
});
afterAll(() => api.close());

it.each([
  ["get", { model: "orders", id: 1 }, 200],
  ["describe_schema", undefined, 200],
  ["delete", { model: "orders", id: 1 }, 202],
  ["get", { model: "orders", id: 2 }, 404],
  ["get", { model: "orders", id: 1, name: "query" }, 400],
  ["nonesuch", {}, 403],
])("POST /api/v1/tools/%s with %j answers %i, in one shape", async (name, args, status) => {
  const reply = await api.send(`POST /api/v1/tools/${name}`, headers, args);
  expect([reply.status, reply.body.success]).toEqual([status, status < 300]);
  expect(Object.keys(reply.body)).toEqual(["success", "data", "error", "audit_id"]);
  expect(await api.database.run(`select 1 from louver_audit where id = '${reply.body.audit_id}'`)).toHaveLength(1);
});

it("lists the role's tools with their schemas", async () => {
  const { tools } = (await api.send("GET /api/v1/tools", headers)).body;
  expect(tools.find(({ name }) => name === "update")).toMatchObject({
    destructive: true,
    input_schema: { required: ["model", "id", "data"] },
  });
  expect(tools.map(({ name }) => name)).not.toContain("create");
});
