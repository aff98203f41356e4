import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { callTool } from "../../tools/call-tool.ts";
import type { LouverError } from "../../wire/errors.ts";
import { aggregateRecords, queryAudit } from "../index.ts";

// The same instants on both engines. SQLite holds each in another form.
const INSTANTS = [
  ["1969-12-31T23:59:59.5Z", "-0.5"],
  ["2020-12-31T23:59:59.999999Z", "'2020-12-31 23:59:59.999999'"],
  ["2021-01-01T00:30:00Z", "'2020-12-31T19:30:00-05:00'"],
  ["2021-01-03T23:59:59Z", "1609718399"],
  ["2021-01-04T00:00:00Z", "1609718400000"],
  ["2021-01-04T00:00:00Z", "'2021-01-04'"],
  ["2021-02-01T12:00:00Z", "2459247.0"],
];
const SCHEMAS = {
  sqlite: { wide: "decimal text", yes: "'t'", instants: INSTANTS.map(([, cell]) => cell), setup: "" },
  postgres: {
    wide: "numeric",
    yes: "true",
    instants: INSTANTS.map(([text]) => `'${text}'`),
    setup: `do $$ begin execute format('alter database %I set timezone = %L', current_database(), 'Asia/Tokyo'); end $$;`,
  },
  mysql: {
    // A decimal always declares its places there, and its average has six more.
    wide: "numeric(30, 21)",
    average: "9.666666666666666666668",
    yes: "true",
    instants: INSTANTS.map(([text]) => `'${text.replace("T", " ").replace("Z", "")}'`),
    setup: "",
  },
};

function ddlFor(engine: keyof typeof SCHEMAS): string {
  const { wide, yes, instants, setup } = SCHEMAS[engine];
  return `${setup}
    create table orders (
      id integer primary key, tenant_id integer, status text, total numeric(12, 2), units bigint, wide ${wide},
      weight real, paid boolean, due date, email text, margin integer, extra json
    );
    insert into orders values
      (1, 1, 'open', 0.10, 9223372036854775807, '9.000000000000000000001', 0.5, true, '2024-02-29', 'a@x.org', 1, null),
      (2, 1, 'open', 0.20, 9223372036854775806, '10.000000000000000000002', 0.25, ${yes}, '2024-02-01', 'b@x.org', 2, null),
      (3, 1, 'sent', 9.00, 1, '10.000000000000000000001', null, false, '2024-03-01', null, 3, null),
      (4, 1, null, null, null, null, null, null, null, null, 4, null),
      (5, 2, 'void', 100.05, -2, '-1', 4, false, '2024-03-02', null, 5, null);
    create table events (id integer primary key, "created at" ${engine === "mysql" ? "timestamp" : "timestamptz"});
    insert into events values ${instants.map((cell, at) => `(${at}, ${cell})`).join(", ")};
    create table notes (id integer primary key, body text);
    insert into notes values (1, '${"x".repeat(9000)}');`;
}

const orders = { fields: { "*": "allow", email: { action: "mask", lookup: true }, margin: "deny" } };
const roles = {
  admin: { console: ["audit"], models: { "*": { fields: { "*": "allow" } } } },
  clerk: { models: { orders: { ...orders, scoping: { tenant_id: "principal.tenant_id" } } } },
  auditor: { console: ["audit"], models: { orders } },
  frugal: { budget: { max_rows: 2, max_complexity_score: 7 }, models: { orders } },
};
const COUNT = { function: "count", alias: "n" };
const each = (field: string, names: string[]): object[] =>
  names.map((name) => ({ function: name, field, alias: name }));

