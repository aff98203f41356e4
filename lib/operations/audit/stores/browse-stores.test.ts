import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { memoryStore, PATIENT_CALL } from "../../../../test/support/audit-stores.ts";
import { createTestDatabase, ENGINES } from "../../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../../test/support/louver.ts";
import type { AuditStore } from "../../../audit/stores/audit-store.ts";
import { databaseStore } from "../../../audit/stores/database-store.ts";
import type { Principal } from "../../../wire/viewer.ts";
import type { RunContext } from "../../context.ts";
import { auditMetrics, getAuditRecord, getRecord, queryAudit, recordReaders, updateRecord } from "../../index.ts";
import { feedAuditStores } from "./keep-feeding.ts";

/** The same keys in both instances. Only here is note 1 open, and its folder shared. */
const ddl = (isHere: boolean): string => `
create table folders (id integer primary key, kind text);
create table notes (id integer primary key, folder_id integer references folders (id), state text, body text, phone text);
insert into folders values (1, '${isHere ? "shared" : "private"}');
insert into notes values (1, 1, '${isHere ? "open" : "closed"}', 'first', '555-0100');`;

const readerWhere = (condition: string): string =>
  `{ console: [audit], models: { folders: { fields: { "*": allow } }, notes: { fields: { "*": allow }, row_policies: [{ name: some, condition: "${condition}" }] } } }`;
const POLICY = `version: 1
roles:
  admin: { console: [audit], models: { "*": { fields: { "*": allow }, write_policy: { update: allow } } } }
  auditor: { console: [audit], models: { notes: { fields: { "*": allow, phone: redact } } } }
  by_state: ${readerWhere("state = 'open'")}
  by_folder: ${readerWhere("folder.kind = 'shared'")}
`;
const NOTE = { model: "notes", key: "1" };

