import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { selectActivity } from "../../audit/own-activity.ts";
import { DatabaseFault } from "../../db/fault.ts";
import { bulkUpdate, deleteRecord, getActivity, getRecord, recordReaders, updateRecord } from "../index.ts";
import { SEARCH_LIMITS, searchWithin } from "./search-records.ts";

const DDL = `
  create table customers (id integer primary key, tenant text, name text, email text, notes text);
  insert into customers values (1, 'north', 'Ann Lee', 'ann@example.com', 'Prefers calls'),
    (2, 'north', 'Bo Lee', 'bo@example.com', null), (3, 'south', 'Cy Lee', 'cy@example.com', null),
    (4, 'north', 'Di Fox', 'di@example.com', null);
  create table orders (id integer primary key, title text, status text);
  insert into orders values ${Array.from({ length: 9 }, (_, at) => `(${at + 1}, 'Parcel ${at + 1}', 'open')`).join()};
  create table lines (order_id integer, place integer, primary key (order_id, place));
  insert into lines values (7, 2);
  create table badges (code text primary key, name text);
  insert into badges values ('K-9', 'Visitor');
  create view names as select name from customers;`;

const POLICY = `
version: 1
roles:
  admin:
    console: [audit]
    models:
      "*": { fields: { "*": allow }, write_policy: { update: allow, delete: allow } }
  support:
    models:
      customers:
        fields: { "*": allow, email: { action: mask, lookup: true }, notes: deny }
        scoping: { tenant: principal.tenant_id }
      badges: { fields: { "*": allow, code: mask } }
  clerk:
    models:
      customers: { fields: { id: allow, name: mask, email: mask } }
`;

const UNHURRIED = { ...SEARCH_LIMITS, statementMs: 60_000, totalMs: 60_000 };

