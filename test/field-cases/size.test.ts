// Speed is the benchmark's matter. These tests show what makes it possible, on fewer rows.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { countRecords, getRecord, queryRecords, updateRecord } from "../../lib/operations/index.ts";
import { stringifyJson } from "../../lib/views/json-text.ts";
import { ENGINES } from "../support/databases.ts";
import { openTestLouver, type TestLouver } from "../support/louver.ts";
import { refusalOf } from "../support/staff.ts";

const TEN_MEGABYTES = 10_000_000;
const POLICY = `
version: 1
roles:
  admin: { models: { "*": { fields: { "*": allow }, write_policy: { update: allow } } } }
  scoped: { models: { big: { fields: { "*": allow }, scoping: { tenant: 1 } } } }
  blind: { models: { accounts: { fields: { "*": allow, email: mask }, write_policy: { update: allow } } } }`;

const upTo = (count) => `with recursive n (i) as (select 1 union all select i + 1 from n where i < ${count})`;
const ddlFor = (engine) => {
  const text = engine === "sqlite" ? `hex(zeroblob(${TEN_MEGABYTES / 2}))` : `repeat('00', ${TEN_MEGABYTES / 2})`;
  const bytes = {
    postgres: `decode(repeat('00', ${TEN_MEGABYTES}), 'hex')`,
    sqlite: `zeroblob(${TEN_MEGABYTES})`,
    mysql: `repeat(x'00', ${TEN_MEGABYTES})`,
  }[engine];
  return `
    create table big (id integer primary key, tenant integer not null, name text);
    ${upTo(120_000)} insert into big select i, 1, 'Row ' || i from n;
    create table children (id integer primary key, big_id integer references big (id));
    ${upTo(150)} insert into children select i, 119999 from n;
    create table files (id integer primary key, title text, body text, content ${engine === "postgres" ? "bytea" : "blob"});
    ${upTo(3)} insert into files select i, 'File', ${text} || i, ${bytes} from n;
    create table mixed (id integer primary key, a integer, b text, c integer not null);
    ${upTo(23)} insert into mixed select i, nullif(i % 3, 0), nullif('t' || (i % 4), 't1'), i % 2 from n;
    create view keyless as select a, b, c from mixed;
    create table accounts (email text primary key, plan text);
    insert into accounts values ('first@example.com', 'a'), ('second@example.com', 'b');
    ${engine === "mysql" ? "analyze table big" : "analyze"};`;
};

describe.each(ENGINES)("size and paging on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: ddlFor(engine), policy: POLICY });
  });
  afterAll(() => louver.close());
  const query = (request, role = "admin") => queryRecords(louver.as(role), request);

  async function everyPage(request, role?: string) {
    const rows = [];
    let cursor: string | undefined;
    do {
      const page = await query({ ...request, cursor }, role);
      rows.push(...page.rows);
      cursor = page.next_cursor ?? undefined;
    } while (cursor);
    return rows;
  }

  async function statementsOn(table, work) {
    const { database } = louver.services;
    const spy = vi.spyOn(database, "execute");
    await work();
    const statements = spy.mock.calls.map(([statement]) => statement.compile(database.builder).sql);
    spy.mockRestore();
    return statements.filter((text) => text.replaceAll("`", '"').includes(`"${table}" as t`));
  }

  it("lists in key order, and reads a later page with one statement that neither counts nor skips", async () => {
    const first = await query({ model: "big", limit: 2 });
    expect(first.rows.map((row) => row.key)).toEqual(["1", "2"]);
    const statements = await statementsOn("big", () => query({ model: "big", cursor: first.next_cursor }));
    expect(statements).toHaveLength(1);
    expect(statements[0]).not.toMatch(/count\(|offset/);
  });

  it("caps a count and says so, and gives a scoped role no statistic of the whole table", async () => {
    // InnoDB's statistic comes from a sample of pages.
    const count = engine === "mysql" ? expect.closeTo(120_000, -5) : 120_000;
    expect(await countRecords(louver.as("admin"), { model: "big" })).toEqual({ count, accuracy: "estimated" });
    expect(await countRecords(louver.as("scoped"), { model: "big" })).toEqual({ count: 100_000, accuracy: "at_least" });
  });

  it("names a page's references with one statement, and searches the large table on the server", async () => {
    const request = { model: "children", labels: true };
    expect(await statementsOn("big", () => query(request))).toHaveLength(1);
    expect((await query(request)).rows[0].references).toEqual({ big: { key: "119999", label: "Row 119999" } });
    expect((await query({ model: "big", search: "row 119999" })).rows.map((row) => row.key)).toEqual(["119999"]);
  });

  it("bounds a to-many include and says so", async () => {
    const row = await getRecord(louver.as("admin"), {
      model: "big",
      key: "119999",
      include: [{ relation: "children" }],
    });
    expect(row.values.children).toHaveLength(100);
    expect(row.truncated).toEqual(["children"]);
  });

  it("lists large values as lengths and previews, and never saves a preview", async () => {
    const page = await query({ model: "files", labels: true });
    expect(stringifyJson(page).length).toBeLessThan(3000);
    expect(page.rows[0]).toMatchObject({
      truncated: ["body", "content"],
      values: { body: { length: TEN_MEGABYTES + 1, preview: "0".repeat(200) }, content: { length: TEN_MEGABYTES } },
    });
    const save = (data) => updateRecord(louver.as("admin"), { model: "files", key: "1", data });
    expect((await refusalOf(save({ body: page.rows[0].values.body }))).code).toBe("VALIDATION_ERROR");
    expect((await save({ title: "Renamed" })).values.body).toHaveLength(TEN_MEGABYTES + 1);
  });

  it("pages by a large value without putting it in the cursor", async () => {
    const rows = await everyPage({
      model: "files",
      select: [],
      order: [{ field: "body", direction: "desc" }],
      limit: 2,
    });
    // These differ only in their last character, and MySQL sorts by the start of a text.
    const keys = rows.map((row) => row.key);
    expect(engine === "mysql" ? keys.sort().reverse() : keys).toEqual(["3", "2", "1"]);
  });

  it("gives each row once and in order, for any order with NULLs and ties, with a key or without", async () => {
    const term = fc.record({ field: fc.constantFrom("a", "b", "c"), direction: fc.constantFrom("asc", "desc") });
    const order = fc.uniqueArray(term, { selector: ({ field }) => field, maxLength: 3 });
    const property = fc.asyncProperty(
      fc.constantFrom("mixed", "keyless"),
      order,
      fc.integer({ min: 2, max: 9 }),
      async (model, terms, limit) => {
        const request = { model, order: terms.map((item) => ({ ...item })) };
        const { rows } = await query(request);
        expect(rows).toHaveLength(23);
        expect(await everyPage({ ...request, limit })).toEqual(rows);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it("seals a protected key, in keys and in cursors, and takes no guess at it", async () => {
    const page = await query({ model: "accounts", limit: 1 }, "blind");
    const [{ key }] = page.rows;
    for (const token of [key, page.next_cursor])
      expect(token + Buffer.from(token, "base64url").toString()).not.toMatch(/first|example/);
    expect(await everyPage({ model: "accounts", limit: 1 }, "blind")).toHaveLength(2);
    const saved = await updateRecord(louver.as("blind"), { model: "accounts", key, data: { plan: "c" } });
    expect(saved).toEqual({ key, values: { email: "f***@***.com", plan: "c" } });
    const plain = (await query({ model: "accounts" })).rows[0].key;
    expect((await refusalOf(getRecord(louver.as("blind"), { model: "accounts", key: plain }))).code).toBe("NOT_FOUND");
  });
});
