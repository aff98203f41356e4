import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import * as operations from "./index.ts";

const DDL = `
  create table reps (id integer primary key, tenant_id integer, email text);
  create table customers (id integer primary key, tenant_id integer, region text, rep_id integer references reps (id), credit integer);
  create table orders (
    id integer primary key, tenant_id integer, customer_id integer references customers (id),
    status text, created_by text, total integer, paid boolean, placed timestamp, due date
  );
  insert into reps values (1, 1, 'ann'), (2, 1, 'bo'), (3, 2, 'cy'), (4, null, 'di');
  insert into customers values (1, 1, 'eu', 1, 50), (2, 1, 'us', 2, 5), (3, 1, null, null, null);
  insert into orders values
    (1, 1, 1, 'draft', 'ann', 10, true, '2001-01-01 10:00:00', '2001-01-01'),
    (2, 1, 2, 'draft', 'bo', 20, false, '2999-01-01 00:00:00', '2999-02-01'),
    (3, 1, 3, 'sent', 'bo', null, null, null, null),
    (4, 1, null, null, null, 40, true, '2001-01-01 00:00:00', '2001-01-01'),
    (5, 2, 1, 'sent', 'ann', 50, true, null, null);`;

const ANN = { user_id: "ann", tenant_id: "1", metadata: { regions: ["eu"], listed: "us, eu", level: "10", none: [] } };
const OWN_DRAFTS = "status != 'draft' OR created_by = principal.user_id";
const everything = { fields: { "*": "allow" }, write_policy: { create: "allow", update: "allow", delete: "allow" } };
const scoping = { tenant_id: "principal.tenant_id" };

