import fc from "fast-check";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { createTestDatabase, ENGINES, type TestDatabase } from "../../test/support/databases.ts";
import { dropAuditGuards } from "../../test/support/tamper.ts";
import type { Database } from "../db/database.ts";
import { openDatabase } from "../db/open-database.ts";
import { migrate } from "../db/state/migrate.ts";
import { Keyring } from "../policy/keyring.ts";
import type { JsonObject } from "../views/json.ts";
import { parseJson, stringifyJson } from "../views/json-text.ts";
import { newAuditId } from "./audit-id.ts";
import { AuditLog } from "./audit-log.ts";
import type { AuditEntry } from "./entry.ts";
import { integrityMigration } from "./integrity/migration.ts";
import { auditMigration } from "./migration.ts";
import { type AuditFilter, selectEntries } from "./select-entries.ts";

function entry(overrides: Partial<AuditEntry> = {}): AuditEntry {
  return {
    id: newAuditId(),
    timestamp: "2024-03-10T02:30:00.120Z",
    request_id: "request",
    trace_id: null,
    tenant_id: null,
    user_id: "support@example.com",
    roles: ["support"],
    active_role: "support",
    tool_name: "update",
    model: "customers",
    action: "update",
    record_keys: ["1"],
    reason: null,
    inputs: {},
    policy_version: "0123",
    policies_applied: [],
    scopes_injected: {},
    fields_redacted: [],
    fields_queried: [],
    fields_read: {},
    related_keys: {},
    success: true,
    error: null,
    row_count: 1,
    execution_time_ms: 1.25,
    before_snapshot: null,
    after_snapshot: null,
    changed_fields: [],
    vault: null,
    ...overrides,
  };
}

