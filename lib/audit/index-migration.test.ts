import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import { pruneAudit } from "../operations/audit/prune-audit.ts";
import { getRecord, queryAudit, queryRecords } from "../operations/index.ts";
import { newEntry } from "../operations/record-event.ts";
import { stringifyJson } from "../views/json-text.ts";
import { matchesRecord } from "./record-filter.ts";
import { scanEntries } from "./scan-entries.ts";
import { type AuditFilter, selectEntries } from "./select-entries.ts";

const record = { model: "orders", keys: ["42", "~sealed"], askable: { orders: [] } };

describe.each(ENGINES)("the log's indexes on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: "", policy: "{ version: 1, roles: { admin: {} } }" });
  });
  afterAll(() => louver.close());

  test.each<[AuditFilter, RegExp]>([
    [{ active_role: "support" }, /by_role\b/],
    [{ request_id: "one" }, /by_request\b/],
    [{ notable: true }, /by_notable\b/],
    [{ success: false }, /by_failure\b/],
    [{ error_code: "FORBIDDEN" }, /by_error\b/],
    [{ tenant_id: "north", notable: true }, /by_notable_in_tenant/],
    [{ record }, /audit_by_keys|louver_audit_keys( VIRTUAL|")/],
    [{ record: { ...record, writesOnly: true } }, engine === "mysql" ? /louver_audit_keys/ : /by_written_key/],
  ])("%j is served by its own", async (filter, index) => {
    const { database } = louver.services;
    const page = selectEntries(database.dialect, filter, 50);
    const plan = await database.transaction(async (session) => {
      if (engine === "sqlite") return session.execute(sql`explain query plan ${page}`);
      if (engine === "mysql") return session.execute(sql`explain ${page}`);
      // On a table this small, reading all of it would be cheaper.
      await session.execute(sql`set local enable_seqscan = off`);
      return session.execute(sql`explain ${page}`);
    });
    expect(stringifyJson(plan.rows)).toMatch(index);
  });

  test("a row's records are the ones that its filter describes, page by page and in a count", async () => {
    const { audit, database } = louver.services;
    const name = fc.constantFrom("a", "A", "a ", 'é"\\');
    const names = fc.uniqueArray(name, { maxLength: 2 });
    const parts = fc.record({
      model: fc.option(name),
      action: fc.constantFrom("read", "update"),
      success: fc.boolean(),
      record_keys: names,
      fields_queried: fc.uniqueArray(name, { maxLength: 1 }),
      related_keys: fc.dictionary(name, names, { maxKeys: 2 }),
    });
    const entries = fc
      .sample(parts, { seed: 8, numRuns: 150 })
      .map((part) => ({ ...newEntry({ tool: "get", action: "read" }, "v"), ...part }));
    await Promise.all(entries.map((entry) => audit.append(entry)));
    const filters = fc.record({
      model: name,
      keys: fc.uniqueArray(name, { minLength: 1, maxLength: 2 }),
      writesOnly: fc.boolean(),
      askable: fc.dictionary(name, names, { minKeys: 2 }),
      unlinked: names,
    });
    for (const record of fc.sample(filters, { seed: 8, numRuns: 20 })) {
      const expected = entries
        .filter((entry) => matchesRecord(entry, record))
        .map(({ id }) => id)
        .reverse();
      const first = await audit.query({ record }, 3);
      const rest = await audit.query({ record, olderThan: first.at(-1) }, 200);
      expect([...first, ...rest].map(({ id }) => id)).toEqual(expected);
      expect((await scanEntries({ audit, database }, { record }, {})).total).toBeOneOf([expected.length, null]);
    }
  });
});

describe("the log's indexes in a SQLite file", () => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver("sqlite", {
      ddl: "create table orders (id integer primary key); insert into orders values (1), (2);",
      policy: "{ version: 1, roles: { admin: { console: [audit], models: { orders: { fields: { id: allow } } } } } }",
    });
  });
  afterAll(() => louver.close());
  const rowsOf = async (text: string) => (await louver.services.database.execute(sql.raw(text))).rows;

  test("use no syntax that an application's older SQLite would fail on", async () => {
    const schema = stringifyJson(await rowsOf("select sql from sqlite_schema"));
    expect(schema).toContain("fts5");
    expect(schema).not.toMatch(/->|contentless_delete|jsonb|\bstrict\b/i);
  });

  test("forget the keys of pruned records, and still find the rest", async () => {
    const admin = louver.as("admin");
    await queryRecords(admin, { model: "orders" });
    await setTimeout(2);
    const before = new Date().toISOString();
    await getRecord(admin, { model: "orders", key: "1" });
    expect(await pruneAudit(louver.services, { before, cause: "command" })).toBe(1);

    const holding = (key: string) =>
      rowsOf(`select rowid from louver_audit_keys where louver_audit_keys match hex('orders ${key}')`);
    expect(await holding("1")).toHaveLength(1);
    expect(await holding("2")).toEqual([]);
    const { rows } = await queryAudit(admin, { model: "orders", record_key: "1" });
    expect(rows.map(({ tool_name }) => tool_name)).toEqual(["get"]);
  });

  test.each(['["1","2","3","4","5","6"]', "not JSON"])("let a record be pruned whose keys became %s", async (keys) => {
    await getRecord(louver.as("admin"), { model: "orders", key: "2" });
    await louver.database.run("drop trigger if exists louver_audit_no_update");
    await louver.database.run(`update louver_audit set record_keys = '${keys}' where tool_name = 'get'`);
    await setTimeout(2);
    await pruneAudit(louver.services, { before: new Date().toISOString(), cause: "command" });
    expect(await rowsOf("select rowid from louver_audit_keys")).toEqual([]);
  });
});
