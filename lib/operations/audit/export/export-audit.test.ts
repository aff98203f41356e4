import { describe, expect, it, vi } from "vitest";
import { useClinic } from "../../../../test/support/audited-clinic.ts";
import { ENGINES } from "../../../../test/support/databases.ts";
import { bytesOf, jsonLines } from "../../../../test/support/export-bytes.ts";
import { fillAuditLog } from "../../../../test/support/fill-audit-log.ts";
import { csvRows, parquetTable } from "../../../../test/support/read-export.ts";
import { DatabaseFault } from "../../../db/fault.ts";
import { deleteRecord, exportAudit, queryAudit, recordReaders, updateRecord } from "../../index.ts";
import { exportAuditForOperator } from "./export-for-operator.ts";

describe.each(ENGINES)("on %s", (engine) => {
  const clinic = useClinic(engine);
  const exported = async (reader, request) => bytesOf(await exportAudit(reader, { format: "jsonl", ...request }));
  const recordsOf = async ({ requestId }) => (await queryAudit(clinic.as("admin"), { request_id: requestId })).rows;

  it("holds what the reader gets on the page, in every format", async () => {
    const admin = { ...clinic.as("admin"), traceId: "edit" };
    const data = { name: "Renamed", email: "new@clinic.example", salary: 1234567 };
    await updateRecord(admin, { model: "patients", key: "1", data, reason: "=1+1" });
    const auditor = clinic.as("auditor");
    const { rows } = await queryAudit(auditor, { trace_id: "edit" });
    const [csv, jsonl, parquet] = await Promise.all(
      ["csv", "jsonl", "parquet"].map((format) => exported(auditor, { trace_id: "edit", format })),
    );

    expect(jsonLines(jsonl)).toEqual(rows);
    const [fromCsv] = csvRows(csv);
    const fromParquet = parquetTable(parquet).get(0).toJSON();
    expect(fromCsv).toMatchObject({ id: rows[0].id, reason: "'=1+1", row_count: "1", error: null });
    expect(fromParquet).toMatchObject({ reason: "=1+1", row_count: 1n, timestamp: Date.parse(rows[0].timestamp) });
    for (const { after_snapshot } of [fromCsv, fromParquet]) {
      expect(after_snapshot).toContain('"chart":{"id":9007199254740993}');
      expect(after_snapshot).not.toMatch(/new@clinic|1234567|111-22-/);
    }
    const { people } = await recordReaders(clinic.as("admin"), { model: "patients", key: "1" });
    expect(people.find(({ user_id }) => user_id === "auditor@example.com").kinds).toContainEqual(
      expect.objectContaining({ kind: "exported", count: 3 }),
    );
  });

  it("keeps to the reader's tenant, in its count too", async () => {
    await fillAuditLog(clinic.services(), "tenants", 2, { tenant_id: "north" });
    await fillAuditLog(clinic.services(), "tenants", 3, { tenant_id: "south" });
    const north = clinic.as("auditor", { tenant_id: "north" });
    const file = await exportAudit(north, { trace_id: "tenants", format: "jsonl" });
    expect([file.total, jsonLines(await bytesOf(file)).length]).toEqual([2, 2]);
    expect(await exported(north, { tenant_id: "south" })).toHaveLength(0);
  });

  it("gives each record once, newest first, and none that was written since it began", async () => {
    const ids = await fillAuditLog(clinic.services(), "many", 600);
    const file = await exportAudit(clinic.as("admin"), { trace_id: "many", format: "jsonl" });
    await fillAuditLog(clinic.services(), "many", 1);
    const bytes = await bytesOf(file, () => fillAuditLog(clinic.services(), "many", 1));
    expect(jsonLines(bytes).map(({ id }) => id)).toEqual(ids.reverse());
    expect(file.total).toBe(600);
  });

  it("reads large records a few at a time", async () => {
    await fillAuditLog(clinic.services(), "large", 7, { after_snapshot: { text: "x".repeat(200_000) } });
    const lengths = [];
    const file = await exportAudit(clinic.as("admin"), { trace_id: "large", format: "jsonl" });
    await bytesOf(file, (piece) => lengths.push(jsonLines(piece).length));
    expect(lengths).toEqual([2, 2, 2, 1]);
  });

  it("is on record before its first byte, and again when it ends", async () => {
    await fillAuditLog(clinic.services(), "three", 3);
    const admin = clinic.as("admin");
    const file = await exportAudit(admin, { trace_id: "three", format: "csv" });
    const start = { tool_name: "audit_export", action: "export", inputs: { trace_id: "three", format: "csv" } };
    expect(await recordsOf(admin)).toMatchObject([start]);
    await bytesOf(file);
    expect(await recordsOf(admin)).toMatchObject([
      { tool_name: "audit_export_end", success: true, row_count: 3 },
      start,
    ]);
  });

  it("throws when the database fails part way, and records how far it came", async () => {
    await fillAuditLog(clinic.services(), "broken", 300);
    const admin = clinic.as("admin");
    const file = await exportAudit(admin, { trace_id: "broken", format: "jsonl" });
    const outage = new DatabaseFault("unavailable", "TEST", "down");
    const writing = bytesOf(file, () => vi.spyOn(clinic.services().audit, "query").mockRejectedValueOnce(outage));
    await expect(writing).rejects.toMatchObject({ code: "UNAVAILABLE" });
    vi.restoreAllMocks();
    expect((await recordsOf(admin))[0]).toMatchObject({
      tool_name: "audit_export_end",
      success: false,
      row_count: 250,
    });
  });

  it("is refused without the audit section, and in an unknown format", async () => {
    await expect(exported(clinic.as("nurse"), {})).rejects.toMatchObject({ code: "FORBIDDEN" });
    await expect(exported(clinic.as("admin"), { format: "xls" })).rejects.toMatchObject({ code: "BAD_REQUEST" });
  });

  it("gives the operator every tenant's records and no protected value, even of a deleted row", async () => {
    await deleteRecord(clinic.as("admin"), { model: "cards", key: "4111111111111111" });
    await updateRecord(clinic.as("admin"), {
      model: "patients",
      key: "2",
      data: { name: "Plain", ssn: "777-88-9999" },
    });
    const copy = async (query) =>
      String(await bytesOf(await exportAuditForOperator(clinic.services(), { format: "jsonl", ...query })));
    const whole = await copy({});
    expect(whole).toContain('"name":"Plain"');
    expect(whole.match(/777-88-|444-55-|second@clinic|8765432|4111111111111111|pin-one/)?.[0]).toBeUndefined();
    expect(jsonLines(await copy({ model: "cards", record_key: "4111111111111111" }))).toMatchObject([
      { action: "delete" },
    ]);
    const [start] = (await queryAudit(clinic.as("admin"), { tool_name: "audit_export", limit: 1 })).rows;
    expect(start).toMatchObject({ user_id: null, inputs: { via: "command" } });
    expect(JSON.stringify(start)).not.toContain("4111111111111111");
  });
});