describe.each(ENGINES)("browsing stores on %s", (engine) => {
  let here: TestLouver;
  let there: TestLouver;
  let further: AuditStore[];
  const copy = memoryStore("copy");
  const careless: AuditStore = { name: "careless", query: async () => copy.records };
  const down: AuditStore = { name: "down", query: () => Promise.reject(new Error("down")) };
  const as = (role: string, principal?: Partial<Principal>, stores = further): RunContext => ({
    ...here.as(role, principal),
    services: { ...here.services, auditStores: { ...here.services.auditStores, further: stores } },
  });

  beforeAll(async () => {
    here = await openTestLouver(engine, { ddl: ddl(true), policy: POLICY });
    there = await openTestLouver(engine, { ddl: ddl(false), policy: POLICY });
    further = [copy, careless, databaseStore({ name: "there", url: there.database.url })];
    for (const tenant_id of ["north", "south"]) {
      for (const [user_id, louver] of Object.entries({ here, there })) {
        const admin = { ...louver.as("admin", { user_id, tenant_id }), traceId: "work" };
        await getRecord(admin, NOTE);
        await updateRecord(admin, { ...NOTE, data: { body: tenant_id } });
      }
    }
    await expect(getRecord({ ...here.as("admin"), traceId: "miss" }, { ...NOTE, key: "2" })).rejects.toThrow();
    await feedAuditStores(as("admin").services);
  });
  afterAll(async () => {
    await further[2].close();
    await Promise.all([here.close(), there.close()]);
  });

  test.each([
    { trace_id: "work" },
    { trace_id: "work", notable: true },
    { model: "notes", record_key: "1", user_id: "here" },
    { error_code: "NOT_FOUND", success: false },
  ])("a copy answers %j as the database does, even if it ignores the filter", async (filter) => {
    for (const reader of [as("auditor"), as("by_state"), as("by_folder")]) {
      const page = await queryAudit(reader, filter);
      expect(page.rows.length).toBeGreaterThan(0);
      expect(await queryAudit(reader, { ...filter, store: "copy" })).toEqual(page);
      expect(await queryAudit(reader, { ...filter, store: "careless" })).toEqual(page);
    }
  });

  test("a reader with a tenant finds only that tenant's records, in any store", async () => {
    const reader = as("auditor", { tenant_id: "north" });
    const { rows } = await queryAudit(reader, { trace_id: "work", store: "*" });
    expect(rows.map(({ tenant_id }) => tenant_id)).toEqual(Array(4).fill("north"));
    const { id } = copy.records.find(({ tenant_id }) => tenant_id === "south");
    await expect(getAuditRecord(reader, { id, store: "careless" })).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  test("all stores page and count as one, with each record once", async () => {
    const query = { trace_id: "work", store: "*" };
    const pages = [await queryAudit(as("admin"), { ...query, limit: 3 })];
    while (pages.at(-1).next_cursor)
      pages.push(await queryAudit(as("admin"), { ...query, limit: 3, cursor: pages.at(-1).next_cursor }));
    const rows = pages.flatMap((page) => page.rows);
    expect(pages[0].stores).toEqual(["database", "copy", "careless", "there"]);
    expect(new Set(rows.map(({ id }) => id)).size).toBe(8);
    expect(rows.map(({ timestamp }) => timestamp)).toEqual(
      rows
        .map(({ timestamp }) => timestamp)
        .sort()
        .reverse(),
    );
    expect(rows).toEqual((await queryAudit(as("admin"), query)).rows);
    const { groups, unavailable } = await auditMetrics(as("admin"), { ...query, group_by: ["user"] });
    expect([unavailable, ...groups.map(({ key, total }) => [...key, total.operations])]).toEqual([
      undefined,
      ["here", 4],
      ["there", 4],
    ]);
  });

  test("another instance's record passes through the reader's policy", async () => {
    const [{ id }] = (await queryAudit(as("admin"), { store: "there", action: "update" })).rows;
    const { record } = await getAuditRecord(as("auditor"), { id, store: "there" });
    expect(record.is_foreign).toBe(true);
    expect(record.after_snapshot).toMatchObject({ body: "south", phone: "[REDACTED]" });
    await expect(getAuditRecord(as("auditor"), { id })).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  test.each([
    ["there", 0],
    ["copy", 2],
  ])("snapshots in the store %s count as %i sights of this database's row", async (store, sights) => {
    const user_id = `reader of ${store}`;
    const reader = as("admin", { user_id });
    const [{ id }] = (await queryAudit(reader, { store, action: "update" })).rows;
    await getAuditRecord(reader, { id, store });
    expect((await queryAudit(as("admin"), { user_id })).rows).toHaveLength(2);
    const { rows } = await recordReaders(as("admin"), NOTE);
    expect(rows.filter(({ record }) => record.user_id === user_id)).toHaveLength(sights);
  });

  test.each(["by_state", "by_folder"])("no row of this database brings another's within reach %s", async (role) => {
    const { rows } = await queryAudit(as(role), { trace_id: "work", store: "*" });
    const reached = rows.filter(({ withheld }) => !withheld.includes("record_keys"));
    expect(reached.map(({ user_id }) => user_id)).toEqual(Array(4).fill("here"));
    const ofNote = { model: "notes", record_key: "1", trace_id: "work", store: "there" };
    expect((await queryAudit(as(role), ofNote)).rows).toEqual([]);
    expect((await auditMetrics(as(role), ofNote)).total.operations).toBe(0);
    expect((await queryAudit(as("admin"), ofNote)).rows).toHaveLength(4);
  });

  test("a store that is down gives a marked partial result", async () => {
    const reader = as("admin", {}, [down]);
    const query = { trace_id: "work", store: "*" };
    expect(await queryAudit(reader, query)).toMatchObject({ rows: { length: 4 }, unavailable: ["down"] });
    expect(await auditMetrics(reader, query)).toMatchObject({ total: { operations: 4 }, unavailable: ["down"] });
    const lookup = getAuditRecord(reader, { id: crypto.randomUUID(), store: "*" });
    await expect(lookup).rejects.toMatchObject({ code: "UNAVAILABLE" });
    await expect(queryAudit(reader, { store: "gone" })).rejects.toThrow("Choose from database, down, or * for all.");
  });

  test("browsing a database that has no log makes none there", async () => {
    const bare = await createTestDatabase(engine, "create table notes (id integer primary key)");
    const store = databaseStore({ name: "bare", url: bare.url });
    const tables = {
      postgres: "select nspname from pg_namespace",
      sqlite: "select name from sqlite_master",
      mysql: "show tables",
    }[engine];
    const before = await bare.run(tables);
    await expect(store.query({}, 1, PATIENT_CALL)).rejects.toThrow();
    expect(await bare.run(tables)).toEqual(before);
    await store.close();
    await bare.drop();
  });
});
