import { beforeAll, describe, expect, test } from "vitest";
import { useClinic } from "../../../test/support/audited-clinic.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import type { RelatedRecords } from "../../wire/audit.ts";
import { getAuditRecord, getRecord, queryAudit } from "../index.ts";

describe.each(ENGINES)("a record's request and trace on %s", (engine) => {
  const clinic = useClinic(engine);
  const read = (requestId: string, traceId: string, key: string, tenant_id = "north") =>
    getRecord({ ...clinic.as("admin", { tenant_id }), requestId, traceId }, { model: "patients", key });
  const newestOf = async (request_id: string) => (await queryAudit(clinic.as("admin"), { request_id })).rows[0].id;
  const keysOf = ({ rows }: RelatedRecords) => rows.map((row) => `${row.request_id}:${row.record_keys}`);

  beforeAll(async () => {
    await read("first", "shared", "2");
    await read("first", "shared", "1");
    await read("second", "shared", "2");
    await read("southern", "shared", "3", "south");
    await read("apart", "other", "1");
    for (let count = 0; count < 11; count += 1) await read("busy", "long", "1");
  });

  test("each other record is given once, and the read records them all", async () => {
    const reader = { ...clinic.as("admin", { tenant_id: null }), requestId: "reading" };
    const { record, same_request, same_trace } = await getAuditRecord(reader, { id: await newestOf("first") });
    expect([keysOf(same_request), keysOf(same_trace)]).toEqual([["first:2"], ["southern:3", "second:2"]]);
    expect([same_request.has_more, same_trace.has_more]).toEqual([false, false]);
    const [own] = (await queryAudit(reader, { request_id: "reading" })).rows;
    expect(own.record_keys).toEqual([record, ...same_request.rows, ...same_trace.rows].map(({ id }) => id));
  });

  test("they pass through the reader's tenant and scope", async () => {
    const reader = clinic.as("ward_auditor", { tenant_id: "north", metadata: { ward: 1 } });
    const { same_trace } = await getAuditRecord(reader, { id: await newestOf("first") });
    expect(keysOf(same_trace)).toEqual(["second:"]);
    expect(same_trace.rows[0].withheld).toContain("record_keys");
  });

  test("a long list is cut to the role's budget, and says so", async () => {
    const id = await newestOf("busy");
    const whole = await getAuditRecord(clinic.as("admin"), { id });
    expect([whole.same_request.rows.length, whole.same_request.has_more]).toEqual([10, false]);
    const cut = await getAuditRecord(clinic.as("auditor"), { id });
    expect([cut.same_request.rows.length, cut.same_request.has_more]).toEqual([9, true]);
  });
});
