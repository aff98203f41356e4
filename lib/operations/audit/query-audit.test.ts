import { beforeAll, describe, expect, test } from "vitest";
import { useClinic } from "../../../test/support/audited-clinic.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import type { AuditQuery } from "../../wire/audit.ts";
import { getAuditRecord, queryAudit } from "../index.ts";
import { newEntry } from "../record-event.ts";

// Long ago, so that the records of these tests' own reads can be filtered out.
const PAST = { timestamp_lt: "2002-01-01" };
const HISTORY = [
  ["a", "2001-03-01T10:00:00.000Z", { user_id: "one", tenant_id: "north", model: "patients", action: "update" }],
  ["c", "2001-03-01T10:00:00.001Z", { user_id: "two", tenant_id: "south", model: "cards", trace_id: "t" }],
  ["d", "2001-03-01T10:00:00.001Z", { user_id: "one", tenant_id: "north", success: false }],
  ["e", "2001-03-01T10:00:00.001Z", { tool_name: "sign_in", action: "sign_in" }],
  ["f", "2001-03-02T00:00:00.000Z", { user_id: "two", tenant_id: "south" }],
  // Stored last, as by a server whose commit was slow.
  ["b", "2001-03-01T10:00:00.000Z", { user_id: "one", tenant_id: "north" }],
] as const;

describe.each(ENGINES)("querying the log on %s", (engine) => {
  const clinic = useClinic(engine);
  const ids = new Map<string, string>();
  const found = async (query: AuditQuery, reader = clinic.as("admin")) =>
    (await queryAudit(reader, { ...PAST, ...query })).rows.map((row) => row.request_id).join("");

  beforeAll(async () => {
    for (const [requestId, timestamp, parts] of HISTORY) {
      const entry = { ...newEntry({ tool: "query", action: "read", requestId }, "v"), timestamp, ...parts };
      ids.set(requestId, entry.id);
      await clinic.services().audit.append(entry);
    }
  });

  test.each<[AuditQuery, string]>([
    [{}, "fedcba"],
    [{ user_id: "one" }, "dba"],
    [{ tenant_id: "south" }, "fc"],
    [{ model: "cards" }, "c"],
    [{ action: "update" }, "a"],
    [{ tool_name: "sign_in" }, "e"],
    [{ success: false }, "d"],
    [{ success: true, user_id: "one" }, "ba"],
    [{ trace_id: "t" }, "c"],
    [{ user_id: "o\0ne" }, ""],
    [{ timestamp_gte: "2001-03-02" }, "f"],
    [{ timestamp_gte: "2001-03-01T12:00:00.001+02:00" }, "fedc"],
    [{ timestamp_gte: "2001-03-01T10:00:00.000001Z" }, "fedc"],
    [{ timestamp_lt: "2001-03-01T10:00:00.001Z" }, "ba"],
    [{ timestamp_lt: "2001-03-01 10:00:00.001001" }, "edcba"],
  ])("%j finds [%s], newest first", async (query, expected) => expect(await found(query)).toBe(expected));

  test.each([1, 2, 4, 6])("pages of %i give each record once, though times tie", async (limit) => {
    const pages: string[][] = [];
    let cursor: string | undefined;
    do {
      const page = await queryAudit(clinic.as("admin"), { ...PAST, limit, cursor });
      pages.push(page.rows.map((row) => row.request_id));
      cursor = page.next_cursor ?? undefined;
    } while (cursor);
    expect([pages.flat().join(""), pages.length]).toEqual(["fedcba", Math.ceil(6 / limit)]);
  });

  test("a reader who has a tenant finds only that tenant's records", async () => {
    const north = clinic.as("admin", { tenant_id: "north" });
    expect(await found({}, north)).toBe("dba");
    expect(await found({ tenant_id: "south" }, north)).toBe("");
    const { next_cursor } = await queryAudit(clinic.as("admin"), { ...PAST, limit: 1 });
    expect(await found({ cursor: next_cursor ?? "" }, north)).toBe("dba");
    expect((await getAuditRecord(north, { id: ids.get("a")?.toUpperCase() })).record.request_id).toBe("a");
    for (const id of [ids.get("c"), ids.get("e"), crypto.randomUUID(), "not-an-id"]) {
      await expect(getAuditRecord(north, { id })).rejects.toMatchObject({ code: "NOT_FOUND" });
    }
  });

  test.each([
    [{ user: "one" }],
    [{ success: "false" }],
    [{ limit: 0 }],
    [{ cursor: "made-up" }],
    [{ timestamp_gte: "yesterday" }],
    [{ timestamp_gte: "2001-02-30" }],
    [{ timestamp_lt: "9999-12-31T23:59:59-10:00" }],
    [null],
  ])("%j is a bad request", async (query) => {
    await expect(queryAudit(clinic.as("admin"), query)).rejects.toMatchObject({ code: "BAD_REQUEST" });
  });

  test("a cursor serves only the filters that it came from", async () => {
    const { next_cursor } = await queryAudit(clinic.as("admin"), { ...PAST, limit: 1 });
    await expect(found({ user_id: "one", cursor: next_cursor ?? "" })).rejects.toMatchObject({ code: "BAD_REQUEST" });
  });

  test("a page is held to the role's max_rows", async () => {
    await Promise.all(Array.from({ length: 21 }, () => found({})));
    expect((await queryAudit(clinic.as("auditor"), {})).rows).toHaveLength(20);
    await expect(queryAudit(clinic.as("auditor"), { limit: 21 })).rejects.toMatchObject({
      code: "QUERY_BUDGET_EXCEEDED",
    });
  });

  test("both reads need the audit section", async () => {
    const nurse = clinic.as("nurse", { tenant_id: "north" });
    await expect(queryAudit(nurse, {})).rejects.toMatchObject({ code: "FORBIDDEN" });
    await expect(getAuditRecord(nurse, { id: ids.get("a") })).rejects.toMatchObject({ code: "FORBIDDEN" });
  });

  test("reading the log is recorded, with the records that were read", async () => {
    const id = ids.get("c");
    const listed = await clinic.recorded(clinic.as("auditor"), (context) => queryAudit(context, { trace_id: "t" }));
    const opened = await clinic.recorded(clinic.as("auditor"), (context) => getAuditRecord(context, { id }));
    expect(await listed("admin")).toMatchObject({ inputs: { trace_id: "t" }, record_keys: [id], row_count: 1 });
    expect(await opened("admin")).toMatchObject({ tool_name: "audit_get", record_keys: [id] });
  });
});