describe.each(ENGINES)("on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: POLICY });
  });
  afterAll(() => louver.close());
  const as = (role: string, user_id = role) => louver.as(role, { user_id, tenant_id: "north" });
  const search = (role: string, text: string, limits = {}) =>
    searchWithin({ ...UNHURRIED, ...limits }, as(role), { search: text });
  const found = async (role: string, text: string) =>
    (await search(role, text)).rows.map(({ model, key }) => `${model} ${key}`);

  describe("a search across models", () => {
    it.each([
      ["lee ann", ["customers 1"]],
      ["BO@example.com", ["customers 2"]],
      ["cy@exam", ["customers 3"]],
      ["#4", ["customers 4", "orders 4"]],
      ["order 4", ["orders 4"]],
      ["K-9", [expect.stringMatching(/^badges /)]],
      ["7 · 2", [expect.stringMatching(/^lines /)]],
      ["Prefers", []],
      ["%_", []],
      ["99999999999999999999", []],
    ])("finds %s by key, label or readable email", async (text, expected) => {
      expect(await found("admin", text)).toEqual(expected);
    });

    it("finds a masked email only whole, only with lookup, and only within the scope", async () => {
      expect((await search("support", " Ann@Example.com ")).rows).toEqual([
        { model: "customers", model_label: "Customers", key: "1", label: "Ann Lee", detail: "a***@***.com" },
      ]);
      for (const text of ["ann@example", "cy@example.com", "3", "K-9", "Parcel"])
        expect(await found("support", text)).toEqual([]);
      for (const text of ["ann@example.com", "Ann"]) expect(await found("clerk", text)).toEqual([]);
      expect(await found("support", "visitor")).toEqual([expect.stringMatching(/^badges ~/)]);
    });

    it("says which models have more, and which it had no room or time for", async () => {
      const parcels = await search("admin", "parcel");
      expect([parcels.rows.length, parcels.has_more, parcels.unsearched]).toEqual([5, ["orders"], []]);
      expect(await search("admin", "1", { rows: 1 })).toMatchObject({ rows: [{ key: "1" }], unsearched: ["orders"] });
      expect(await search("support", "Lee", { totalMs: 0 })).toMatchObject({
        rows: [],
        unsearched: ["customers", "badges"],
      });
      const { rows } = await searchWithin(UNHURRIED, as("admin"), { search: "1", first: "orders" });
      expect(rows.map(({ model }) => model)).toEqual(["orders", "customers"]);
    });

    it("goes on past a table that is too slow", async () => {
      const context = as("admin");
      const { database } = context.services;
      const execute = (statement, options) =>
        statement.compile(database.builder).sql.includes("badges")
          ? Promise.reject(new DatabaseFault("timeout", "TIMEOUT", "Stopped."))
          : database.execute(statement, options);
      const services = { ...context.services, database: { ...database, execute } };
      const reply = await searchWithin(UNHURRIED, { ...context, services }, { search: "Fox" });
      expect(reply).toMatchObject({ rows: [{ label: "Di Fox" }], unsearched: ["badges"] });
    });

    it.each(["", "  ", "a\0b", "a b c d e f g h i j k", "x".repeat(501)])("refuses the text %j", async (text) => {
      await expect(search("clerk", text)).rejects.toMatchObject({ code: "BAD_REQUEST" });
    });

    it("is one record, which counts the searcher as a reader and keeps the text out of sight", async () => {
      await searchWithin(UNHURRIED, as("support", "searcher"), { search: "bo@example.com" });
      const table = sql.table(louver.services.database.dialect.stateTable("audit"));
      const stored = await louver.services.database.execute(sql`select * from ${table} where user_id = 'searcher'`);
      expect(stored.rows).toHaveLength(1);
      expect(Object.values(stored.rows[0]).join()).not.toContain("bo@");
      const { people } = await recordReaders(as("admin"), { model: "customers", key: "2" });
      expect(people.find(({ user_id }) => user_id === "searcher")).toMatchObject({
        kinds: [{ kind: "found", count: 1 }],
        fields_in_clear: ["name"],
      });
    });
  });

  describe("a person's own activity", () => {
    it("lists what they opened, once each, as the acting role sees it now", async () => {
      for (const [model, key] of [
        ["customers", "1"],
        ["orders", "1"],
        ["customers", "3"],
        ["customers", "1"],
      ])
        await getRecord(as("admin", "opener"), { model, key });
      const labels = async (context) => (await getActivity(context, {})).recent.map(({ label }) => label);
      expect(await labels(as("admin", "opener"))).toEqual(["Ann Lee", "Cy Lee", "Parcel 1"]);
      expect(await labels(as("support", "opener"))).toEqual(["Ann Lee"]);
      expect(await labels(as("clerk", "opener"))).toEqual(["#1", "#3"]);
      expect(await labels(as("admin", "someone else"))).toEqual([]);
      expect(await labels(louver.as("admin", { user_id: "opener", tenant_id: "south" }))).toEqual([]);
      await louver.database.run("delete from orders where id = 1");
      expect(await labels(as("admin", "opener"))).toEqual(["Ann Lee", "Cy Lee"]);
    });

    it("lists their changes without the audit section, and a bulk write as one", async () => {
      const admin = as("admin", "writer");
      await updateRecord(admin, { model: "customers", key: "1", data: { name: "Ann Li", notes: "Moved" } });
      await updateRecord(admin, { model: "customers", key: "2", data: { notes: "Only a denied field" } });
      await updateRecord(admin, { model: "customers", key: "3", data: { name: "Cy Li" } });
      await deleteRecord(admin, { model: "customers", key: "4" });
      await bulkUpdate(admin, { model: "orders", ids: ["2", "3", "4"], data: { status: "paid" } });
      expect((await getActivity(admin, {})).changes).toMatchObject([
        { action: "bulk_update", model: "orders", count: 3 },
        { action: "delete", label: "Di Fox" },
        { key: "3" },
        { key: "2" },
        { action: "update", label: "Ann Li", fields: ["Name", "Notes"] },
      ]);
      expect((await getActivity(as("support", "writer"), {})).changes).toMatchObject([
        { action: "delete", label: "Di Fox" },
        { label: "Ann Li", fields: ["Name"] },
      ]);
    });

    it.each(["opened", "changed"] as const)("reads what they %s from one range of an index", async (kind) => {
      const { database } = louver.services;
      const statement = selectActivity(database.dialect, louver.as("admin").principal, kind, 10);
      const { rows } = await database.transaction(async (session) => {
        if (engine === "sqlite") return session.execute(sql`explain query plan ${statement}`);
        if (engine === "postgres") await session.execute(sql`set local enable_sort = off`);
        return session.execute(sql`explain ${statement}`);
      });
      const plan = rows.flatMap(Object.values).join(" ");
      expect(plan).toContain(`louver_audit_by_user_${engine === "mysql" ? "activity" : kind}`);
      expect(plan).not.toMatch(/TEMP B-TREE|Sort|filesort/);
    });
  });
});