describe.each(ENGINES)("the audit table on %s", (engine) => {
  let plain: TestDatabase;
  let database: Database;
  let log: AuditLog;
  const read = async (id: string, from = log) => (await from.query({ id }, 1))[0];

  beforeAll(async () => {
    plain = await createTestDatabase(engine, "create table unused (id integer primary key)");
    database = await openDatabase(plain.url);
    await migrate(database, [auditMigration, integrityMigration]);
    log = new AuditLog(database, new Keyring("the first secret"));
  });
  afterAll(async () => {
    await database.close();
    await plain.drop();
  });

  test("a record comes back as it went in, digit for digit", async () => {
    const text = `{"z":9007199254740993,"__proto__":1.10,"nul":"\\u0000","long":"${"x".repeat(200_000)}"}`;
    const snapshot = parseJson(text) as JsonObject;
    const written = entry({
      success: false,
      error: { code: "CONFLICT", message: "Changed.", details: { limit: 1 } },
      before_snapshot: snapshot,
      vault: { after: snapshot, search: "needle" },
    });
    await log.append(written);
    const stored = await read(written.id);
    expect(stored).toEqual({ ...written, seq: expect.any(String), vaultLost: false });
    expect(stringifyJson([stored?.before_snapshot, stored?.vault?.after])).toBe(`[${text},${text}]`);
  });

  test("any duration comes back as it was signed", async () => {
    const durations = fc.sample(fc.double({ min: 0, max: 1e9, noNaN: true }), { seed: 8, numRuns: 50 });
    const written = [0.1 + 0.2, 1234.5678901234567, ...durations].map((execution_time_ms) =>
      entry({ trace_id: "timed", execution_time_ms }),
    );
    await Promise.all(written.map((member) => log.append(member)));
    const stored = (await log.query({ trace_id: "timed" }, 100)).reverse();
    expect(stored.map((member) => member.execution_time_ms)).toEqual(written.map((member) => member.execution_time_ms));
  });

  test("names that differ in case, accent or a last space are told apart, however late they differ", async () => {
    const names = ["", "😀".repeat(150) + "x".repeat(50), "x".repeat(350)].flatMap((start) =>
      ["e", "E", "é", "e "].map((end) => start + end),
    );
    await Promise.all(names.map((name) => log.append(entry({ tenant_id: name, user_id: name }))));
    for (const name of names) {
      expect(await log.query({ tenant_id: name }, 10)).toMatchObject([{ user_id: name }]);
      expect(await log.query({ user_id: name }, 10)).toMatchObject([{ tenant_id: name }]);
    }
  });

  test("concurrent records share commits, and each is visible to others once its append resolves", async () => {
    const commits = vi.spyOn(database, "transaction");
    await Promise.all(Array.from({ length: 250 }, () => log.append(entry({ trace_id: "crowd" }))));
    const table = database.dialect.stateTable("audit");
    expect(await plain.run(`select id from ${table} where trace_id = 'crowd'`)).toHaveLength(250);
    expect(commits).toHaveBeenCalledTimes(4);
    commits.mockRestore();
  });

  test("one bad record fails alone", async () => {
    const first = entry({ trace_id: "mixed" });
    const group = [first, entry({ trace_id: "mixed" }), first, entry({ trace_id: "mixed" })];
    const outcomes = await Promise.allSettled(group.map((member) => log.append(member)));
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "fulfilled", "rejected", "fulfilled"]);
    expect(await log.query({ trace_id: "mixed" }, 10)).toHaveLength(3);
  });

  test("a record appended within a transaction rolls back with it", async () => {
    const written = entry();
    const work = database.transaction(async (session) => {
      await log.appendWithin(session, written);
      throw new Error("undone");
    });
    await expect(work).rejects.toThrow("undone");
    expect(await read(written.id)).toBeUndefined();
  });

  test.each([
    ["a NUL", "a\0b"],
    ["half an emoji", "a\ud83d"],
    ["a megabyte", Array.from({ length: 30_000 }, () => crypto.randomUUID()).join("")],
  ])("%s in a caller's text is stored, and can be searched for", async (_name, text) => {
    const names = { trace_id: text, user_id: text, tenant_id: text, model: text, tool_name: text };
    const written = entry({
      ...names,
      request_id: text,
      active_role: text,
      reason: text,
      inputs: { [text]: Array(50).fill(text) },
      error: { code: "BAD_REQUEST", message: text, details: { text } },
    });
    await log.append(written);
    const [stored, ...others] = await log.query(names, 10);
    expect([stored?.id, others]).toEqual([written.id, []]);
    expect(stringifyJson(stored).length).toBeLessThan(200_000);
    expect(stringifyJson(stored)).not.toMatch(/\\u0000|\\ud83d/);
    expect(await log.query({ tenant_id: `${text}!` }, 10)).toEqual([]);
  });

  test("inputs of any depth are stored in a form that can be read back", async () => {
    const written = entry({ inputs: { deep: parseJson("[".repeat(500) + "]".repeat(500), 500) } });
    await log.append(written);
    expect(stringifyJson((await read(written.id))?.inputs)).toContain('["…"]');
  });

  test("a vault opens only under its own secret, and only in its own record", async () => {
    const [original, other] = [entry({ vault: { before: { ssn: "123-45-6789" } } }), entry()];
    await Promise.all([log.append(original), log.append(other)]);
    const table = database.dialect.stateTable("audit");
    await dropAuditGuards(plain, engine);
    const [{ vault }] = await plain.run(`select vault from ${table} where id = '${original.id}'`);
    await plain.run(`update ${table} set vault = '${vault}' where id = '${other.id}'`);
    const lost = { vault: null, vaultLost: true };
    expect(await read(other.id)).toMatchObject(lost);
    expect(await read(original.id, new AuditLog(database, new Keyring("another secret")))).toMatchObject(lost);
  });

  test.each<[AuditFilter, string]>([
    [{}, "time"],
    [{ timestamp_gte: "2024-03-10T00:00:00.000Z" }, "time"],
    [{ user_id: "rare" }, "user"],
    [{ tenant_id: "rare" }, "tenant"],
    [{ model: "rare" }, "model"],
    [{ action: "rare" }, "action"],
    [{ tool_name: "rare" }, "tool"],
    [{ trace_id: "rare" }, "trace"],
    [{ success: false }, "failure"],
  ])("a later page of %j is one range of an index, with no sort", async (filter, index) => {
    const olderThan = { timestamp: "2024-03-11T00:00:00.000Z", seq: "100" };
    const page = selectEntries(database.dialect, { ...filter, olderThan }, 50);
    const plan = await database.transaction(async (session) => {
      if (engine === "sqlite") return session.execute(sql`explain query plan ${page}`);
      if (engine === "mysql") return session.execute(sql`explain ${page}`);
      // On a table this small, sorting all of it would be cheaper.
      await session.execute(sql`set local enable_sort = off`);
      return session.execute(sql`explain ${page}`);
    });
    expect(stringifyJson(plan.rows)).toContain(`louver_audit_by_${index}`);
    expect(stringifyJson(plan.rows)).not.toMatch(/Sort|TEMP B-TREE|Filter|SCAN|filesort|"ALL"/);
  });

  // The others keep statistics by themselves.
  if (engine !== "sqlite") return;
  test.each<[AuditFilter, string]>([
    [{ tenant_id: "large", trace_id: "rare" }, "trace"],
    [{ tenant_id: "large", model: "rare" }, "model"],
    [{ tenant_id: "large", action: "read", model: "common", user_id: "rare" }, "user"],
  ])("with no statistics, %j is served by its narrowest filter", async (filter, index) => {
    const plan = await database.execute(sql`explain query plan ${selectEntries(database.dialect, filter, 50)}`);
    expect(stringifyJson(plan.rows)).toContain(`louver_audit_by_${index}`);
  });
});
