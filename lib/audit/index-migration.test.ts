import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import { stringifyJson } from "../views/json-text.ts";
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
    [{ record }, /audit_by_keys|louver_audit_keys VIRTUAL/],
    [{ record: { ...record, writesOnly: true } }, /by_written_key/],
  ])("%j is served by its own", async (filter, index) => {
    const { database } = louver.services;
    const page = selectEntries(database.dialect, filter, 50);
    const plan = await database.transaction(async (session) => {
      if (engine === "sqlite") return session.execute(sql`explain query plan ${page}`);
      // On a table this small, reading all of it would be cheaper.
      await session.execute(sql`set local enable_seqscan = off`);
      return session.execute(sql`explain ${page}`);
    });
    expect(stringifyJson(plan.rows)).toMatch(index);
  });
});
