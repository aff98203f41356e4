import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type ApiShop, openApiShop, outcome, query } from "../../test/support/api-shop.ts";
import { ENGINES } from "../../test/support/databases.ts";

const CUSTOMERS = "/api/v1/models/customers";
const names = (items) => items.map(({ name }) => name);
const keys = (reply) => reply.body.rows.map(({ key }) => key);

describe.each(ENGINES)("the API's routes on %s", (engine) => {
  let shop: ApiShop;
  const asAdmin = (line: string, body?: unknown) => shop.send(line, shop.admin.token, body);
  const asSupport = (line: string, body?: unknown) => shop.send(line, shop.support.token, body);
  beforeAll(async () => {
    shop = await openApiShop(engine);
  });
  afterAll(() => shop.close());

  it("reports health without a sign-in", async () => {
    expect(await shop.send("GET /api/health")).toMatchObject({ status: 200, body: { status: "ok" } });
  });

  it("describes the caller, and only the models and fields of their role", async () => {
    const me = await asSupport("GET /api/v1/me");
    expect(me.body).toMatchObject({ email: "support@example.com", role: "support", tenant_id: "north", sections: [] });
    expect(names((await asSupport("GET /api/v1/models")).body.models)).toEqual(["customers"]);
    const readable = ["id", "tenant_id", "name", "email", "profile"];
    expect(names((await asSupport(`GET ${CUSTOMERS}`)).body.fields)).toEqual(readable);
    expect(Object.keys((await asSupport(`GET ${CUSTOMERS}/views/load`)).body.properties)).toEqual(readable);
    expect(Object.keys((await asSupport(`GET ${CUSTOMERS}/views/update`)).body.properties)).toEqual([
      "name",
      "profile",
    ]);
  });

  it("lists the caller's rows, masked, a page at a time", async () => {
    const list = { select: ["name", "email"], order: [{ field: "name", direction: "desc" }], limit: 1 };
    const first = await asSupport(`GET ${CUSTOMERS}/records${query(list)}`);
    expect(first.body.rows).toEqual([{ key: "2", values: { name: "Birch & Co", email: "b***@***.com" } }]);
    const second = await asSupport(`GET ${CUSTOMERS}/records${query({ ...list, cursor: first.body.next_cursor })}`);
    expect([keys(second), second.body.next_cursor]).toEqual([["1"], null]);
  });

  it("filters, searches and counts", async () => {
    const filters = [{ field: "salary", op: "gte", value: 200 }];
    expect(keys(await asAdmin(`GET ${CUSTOMERS}/records${query({ filters })}`))).toEqual(["2", "3"]);
    expect(keys(await asAdmin(`GET ${CUSTOMERS}/records${query({ search: "Birch & Co" })}`))).toEqual(["2"]);
    expect((await asAdmin(`GET ${CUSTOMERS}/count${query({ filters })}`)).body).toEqual({
      count: 2,
      accuracy: "exact",
    });
  });

  it("includes relations and names references", async () => {
    const read = { select: ["status"], include: [{ relation: "customer", select: ["name"] }] };
    const order = await asAdmin(`GET /api/v1/models/orders/records/10${query(read)}`);
    expect(order.body).toMatchObject({ key: "10", values: { status: "open", customer: { name: "Alder Ltd" } } });
    const labelled = await asAdmin("GET /api/v1/models/orders/records/10?labels=true");
    expect(labelled.body.references).toEqual({ customer: { key: "1", label: "Alder Ltd" } });
  });

  it("creates, patches and deletes a record", async () => {
    const orders = "/api/v1/models/orders/records";
    const data = { id: 12, customer_id: 1, status: "open" };
    expect(await asAdmin(`POST ${orders}`, { data })).toMatchObject({ status: 201, body: { key: "12", values: data } });
    const patched = await asAdmin(`PATCH ${orders}/12`, { data: { status: "paid" }, expected: { status: "open" } });
    expect(patched).toMatchObject({ status: 200, body: { key: "12", values: { ...data, status: "paid" } } });
    const deleted = await asAdmin(`DELETE ${orders}/12`, { reason: "A duplicate" });
    expect(deleted).toMatchObject({ status: 204, text: "" });
    expect(await shop.auditOf(deleted)).toMatchObject([{ action: "delete", reason: "A duplicate", success: true }]);
    expect(await shop.database.run("select id from orders where id = 12")).toEqual([]);
  });

  it("keeps every digit, in the path, the query, the body and the reply", async () => {
    const filters = '[{"field":"id","op":"eq","value":9007199254740993}]';
    expect(keys(await asAdmin(`GET ${CUSTOMERS}/records${query({ filters })}`))).toEqual(["9007199254740993"]);
    // MySQL's JSON holds 64-bit integers but no such decimal, which Louver therefore refuses there.
    const x = engine === "mysql" ? "12345678901234567891" : "12345678901234567890.10";
    const body = `{"data":{"profile":{"x":${x}}}}`;
    const { text } = await asAdmin(`PATCH ${CUSTOMERS}/records/9007199254740993`, body);
    expect(text).toContain('"id":"9007199254740993"');
    expect(text).toContain('"id":9007199254740993');
    expect(text).toContain(`"x":${x}`);
    expect((await asAdmin(`GET ${CUSTOMERS}/records/9007199254740992`)).body.values.profile).toBeNull();
  });

  it("reaches a model and keys that hold slashes, dots and percent signs", async () => {
    const records = `/api/v1/models/${encodeURIComponent("a/b.c")}/records`;
    const { rows } = (await asAdmin(`GET ${records}`)).body;
    expect(rows).toHaveLength(5);
    for (const { key, values } of rows) {
      const saved = await asAdmin(`PATCH ${records}/${key}`, { data: { note: "seen" } });
      expect(saved.body.values).toEqual({ code: values.code, note: "seen" });
      expect(outcome(await asAdmin(`DELETE ${records}/${key}`))).toBe("204");
    }
    expect((await asAdmin(`GET ${records}`)).body.rows).toEqual([]);
  });

  it.each([
    ["403 MODEL_NOT_ALLOWED", "GET /api/v1/models/orders/records"],
    ["403 MODEL_NOT_ALLOWED", "GET /api/v1/models/no_such_model/records"],
    ["403 FIELD_NOT_ALLOWED", `GET ${CUSTOMERS}/records${query({ select: ["salary"] })}`],
    ["403 RELATION_NOT_ALLOWED", `GET ${CUSTOMERS}/records${query({ include: [{ relation: "orders" }] })}`],
    ["403 WRITE_DISABLED", `DELETE ${CUSTOMERS}/records/2`],
    ["403 FORBIDDEN", "GET /api/v1/audit"],
    ["404 NOT_FOUND", `GET ${CUSTOMERS}/records/3`],
    ["422 QUERY_BUDGET_EXCEEDED", `GET ${CUSTOMERS}/records?limit=1001`],
    ["400 BAD_REQUEST", `GET ${CUSTOMERS}/records?cursor=made-up`],
  ])("answers %s to support's %s, and audits it once", async (expected, line) => {
    const reply = await asSupport(line);
    expect(outcome(reply)).toBe(expected);
    expect(Object.keys(reply.body.error)).toEqual(["code", "message", "details"]);
    expect(await shop.auditOf(reply)).toMatchObject([{ success: false, error: { code: reply.body.error.code } }]);
  });

  it("explains a stale save, a broken constraint and a missing reason", async () => {
    const stale = await asAdmin(`PATCH ${CUSTOMERS}/records/3`, { data: { name: "New" }, expected: { name: "Old" } });
    expect([outcome(stale), stale.body.error.details.current]).toEqual(["409 CONFLICT", { name: "Cedar plc" }]);
    const taken = await asAdmin(`PATCH ${CUSTOMERS}/records/3`, { data: { email: "alder@example.com" } });
    expect([outcome(taken), Object.keys(taken.body.error.details.fields)]).toEqual(["422 VALIDATION_ERROR", ["email"]]);
    const unexplained = await asSupport(`PATCH ${CUSTOMERS}/records/1`, { data: { name: "New" } });
    expect(outcome(unexplained)).toBe("422 VALIDATION_ERROR");
  });

  it("acts in the role that X-Louver-Role names, if the caller holds it", async () => {
    const line = `GET ${CUSTOMERS}/records`;
    const narrowed = await shop.send(line, { ...shop.admin.token, "X-Louver-Role": "support" });
    expect(outcome(narrowed)).toBe("403 TENANT_SCOPE_REQUIRED");
    const widened = await shop.send(line, { ...shop.support.token, "X-Louver-Role": "admin" });
    expect(outcome(widened)).toBe("403 FORBIDDEN");
    expect(await shop.auditOf(widened)).toMatchObject([{ user_id: "support@example.com", success: false }]);
    const me = await shop.send("GET /api/v1/me", { ...shop.support.token, "X-Louver-Role": "admin" });
    expect(outcome(me)).toBe("403 FORBIDDEN");
  });

  it("finds a request's audit record by its trace", async () => {
    await shop.send(`GET ${CUSTOMERS}/records/1`, { ...shop.support.token, "X-Trace-ID": "ticket-42" });
    const { rows } = (await asAdmin("GET /api/v1/audit?trace_id=ticket-42&success=true")).body;
    expect(rows).toMatchObject([{ user_id: "support@example.com", model: "customers", record_keys: ["1"] }]);
    expect((await asAdmin(`GET /api/v1/audit/${rows[0].id}`)).body.record.trace_id).toBe("ticket-42");
    expect((await asAdmin("GET /api/v1/audit?trace_id=ticket-42&success=false")).body.rows).toEqual([]);
  });
});
