import { setTimeout } from "node:timers/promises";
import { pino } from "pino";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { z } from "zod";
import { createTestDatabase, ENGINES, type TestDatabase } from "../../test/support/databases.ts";
import { TEST_SECRET } from "../../test/support/louver.ts";
import { TOOL_SHOP_DDL, TOOL_SHOP_ROWS, toolShopPolicy } from "../../test/support/tool-shop.ts";
import { createToolset, defineTool, MissingRunContext, ToolError, type Toolset } from "../index.ts";

const fulfil = defineTool({
  name: "fulfil",
  description: "Takes stock and ships an order.",
  model: "orders",
  parameters: z.object({
    order: z.int(),
    quantity: z.number(),
    note: z.string().optional(),
    reason: z.string().optional(),
  }),
  audit: ["order"],
  async execute({ order, quantity }, { tools, services, afterCommit }) {
    const { values } = await tools.get({ model: "orders", id: order });
    if (values.status === "shipped") throw new ToolError(`The order of ${values.email} has already shipped.`);
    afterCommit(() => services.mail(order));
    await tools.update({ model: "orders", id: order, data: { status: "shipped" } });
    return (await tools.update({ model: "stock", id: 1, data: { quantity: { $decrement: quantity } } })).values;
  },
});

describe.each(ENGINES)("on %s", (engine) => {
  const AUDIT = engine === "postgres" ? "louver.audit" : "louver_audit";
  let database: TestDatabase;
  let toolset: Toolset;
  let mailed = [];

  const as = (role: string, tenant_id = "a") => ({
    principal: { user_id: `${role}@example.com`, roles: [role], tenant_id },
    requestId: crypto.randomUUID(),
  });
  const column = async (sql: string) => (await database.run(sql)).map((row) => String(Object.values(row)[0]));
  const quantities = async () => (await column("select quantity from stock order by id")).join();
  const statuses = async () => (await column("select status from orders order by id")).join();
  const logOf = ({ requestId }) =>
    column(
      `select tool_name || ' ' || action || case when success then '' else ' failed' end from ${AUDIT} where request_id = '${requestId}' order by seq`,
    );
  const adHoc = (execute, options = {}) => {
    const name = `tool_${toolset.registry.list().length}`;
    toolset.registry.register({ name, description: "For one test.", parameters: z.object({}), execute, ...options });
    const caller = as("clerk");
    return toolset
      .call(name, {}, caller)
      .then(async (result) => ({ ...result, log: (await logOf(caller)).map((line) => line.replace(name, "it")) }));
  };

  beforeAll(async () => {
    database = await createTestDatabase(engine, TOOL_SHOP_DDL);
    toolset = await createToolset({
      database: database.url,
      policy: toolShopPolicy('["*"]'),
      secret: TEST_SECRET,
      logger: pino({ level: "silent" }),
      tools: [fulfil],
      services: { mail: async (order) => mailed.push([order, await statuses()]) },
    });
  });
  beforeEach(async () => {
    mailed = [];
    await database.run(TOOL_SHOP_ROWS);
  });
  afterAll(async () => {
    await toolset.close();
    await database.drop();
  });

  describe("the built-in tools", () => {
    it("say which option of a toolset is missing or weak", async () => {
      const options = { database: database.url, policy: toolShopPolicy("[]"), secret: TEST_SECRET };
      const open = (wrong) => createToolset({ ...options, ...wrong });
      await expect(open({ secret: undefined })).rejects.toThrow("needs a secret of at least 32");
      await expect(open({ secret: "short" })).rejects.toThrow("needs a secret of at least 32");
      await expect(open({ database: undefined })).rejects.toThrow("needs a database URL");
      await expect(open({ policy: { version: 1 } })).rejects.toThrow("needs a policy");
    });

    it("say which part of a context is malformed, and do not blame the audit log", async () => {
      const { principal } = as("clerk");
      const query = (context) => toolset.query({ model: "orders" }, context);
      await expect(query({ principal: { ...principal, tenant_id: 7 } })).rejects.toThrow("tenant_id must be text");
      await expect(query({ principal: { ...principal, roles: [1] } })).rejects.toThrow("roles[0] must be text");
      await expect(query({ principal, traceId: 5 })).rejects.toThrow("traceId must be text");
    });

    it("give advice that fits the cause", async () => {
      const errorOf = async (name, args) => (await toolset.call(name, args, as("clerk"))).error;
      const order = { model: "orders", id: 1 };
      const sorted = await errorOf("query", { model: "orders", order: [{ field: "email" }] });
      expect(sorted.details.available).toEqual(["id", "tenant_id", "status"]);
      expect((await errorOf("update", { ...order, data: { email: "x" } })).details.available).toEqual(["status"]);
      expect((await errorOf("get_approval", { id: "none" })).details.hint).toContain("`approval`");
      expect((await errorOf("update", { ...order, data: { status: new Date() } })).message).toContain('"status" needs');
      const bulk = await errorOf("bulk_update", { model: "orders", ids: [null], data: { status: "x" } });
      expect(bulk.message).toBe("ids[0]: Expected a key, as text or a whole number.");
      expect(await errorOf("describe_schema", { model: undefined })).toBeNull();
    });

    it("need a context, and keep each caller's apart", async () => {
      await expect(toolset.query({ model: "orders" })).rejects.toBeInstanceOf(MissingRunContext);
      const tenants = Array.from({ length: 20 }, (_, at) => (at % 2 ? "a" : "b"));
      const seen = tenants.map((tenant, at) =>
        toolset.use(as("clerk", tenant), async () => {
          await setTimeout(at % 5);
          return (await toolset.query({ model: "orders" })).data.rows.map(({ values }) => values.tenant_id);
        }),
      );
      expect(await Promise.all(seen)).toEqual(tenants.map((tenant) => [tenant]));
    });

    it("give the id of their audit record, on success and on refusal", async () => {
      const done = await toolset.update({ model: "orders", id: 1, data: { status: "held" } }, as("clerk"));
      const refused = await toolset.get({ model: "orders", id: 2 }, as("clerk"));
      expect(done.data).toMatchObject({ values: { status: "held", email: "a***@***.com" } });
      expect(refused).toMatchObject({ success: false, data: null, error: { code: "NOT_FOUND" } });
      const toolOf = ({ audit_id }) => column(`select tool_name from ${AUDIT} where id = '${audit_id}'`);
      expect([await toolOf(done), await toolOf(refused)]).toEqual([["update"], ["get"]]);
    });

    it("say how to put a request right, naming nothing hidden", async () => {
      const errorOf = async (name, args) => (await toolset.call(name, args, as("clerk"))).error;
      const { details } = await errorOf("query", { model: "stock", select: ["cost"] });
      expect(details).toMatchObject({ available: ["id", "tenant_id", "quantity"], hint: expect.any(String) });
      expect((await errorOf("query", { model: "stok" })).details.available).toEqual(["orders", "stock"]);
      expect((await errorOf("get", { model: "stock" })).message).toMatch(/^id: /);
    });

    it("let an agent ask what became of a write that needs approval", async () => {
      const { data } = await toolset.delete({ model: "orders", id: 1 }, as("clerk"));
      const asked = await toolset.getApproval({ id: data.approval.id }, as("clerk"));
      expect([asked.data.approval.status, await statuses()]).toEqual(["pending", "new,new"]);
    });

    it("are offered and run only as the role's list and rules allow", async () => {
      const namesFor = async (role) => (await toolset.list(as(role))).map(({ name }) => name);
      expect(await namesFor("agent")).toEqual(["query"]);
      expect(await namesFor("admin")).toContain("get");
      expect((await namesFor("admin")).filter((name) => ["update", "fulfil"].includes(name))).toEqual([]);
      expect(await namesFor("clerk")).toEqual(expect.arrayContaining(["bulk_update", "fulfil"]));
      const refusalOf = async (name) => (await toolset.call(name, { order: 1, quantity: 1 }, as("agent"))).error;
      expect(await refusalOf("fulfil")).toMatchObject({ code: "FORBIDDEN" });
      expect(await refusalOf("fulfil")).toEqual(await refusalOf("no_such_tool"));
      expect(toolset.registry.schema("fulfil")).toMatchObject({
        destructive: true,
        input_schema: { required: ["order", "quantity"] },
      });
    });
  });

  describe("bulk_update", () => {
    const lower = { model: "stock", data: { quantity: { $decrement: 2 } } };

    it("changes the matching rows within the scope, and audits each", async () => {
      const caller = as("clerk");
      const { data } = await toolset.bulkUpdate(
        { ...lower, filters: [{ field: "quantity", op: "gte", value: 5 }] },
        caller,
      );
      expect([data, await quantities()]).toEqual([{ count: 2, keys: ["1", "3"] }, "3,1,7,5"]);
      expect(await logOf(caller)).toEqual(["bulk_update update", "bulk_update update", "bulk_update bulk_update"]);
      const snapshots = await column(
        `select after_snapshot from ${AUDIT} where request_id = '${caller.requestId}' and action = 'update' order by seq`,
      );
      expect(snapshots.map((text) => JSON.parse(text).quantity)).toEqual([3, 7]);
    });

    it.each([
      [{ ids: [1, 2] }, "VALIDATION_ERROR"],
      [{ ids: [1, 4] }, "NOT_FOUND"],
      [{ ids: [1, 2, 3] }, "MAX_AFFECTED_ROWS_EXCEEDED"],
      [{ filters: [{ field: "id", op: "gt", value: 0 }] }, "MAX_AFFECTED_ROWS_EXCEEDED"],
      [{ filters: [{ field: "cost", op: "eq", value: 7 }] }, "FIELD_NOT_ALLOWED"],
      [{ filters: [] }, "BAD_REQUEST"],
      [{}, "BAD_REQUEST"],
    ])("changes nothing for %j", async (which, code) => {
      const caller = as("clerk");
      expect((await toolset.bulkUpdate({ ...lower, ...which }, caller)).error.code).toBe(code);
      expect([await quantities(), await logOf(caller)]).toEqual(["5,1,9,5", ["bulk_update bulk_update failed"]]);
    });
  });

  describe("a custom tool", () => {
    it("commits its steps together, under one request id, and then runs its side effect", async () => {
      const caller = as("clerk");
      const result = await toolset.call("fulfil", { order: 1, quantity: 2, note: "private", reason: "Paid" }, caller);
      expect(result.data).toEqual({ id: 1, tenant_id: "a", quantity: 3 });
      expect(mailed).toEqual([[1, "shipped,new"]]);
      expect(await logOf(caller)).toEqual([
        "get read",
        "update update",
        "update update",
        "fulfil tool",
        "fulfil side_effect",
      ]);
      expect(await column(`select inputs from ${AUDIT} where id = '${result.audit_id}'`)).toEqual([
        '{"arguments":{"order":1,"quantity":"[REDACTED]","note":"[REDACTED]","reason":"[REDACTED]"}}',
      ]);
      expect(
        await column(`select reason from ${AUDIT} where request_id = '${caller.requestId}' and action = 'update'`),
      ).toEqual(["Paid", "Paid"]);

      const again = await toolset.call("fulfil", { order: 1, quantity: 2 }, as("clerk"));
      expect(again.error.message).toBe("The order of a***@***.com has already shipped.");
      expect((await column(`select error from ${AUDIT} where id = '${again.audit_id}'`))[0]).not.toContain("a***");
    });

    it("undoes every step when one fails, and records none of the writes as a success", async () => {
      const caller = as("clerk");
      expect((await toolset.call("fulfil", { order: 1, quantity: 6 }, caller)).error.code).toBe("VALIDATION_ERROR");
      expect([await statuses(), await quantities(), mailed]).toEqual(["new,new", "5,1,9,5", []]);
      expect(await logOf(caller)).toEqual([
        "get read",
        "update update failed",
        "update update failed",
        "fulfil tool failed",
      ]);
    });

    it("checks its arguments", async () => {
      const errorOf = async (args) => (await toolset.call("fulfil", args, as("clerk"))).error;
      expect((await errorOf({ order: "x", quantity: 1 })).details.fields).toHaveProperty("order");
      expect((await errorOf({ order: 1, quantity: 1, nte: "" })).message).toContain('Unknown argument "nte"');
    });

    it("can't exceed its caller's policy, and may go on after a step that failed", async () => {
      const { data } = await adHoc(async (_args, { tools, principal }) => {
        principal.tenant_id = "b";
        const attempts = [
          tools.get({ model: "orders", id: 2 }),
          tools.get({ model: "orders", id: "not a number" }),
          tools.update({ model: "stock", id: 2, data: { quantity: -1 } }),
          tools.delete({ model: "stock", id: 1 }),
          tools.update({ model: "stock", id: 2, data: { quantity: 2 } }),
        ];
        return (await Promise.allSettled(attempts)).map(({ reason }) => reason?.code ?? "done");
      });
      expect(data).toEqual(["NOT_FOUND", "NOT_FOUND", "VALIDATION_ERROR", "WRITE_DISABLED", "done"]);
      expect(await quantities()).toBe("5,2,9,5");
    });

    const empty = (tools) => tools.update({ model: "stock", id: 1, data: { quantity: 0 } });
    it.each([
      [
        "throws",
        (_args, { tools }) => empty(tools).then(() => Promise.reject(new Error("secret"))),
        {},
        "INTERNAL_ERROR",
      ],
      ["does not await a step", (_args, { tools }) => void empty(tools), {}, "INTERNAL_ERROR"],
      [
        "never ends",
        (_args, { tools }) => empty(tools).then(() => new Promise(() => {})),
        { timeoutMs: 200 },
        "QUERY_BUDGET_EXCEEDED",
      ],
      ["is read-only", (_args, { tools }) => empty(tools), { readOnly: true }, "WRITE_DISABLED"],
    ])("changes nothing when it %s", async (_name, execute, options, code) => {
      const { error, log } = await adHoc(execute, options);
      expect([error.code, await quantities()]).toEqual([code, "5,1,9,5"]);
      expect(error.message).not.toContain("secret");
      expect(log.filter((line) => !line.endsWith("failed"))).toEqual([]);
    });

    it("succeeds though a side effect fails, and records that", async () => {
      const { success, log } = await adHoc((_args, { afterCommit }) =>
        afterCommit(() => Promise.reject(new Error("down"))),
      );
      expect([success, log]).toEqual([true, ["it tool", "it side_effect failed"]]);
    });
  });
});