describe.each(ENGINES)("on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: "{ version: 1, roles: { admin: {} } }" });
  });
  afterAll(() => louver.close());

  /** Contexts under a policy that gives `support` these row policies on orders. */
  function under(rowPolicies, { principal = {}, models = {} } = {}) {
    const row_policies = [rowPolicies]
      .flat()
      .map((entry, at) => ({ name: `p${at}`, ...(typeof entry === "string" ? { condition: entry } : entry) }));
    const console = ["audit", "preview"];
    const roles = {
      admin: { console, models: { "*": everything } },
      support: {
        console,
        models: { orders: { ...everything, scoping, row_policies }, customers: { ...everything, scoping }, ...models },
      },
      clerk: { console, models: { orders: { fields: { "*": "allow", created_by: "mask" } } } },
    };
    const policy = louver.services.policies.load({ file: "policy.yaml", text: JSON.stringify({ version: 1, roles }) });
    const as = (role, values = {}) => ({ ...louver.as(role, values), policy });
    return {
      support: as("support", { ...ANN, ...principal }),
      admin: as("admin", { tenant_id: "1" }),
      clerk: as("clerk"),
    };
  }
  const idsFor = async (context) =>
    (await operations.queryRecords(context, { model: "orders" })).rows.map(({ values }) => values.id);

  it("ignores the spaces around a list's members, so that NOT IN still shuts them out", async () => {
    const principal = { metadata: { barred: " eu , ap " } };
    expect(await idsFor(under("customer.region NOT IN principal.metadata.barred", { principal }).support)).toEqual([2]);
  });

  it.each([
    [OWN_DRAFTS, [1, 3]],
    ["NOT (status = 'draft' AND total < 15)", [2, 3, 4]],
    ["status NOT IN ('sent')", [1, 2]],
    ["status IS NULL OR paid IS NULL", [3, 4]],
    ["NOT paid", [2]],
    ["placed < now()", [1, 4]],
    ["due > now() + interval '30 days'", [2]],
    ["placed > due", [1]],
    ["customer.rep.email = principal.user_id", [1]],
    ["NOT customer.rep.email = principal.user_id", [2]],
    ["customer.region IS NULL", [3, 4]],
    ["total <= customer.credit", [1]],
    ["customer.rep.email = created_by AND customer.credit > customer.rep.id", [1, 2]],
    ["customer.region IN principal.metadata.regions", [1]],
    ["customer.region IN principal.metadata.listed", [1, 2]],
    ["customer.region NOT IN principal.metadata.none", [1, 2]],
    ["'support' IN principal.roles", [1, 2, 3, 4]],
    ["'admin' IN principal.roles", []],
    ["principal.metadata.level > 9", [1, 2, 3, 4]],
    ["total = principal.metadata.level", [1]],
    ["status = 'x'' OR ''1'' = ''1'", []],
    // A value that is missing, or of the wrong type, lets no row in from either side.
    ["status = principal.metadata.absent OR status != principal.metadata.absent", []],
    ["status NOT IN principal.metadata.absent", []],
    ["total != principal.user_id", []],
    ["principal.metadata.absent IS NULL AND id = 2", [2]],
  ])("%s gives %j", async (condition, ids) => {
    expect(await idsFor(under(condition).support)).toEqual(ids);
  });

  it("picks the rows that the same condition picks in plain SQL", async () => {
    const test = fc.constantFrom(
      ...[
        "status = 'draft'",
        "total >= 20",
        "created_by IN ('ann', 'cy')",
        "status NOT IN ('sent')",
        "paid",
        "total IS NULL",
      ],
      ...[
        "customer.region <> 'eu'",
        "customer.region IS NOT NULL",
        "customer.credit < total",
        "customer.region IN ('us')",
      ],
    );
    const { condition } = fc.letrec((tie) => ({
      condition: fc.oneof(
        { maxDepth: 3 },
        test,
        tie("condition").map((inner) => `NOT (${inner})`),
        fc
          .tuple(tie("condition"), fc.constantFrom("AND", "OR", "AND NOT"), tie("condition"))
          .map((parts) => parts.join(" "))
          .filter((text) => !text.includes("NOT NOT")),
      ),
    }));
    const property = fc.asyncProperty(condition, async (text) => {
      const rows =
        await louver.database.run(`select o.id from orders o left join customers customer on customer.id = o.customer_id
        where o.tenant_id = 1 and (${text}) order by 1`);
      expect(await idsFor(under(text).support)).toEqual(rows.map(({ id }) => Number(id)));
    });
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it("needs all of them, unless one with bypass holds, which never lifts a scope", async () => {
    const rules = [
      OWN_DRAFTS,
      "paid",
      { condition: "'lead' IN principal.roles", bypass: true },
      { condition: "total = 20", bypass: true },
    ];
    expect(await idsFor(under(rules).support)).toEqual([1, 2]);
    expect(await idsFor(under(rules, { principal: { roles: ["support", "lead"] } }).support)).toEqual([1, 2, 3, 4]);
  });

  it("binds gets, counts, includes and writes", async () => {
    const { support } = under(OWN_DRAFTS);
    const hidden = { model: "orders", key: 2 };
    await expect(operations.getRecord(support, hidden)).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(operations.updateRecord(support, { ...hidden, data: { total: 1 } })).rejects.toMatchObject({
      code: "NOT_FOUND",
    });
    await expect(operations.deleteRecord(support, hidden)).rejects.toMatchObject({ code: "NOT_FOUND" });
    expect(await operations.countRecords(support, { model: "orders" })).toMatchObject({ count: 2 });
    const { rows } = await operations.queryRecords(support, { model: "customers", include: [{ relation: "orders" }] });
    expect(rows.map(({ values }) => values.orders.length)).toEqual([1, 0, 1]);

    const leaving = operations.updateRecord(support, { model: "orders", key: 3, data: { status: "draft" } });
    await expect(leaving).rejects.toMatchObject({ code: "FORBIDDEN" });
    expect(await idsFor(support)).toEqual([1, 3]);
  });

  it("keeps a foreign key from pointing outside the writer's rows, or into another tenant", async () => {
    const customers = { ...everything, scoping, row_policies: [{ name: "eu", condition: "region = 'eu'" }] };
    const { support } = under([], { models: { customers } });
    const refusalOf = (model, data) =>
      operations.updateRecord(support, { model, key: 1, data }).then(
        () => "written",
        (error) => error.details,
      );
    expect(await refusalOf("orders", { customer_id: 2 })).toEqual(await refusalOf("orders", { customer_id: 99 }));
    expect(await refusalOf("orders", { customer_id: 2 })).toHaveProperty("fields.customer_id");
    // The role can't reach reps at all.
    expect(await refusalOf("customers", { rep_id: 3 })).toHaveProperty("fields.rep_id");
    expect(await refusalOf("customers", { rep_id: 4 })).toBe("written");
    expect(await refusalOf("customers", { rep_id: 1 })).toBe("written");
  });

  it("withholds from a reader of the log what lies outside their row policies", async () => {
    const { support, admin } = under("customer.region = 'eu'");
    const writer = { ...admin, traceId: "row-policies" };
    for (const key of [1, 2])
      await operations.updateRecord(writer, { model: "orders", key, data: { total: key * 10 + 1 } });
    for (const key of [1, 2])
      await operations.updateRecord(writer, { model: "orders", key, data: { total: key * 10 } });
    const reader = { ...under([]).support, traceId: "row-policies" };
    for (const key of [1, 2]) await operations.getRecord(reader, { model: "orders", key });
    await idsFor(reader);
    const { rows } = await operations.queryAudit(support, { trace_id: "row-policies" });
    expect(rows.toReversed().map(({ record_keys }) => record_keys)).toEqual([["1"], [], ["1"], [], ["1"], [], []]);
  });

  it("previews a row policy only for someone who reads what it tests", async () => {
    const { support, admin, clerk } = under(OWN_DRAFTS);
    expect(await idsFor({ ...admin, previewing: support })).toEqual([1, 3]);
    await expect(idsFor({ ...clerk, previewing: support })).rejects.toMatchObject({ code: "FORBIDDEN" });
    const throughCustomers = under("customer.region = 'eu'");
    await expect(idsFor({ ...throughCustomers.clerk, previewing: throughCustomers.support })).rejects.toMatchObject({
      code: "FORBIDDEN",
    });
  });
});