describe.each(ENGINES)("aggregate, on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: ddlFor(engine), policy: JSON.stringify({ version: 1, roles }) });
  });
  afterAll(() => louver.close());

  const ask = (query: object, role = "clerk"): ReturnType<typeof aggregateRecords> =>
    aggregateRecords(louver.as(role, { tenant_id: "1" }), { model: "orders", aggregations: [COUNT], ...query });
  const table = async (query: object, role?: string): Promise<unknown[][]> =>
    (await ask(query, role)).rows.map((row) => Object.values(row));
  const refusal = (query: object, role?: string): Promise<LouverError> =>
    ask(query, role).then(
      () => expect.unreachable("The request was answered."),
      (error) => error,
    );

  it("groups the rows within the role's reach, with NULL last", async () => {
    const aggregations = [COUNT, ...each("total", ["count", "sum", "avg", "min", "max"])];
    expect(await ask({ aggregations, group_by: ["status"] })).toEqual({
      rows: [
        { status: "open", n: 2, count: 2, sum: "0.30", avg: "0.15", min: "0.10", max: "0.20" },
        { status: "sent", n: 1, count: 1, sum: "9.00", avg: "9.00", min: "9.00", max: "9.00" },
        { status: null, n: 1, count: 0, sum: null, avg: null, min: null, max: null },
      ],
      truncated: false,
    });
  });

  it("is a tool too", async () => {
    const result = await callTool(louver.as("admin"), "aggregate", { model: "orders", aggregations: [COUNT] });
    expect(result).toEqual({
      success: true,
      data: { rows: [{ n: 5 }], truncated: false },
      error: null,
      audit_id: expect.any(String),
    });
  });

  it("gives one row for no matches, and none once grouped", async () => {
    const query = { aggregations: [COUNT, ...each("total", ["sum"])], filters: [{ field: "id", op: "eq", value: 5 }] };
    expect(await table(query)).toEqual([[0, null]]);
    expect(await table({ ...query, group_by: ["status"] })).toEqual([]);
  });

  it.each([
    ["units", ["18446744073709551614", "6148914691236517204.666667", 1, "9223372036854775807"]],
    [
      "wide",
      [
        "29.000000000000000000004",
        SCHEMAS[engine].average ?? "9.6666666666666667",
        "9.000000000000000000001",
        "10.000000000000000000002",
      ],
    ],
    ["id", [10, "2.5", 1, 4]],
    ["weight", [0.75, 0.375, 0.25, 0.5]],
  ])("keeps every digit of %s", async (field, expected) => {
    expect(await table({ aggregations: each(field, ["sum", "avg", "min", "max"]) })).toEqual([expected]);
  });

  it("orders by a result's value, and says when the limit cut the groups", async () => {
    const ids = async (field: string, name: string, direction: string): Promise<unknown[]> => {
      const query = { aggregations: each(field, [name]), group_by: ["id"], order: [{ field: name, direction }] };
      return (await table(query, "admin")).map(([id]) => id);
    };
    expect(await ids("total", "sum", "desc")).toEqual([5, 3, 2, 1, 4]);
    expect(await ids("units", "avg", "asc")).toEqual([5, 3, 2, 1, 4]);
    expect(await ids("wide", "max", "asc")).toEqual([5, 1, 3, 2, 4]);
    const query = { group_by: ["status"], order: [{ field: "status", direction: "desc" }] };
    expect(await ask({ ...query, limit: 1 })).toEqual({ rows: [{ status: "sent", n: 1 }], truncated: true });
    expect((await ask({ ...query, limit: 3 })).truncated).toBe(false);
  });

  it.each([
    ["day", { "1969-12-31": 1, "2020-12-31": 1, "2021-01-01": 1, "2021-01-03": 1, "2021-01-04": 2, "2021-02-01": 1 }],
    ["week", { "1969-12-29": 1, "2020-12-28": 3, "2021-01-04": 2, "2021-02-01": 1 }],
    ["month", { "1969-12-01": 1, "2020-12-01": 1, "2021-01-01": 4, "2021-02-01": 1 }],
    ["year", { "1969-01-01": 1, "2020-01-01": 1, "2021-01-01": 5 }],
  ])("puts instants into UTC buckets of a %s", async (unit, counts) => {
    const query = { model: "events", group_by: [`date_trunc('${unit}', "created at")`] };
    expect(await table(query, "admin")).toEqual(Object.entries(counts));
  });

  it("names a bucket as it was written, and orders by it in any spelling", async () => {
    const month = "DATE_TRUNC( 'Month',due )";
    const { rows } = await ask({
      group_by: [month],
      order: [{ field: "date_trunc('month', due)", direction: "desc" }],
    });
    expect(rows).toEqual([
      { [month]: "2024-03-01", n: 1 },
      { [month]: "2024-02-01", n: 2 },
      { [month]: null, n: 1 },
    ]);
  });

  it("groups and ranks by meaning, whatever the stored form", async () => {
    expect((await table({ group_by: ["paid"] })).flat()).toEqual([false, 1, true, 2, null, 1]);
    const instants = await table({ model: "events", group_by: ["created at"] }, "admin");
    expect(instants.map(([, count]) => count)).toEqual([1, 1, 1, 1, 2, 1]);
    const [ends = []] = await table({ model: "events", aggregations: each("created at", ["min", "max"]) }, "admin");
    expect(ends.map((end) => new Date(String(end)).toISOString())).toEqual([
      "1969-12-31T23:59:59.500Z",
      "2021-02-01T12:00:00.000Z",
    ]);
  });

  it("gives very long text as a list does", async () => {
    const cut = { length: 9000, preview: "x".repeat(200) };
    const query = { model: "notes", group_by: ["body"], aggregations: each("body", ["max"]) };
    expect(await table(query, "admin")).toEqual([[cut, cut]]);
  });

  it("takes any text as an alias", async () => {
    const aliases = ['it\'s "all"; --', "__proto__", "status"];
    const { rows } = await ask({
      aggregations: aliases.map((alias) => ({ ...COUNT, alias })),
      order: [{ field: aliases[0] }],
    });
    expect(Object.entries(rows[0] ?? {})).toEqual(aliases.map((alias) => [alias, 4]));
  });

  it.each([
    (field: string) => ({ group_by: [field] }),
    (field: string) => ({ group_by: [`date_trunc('day', ${field})`] }),
    (field: string) => ({ aggregations: each(field, ["count"]) }),
    (field: string) => ({ aggregations: each(field, ["sum"]) }),
  ])("refuses a protected field, and a denied one like one that does not exist (%#)", async (naming) => {
    const [denied, absent, masked] = await Promise.all(["margin", "nothing", "email"].map((f) => refusal(naming(f))));
    expect([denied?.code, absent?.code, masked?.code]).toEqual(Array(3).fill("FIELD_NOT_ALLOWED"));
    expect(denied?.message).toBe(absent?.message.replace("nothing", "margin"));
  });

  it.each([
    [{ aggregations: [] }, "aggregations"],
    [{ aggregations: each("total", ["median"]) }, '"count"|"sum"'],
    [{ aggregations: [{ function: "sum", alias: "s" }] }, "sum needs a field"],
    [{ aggregations: each("status", ["avg"]) }, "avg needs a number"],
    [{ aggregations: each("paid", ["max"]) }, "max needs a number, a date"],
    [{ aggregations: [COUNT, COUNT] }, '"n" names two results'],
    [{ aggregations: [{ ...COUNT, alias: "id" }], group_by: ["id"] }, '"id" names two results'],
    [{ group_by: ["extra"] }, "can't be grouped"],
    [{ group_by: ["date_trunc('day', total)"] }, "date_trunc needs a date"],
    [{ group_by: ["date_trunc('hour', due)"] }, "day, week, month, year"],
    [{ group_by: ["date_trunc('day', due), margin"] }, "day, week, month, year"],
    [{ order: [{ field: "total" }] }, 'one of "n"'],
  ])("says how to put %j right", async (query, advice) => {
    expect(await refusal(query)).toMatchObject({ code: "BAD_REQUEST", message: expect.stringContaining(advice) });
  });

  it("keeps to the budget", async () => {
    const two = { aggregations: each("total", ["sum", "avg"]), group_by: ["id"] };
    expect(await ask(two, "frugal")).toMatchObject({ rows: [{ id: 1 }, { id: 2 }], truncated: true });
    expect((await refusal({ limit: 3 }, "frugal")).details).toMatchObject({ limit: "max_rows" });
    const three = await refusal({ aggregations: each("total", ["sum", "avg", "min"]) }, "frugal");
    expect(three.details).toEqual({ limit: "max_complexity_score", requested: 10, allowed: 7 });
  });

  it("is audited, and the record names no field that its reader can't see", async () => {
    const aggregations = [{ function: "sum", field: "margin", alias: "all_margin" }, ...each("total", ["count"])];
    const query = { aggregations, group_by: ["margin", "date_trunc('year', due)"], order: [{ field: "all_margin" }] };
    const filters = [{ field: "status", op: "eq", value: "open" }];
    await aggregateRecords({ ...louver.as("admin"), traceId: "audited" }, { model: "orders", ...query, filters });

    const [stored] = await louver.database.run(`select fields_queried, fields_read
      from ${louver.services.database.dialect.stateTable("audit")} where trace_id = 'audited'`);
    expect(stored).toEqual({
      fields_queried: '["status","margin","due","total"]',
      fields_read: '{"orders":["margin","due"]}',
    });
    const readBy = async (role: string): Promise<unknown> =>
      (await queryAudit(louver.as(role), { trace_id: "audited" })).rows[0];
    expect(await readBy("admin")).toMatchObject({
      tool_name: "aggregate",
      action: "read",
      row_count: 2,
      inputs: query,
    });
    const narrowed = await readBy("auditor");
    expect(narrowed).toMatchObject({
      row_count: null,
      inputs: { group_by: ["[REDACTED]", "date_trunc('year', due)"] },
    });
    expect(JSON.stringify(narrowed)).not.toContain("margin");
  });

  it.runIf(engine === "sqlite")("leaves out a cell that is not of its column's type", async () => {
    await louver.database.run(
      "insert into orders (id, tenant_id, total, weight, due) values (7, 1, 'n/a', '', 'soon')",
    );
    const rows = await table({
      aggregations: [...each("total", ["sum", "max"]), ...each("weight", ["avg"]), ...each("due", ["min"])],
    });
    expect(rows).toEqual([["9.30", "9.00", 0.375, "2024-02-01"]]);
  });
});
