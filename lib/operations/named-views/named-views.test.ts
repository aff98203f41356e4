import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { runCommand } from "../../../test/support/command.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { projectFolder } from "../../../test/support/project-folder.ts";
import { createViewFactory, describeModel, describeView, getRecord, queryRecords, readCatalogue } from "../../index.ts";
import type { ViewFactory } from "../../view-factory/view-factory.ts";

const DDL = `
  create table customers (id integer primary key, name text not null, age integer, ssn text);
  create table orders (id integer primary key, customer_id integer references customers (id), status text, notes text);
  create table items (id integer primary key, order_id integer references orders (id), sku varchar(5) not null);
  insert into customers values (1, 'Sample', 41, '123456789');
  insert into orders values (1, 1, 'paid', '${"x".repeat(9000)}'), (2, null, 'draft', null);
  insert into items values (1, 1, 'A');`;

const POLICY = `
version: 1
default_field_action: allow
models:
  customers:
    views:
      card: { include_fields: [name, age, ssn], redact: false }
      deep: { include_fields: [id], relation_depth: 2 }
      loop: { include_fields: [id], include_relations: { orders: loop }, relation_depth: 3 }
  orders:
    views:
      summary: { include_fields: [status, id], include_relations: { customer: card } }
      detail: { extends: summary, include_fields: [notes], include_relations: [items] }
      loop: { include_fields: [id], include_relations: { customer: loop } }
roles:
  admin: { budget: { max_include_depth: 4 }, models: { "*": { write_policy: { create: allow } } } }
  support:
    models:
      customers: { fields: { age: redact, ssn: deny }, relations: { orders: { max_depth: 1, fields: [id] } } }
      orders: { views: { list: summary, detail: detail } }
  lead: { extends: support, models: { orders: { views: { list: load } } } }
  frugal: { extends: support, budget: { max_include_depth: 0 } }
`;
const CARD = { name: "Sample", age: "[REDACTED]" };

describe.each(ENGINES)("on %s", (engine) => {
  let louver: TestLouver;
  let factory: ViewFactory;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: POLICY });
    const catalogue = await readCatalogue(louver.database.url);
    factory = createViewFactory({ catalogue, policy: { file: "policy.yaml", text: POLICY } });
  });
  afterAll(() => louver.close());
  const first = async (role, request) =>
    (await queryRecords(louver.as(role), { model: "orders", ...request })).rows[0].values;

  it("applies the role's defaults, narrowed by its policy", async () => {
    expect(await first("support", {})).toEqual({ status: "paid", id: 1, customer: CARD });
    const { values } = await getRecord(louver.as("support"), { model: "orders", key: 1 });
    expect(values).toEqual({ status: "paid", id: 1, notes: "x".repeat(9000), customer: CARD });
    expect((await first("admin", { view: "detail" })).customer).toEqual({ name: "Sample", age: 41, ssn: "123456789" });
  });

  it("sets the default aside for load and for select, and lets an include replace its own", async () => {
    const all = ["id", "customer_id", "status", "notes"];
    expect(Object.keys(await first("support", { view: "load" }))).toEqual(all);
    expect(Object.keys(await first("lead", {}))).toEqual(all);
    expect(await first("support", { select: ["customer_id"] })).toEqual({ customer_id: 1 });
    const include = [{ relation: "customer", select: ["id"] }];
    expect(await first("support", { include })).toEqual({ status: "paid", id: 1, customer: { id: 1 } });
  });

  it("follows relations to the view's depth, and no further than the role may", async () => {
    const { orders } = await first("admin", { model: "customers", view: "deep" });
    expect(Object.keys(orders[0])).toEqual(["id", "customer_id", "status", "notes", "items"]);
    expect(await first("admin", { model: "customers", view: "loop" })).toEqual({
      id: 1,
      orders: [{ id: 1, customer: { id: 1, orders: [{ id: 1 }] } }],
    });
    for (const view of ["deep", "loop"])
      expect(await first("support", { model: "customers", view })).toEqual({ id: 1, orders: [{ id: 1 }] });
  });

  it("refuses an unknown view, a view with select, and one over the budget", async () => {
    await expect(first("admin", { view: "sumary" })).rejects.toThrow('Did you mean "summary"?');
    await expect(first("admin", { view: "summary", select: ["id"] })).rejects.toMatchObject({ code: "BAD_REQUEST" });
    await expect(first("frugal", {})).rejects.toMatchObject({ code: "QUERY_BUDGET_EXCEEDED" });
    expect(factory.allViews("frugal").orders.summary.jsonSchema.required).toContain("customer");
  });

  it.each(["admin", "support"])("gives %s replies that conform to each view's schemas", async (role) => {
    const context = louver.as(role);
    for (const model of ["orders", "customers"]) {
      const { views } = await describeModel(context, { model });
      expect(views).toHaveLength(3);
      for (const { name: view } of views) {
        const served = await describeView(context, { model, view });
        const made = factory.allViews(role)[model][view];
        expect(made.jsonSchema).toEqual(served);
        const { rows } = await queryRecords(context, { model, view });
        for (const { values } of [...rows, await getRecord(context, { model, view, key: 1 })]) {
          for (const schema of [z.fromJSONSchema(served), made.schema]) {
            expect(schema.safeParse(values).error).toBeUndefined();
            expect(schema.safeParse({ ...values, other: 1 }).success).toBe(false);
            expect(schema.safeParse({}).success).toBe(false);
          }
        }
      }
    }
  });

  it("makes a view from the factory's options", () => {
    const options = { name: "Slip", includeFields: ["status", "id"], excludeFields: ["id"] };
    const slip = factory.view("support", "orders", { ...options, includeRelations: { customer: "card" } });
    expect(slip.jsonSchema).toMatchObject({ title: "Slip", required: ["status", "customer"] });
    expect(slip.schema.safeParse({ status: "paid", customer: CARD }).success).toBe(true);
    expect(slip.schema.safeParse({ status: "paid", customer: { ...CARD, age: 41 } }).success).toBe(false);
    const stored = factory.view("support", "customers", { view: "card", redact: false });
    expect(stored.schema.parse({ name: "Sample", age: 41 })).toEqual({ name: "Sample", age: 41 });
    expect(factory.view("support", "orders", { view: "summary", relationDepth: 0 }).jsonSchema.required).toEqual([
      "status",
      "id",
    ]);
    const create = factory.view("admin", "items", { view: "create", includeFields: ["order_id", "sku"] }).schema;
    expect([{ sku: "A" }, { sku: "too long" }, {}].map((data) => create.safeParse(data).success)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("says which of the factory's arguments is wrong", () => {
    expect(() => factory.allViews("suport")).toThrow('Did you mean "support"?');
    expect(() => factory.view("support", "items")).toThrow('has no model "items"');
    expect(() => factory.view("admin", "orders", { includeFields: ["staus"] })).toThrow('Did you mean "status"?');
    expect(() => factory.view("admin", "orders", { view: "create", relationDepth: 1 })).toThrow("can't include");
  });

  it("fails policy check for views that don't suit their roles", async () => {
    const folder = projectFolder(louver.database.url, POLICY);
    const { code, stderr } = await runCommand(["policy", "check"], { cwd: folder.path }).finally(folder.remove);
    expect(code).toBe(1);
    expect(stderr).toMatch(/policy\.yaml:20: The support role's list view .* unredacted .*customer\.age \(redact\)/);
    expect(stderr).toMatch(/The frugal role's list view .* over its budget/);
  });
});
