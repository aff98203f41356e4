import { describe, expect, test } from "vitest";
import { useClinic } from "../../../test/support/audited-clinic.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { RunContext } from "../context.ts";
import * as louver from "../index.ts";

type Operation = (context: RunContext) => Promise<unknown>;
const model = "patients";

const READS: [tool: string, Operation][] = [
  ["query", (context) => louver.queryRecords(context, { model })],
  ["count", (context) => louver.countRecords(context, { model })],
  ["get", (context) => louver.getRecord(context, { model, key: "1" })],
  ["describe_schema", (context) => louver.listModels(context)],
  ["describe_schema", (context) => louver.describeModel(context, { model })],
  ["describe_schema", (context) => louver.describeView(context, { model, view: "load" })],
  ["audit_query", (context) => louver.queryAudit(context, {})],
];
const WRITES: Operation[] = [
  (context) => louver.createRecord(context, { model, data: { tenant_id: "north", name: "Unrecorded" } }),
  (context) => louver.updateRecord(context, { model, key: "3", data: { name: "Unrecorded" } }),
  (context) => louver.deleteRecord(context, { model, key: "3" }),
];

describe.each(ENGINES)("what is recorded on %s", (engine) => {
  const clinic = useClinic(engine);
  const nurse = () => clinic.as("nurse", { tenant_id: "north", roles: ["nurse", "outsider"] });
  const patients = () => clinic.sql("select * from patients order by id");

  test("a read gets the contract's record", async () => {
    const actor = nurse();
    const filters = [{ field: "ward", op: "lte", value: 2 }];
    const seenBy = await clinic.recorded(actor, (context) => louver.queryRecords(context, { model, filters }));
    expect(await seenBy("admin")).toEqual({
      id: expect.stringMatching(/^[0-9a-f]{8}-[0-9a-f]{4}-7[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/),
      timestamp: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/),
      request_id: actor.requestId,
      trace_id: expect.any(String),
      tenant_id: "north",
      user_id: "nurse@example.com",
      roles: ["nurse", "outsider"],
      active_role: "nurse",
      tool_name: "query",
      model,
      action: "read",
      record_keys: ["1", "2"],
      reason: null,
      inputs: { filters },
      policy_version: actor.policy.version,
      policies_applied: expect.arrayContaining([
        "roles.nurse.models.patients.scoping.tenant_id",
        "roles.nurse.models.patients.fields.email",
      ]),
      scopes_injected: { tenant_id: "north" },
      fields_redacted: expect.arrayContaining(["email"]),
      success: true,
      error: null,
      row_count: 2,
      execution_time_ms: expect.any(Number),
      before_snapshot: null,
      after_snapshot: null,
      changed_fields: [],
      withheld: [],
    });
  });

  test.each(READS)("%s leaves one record", async (tool, operation) => {
    const seenBy = await clinic.recorded(clinic.as("admin"), operation);
    expect(await seenBy("admin")).toMatchObject({ tool_name: tool, success: true });
  });

  test("a create, an update and a delete hold the whole row, whatever the writer may read of it", async () => {
    const data = { tenant_id: "north", name: "Fourth", salary: 5 };
    const created = await (
      await clinic.recorded(clinic.as("admin"), (context) => louver.createRecord(context, { model, data }))
    )("admin");
    expect(created).toMatchObject({ action: "create", row_count: 1, before_snapshot: null, after_snapshot: data });

    const [key] = created.record_keys;
    const update: Operation = (context) =>
      louver.updateRecord(context, { model, key, data: { name: "Renamed" }, reason: "Misspelt" });
    expect(await (await clinic.recorded(nurse(), update))("admin")).toMatchObject({
      action: "update",
      record_keys: [key],
      reason: "Misspelt",
      changed_fields: ["name"],
      before_snapshot: data,
      after_snapshot: { ...data, name: "Renamed" },
    });

    const deleted = await clinic.recorded(clinic.as("admin"), (context) =>
      louver.deleteRecord(context, { model, key }),
    );
    expect(await deleted("admin")).toMatchObject({
      action: "delete",
      before_snapshot: { ...data, name: "Renamed" },
      after_snapshot: null,
    });
  });

  test.each<[string, Operation]>([
    ["BAD_REQUEST", (context) => louver.queryRecords(context, { model, limit: "all" })],
    ["MODEL_NOT_ALLOWED", (context) => louver.queryRecords(context, { model: "no\0such\ud83d" })],
    ["FIELD_NOT_ALLOWED", (context) => louver.queryRecords(context, { model, select: ["salary"] })],
    ["RELATION_NOT_ALLOWED", (context) => louver.queryRecords(context, { model, include: [{ relation: "cards" }] })],
    ["QUERY_BUDGET_EXCEEDED", (context) => louver.queryRecords(context, { model, limit: 5000 })],
    ["NOT_FOUND", (context) => louver.getRecord(context, { model, key: "3" })],
    ["WRITE_DISABLED", (context) => louver.deleteRecord(context, { model, key: "1" })],
    ["VALIDATION_ERROR", (context) => louver.updateRecord(context, { model, key: "1", data: { name: "No reason" } })],
    ["FORBIDDEN", (context) => louver.queryAudit(context, {})],
    ["FORBIDDEN", (context) => louver.queryRecords({ ...context, role: "admin" }, { model })],
    [
      "TENANT_SCOPE_REQUIRED",
      (context) => louver.queryRecords({ ...context, principal: { ...context.principal, tenant_id: null } }, { model }),
    ],
    [
      "CONFLICT",
      (context) =>
        louver.updateRecord(context, { model, key: "1", data: { name: "B" }, expected: { name: "A" }, reason: "\0" }),
    ],
  ])("a refusal with %s is recorded", async (code, operation) => {
    expect(await (await clinic.recorded(nurse(), operation))("admin")).toMatchObject({
      user_id: "nurse@example.com",
      success: false,
      error: { code, message: expect.any(String), details: expect.any(Object) },
      after_snapshot: null,
    });
  });

  test("a filter on a password shows [REDACTED], though every role may read the field", async () => {
    const filters = [{ or: [{ field: "password", op: "eq", value: "hunter2" }] }];
    const seenBy = await clinic.recorded(clinic.as("admin"), (context) =>
      louver.queryRecords(context, { model, filters }),
    );
    expect((await seenBy("admin")).inputs.filters).toEqual([
      { or: [{ field: "password", op: "eq", value: "[REDACTED]" }] },
    ]);
  });

  test("a field that no load view holds is recorded only as changed", async () => {
    const seenBy = await clinic.recorded(clinic.as("admin"), (context) =>
      louver.updateRecord(context, { model, key: "1", data: { pin: "pin-two" } }),
    );
    const record = await seenBy("admin");
    expect(record.changed_fields).toEqual(["pin"]);
    const opened = await clinic.services().audit.query({ id: record.id }, 1);
    expect(stringifyJson(opened)).toContain("Fear of heights");
    expect(stringifyJson(opened)).not.toMatch(/pin-one|pin-two/);
  });

  test("no protected value is anywhere in the table in clear", async () => {
    const admin = clinic.as("admin");
    const data = { email: "new@clinic.example", ssn: "777-88-9999", salary: 9876543, password: "hunter2" };
    await louver.updateRecord(admin, { model, key: "2", data, expected: { ssn: "444-55-6666" } });
    await expect(
      louver.updateRecord(admin, { model, key: "2", data, expected: { ssn: "444-55-6666" } }),
    ).rejects.toThrow();
    await expect(louver.updateRecord(admin, { model, key: "2", data: { salary: "9876543x" } })).rejects.toThrow();
    await expect(
      louver.queryRecords(admin, { model, filters: [{ field: "salary", op: "eq", value: "9876543x" }] }),
    ).rejects.toThrow();
    await louver.queryRecords(admin, { model, search: "heights", include: [{ relation: "cards" }] });
    await louver.queryRecords(nurse(), { model, filters: [{ field: "email", op: "eq", value: data.email }] });
    await louver.updateRecord(admin, { model: "cards", key: "4111111111111111", data: { colour: "green" } });

    const table = JSON.stringify(await clinic.sql(`select * from ${clinic.table}`));
    expect(table).toMatch(/Second.*green/);
    expect(table).not.toMatch(/clinic\.example|\d{3}-\d\d-\d{4}\b|heights|8765432|9876543|hunter2|4111111111111111/);
  });

  test("people can query it in plain SQL", async () => {
    await louver.getRecord(clinic.as("admin", { user_id: "by-hand" }), { model, key: "1" });
    const rows = await clinic.sql(
      `select model, action from ${clinic.table} where user_id = 'by-hand' and success and timestamp > '2020-01-01'`,
    );
    expect(rows).toEqual([{ model, action: "read" }]);
  });

  const UNWRITABLE = {
    refuses: {
      sqlite: "select raise(abort, 'full')",
      postgres: "raise exception 'full'",
      mysql: "signal sqlstate '45000'",
    },
    "silently drops": { sqlite: "select raise(ignore)", postgres: "return null" },
  };

  // A trigger can't drop a row silently in MySQL.
  test.each(Object.entries(UNWRITABLE).filter(([, body]) => engine in body))(
    "while the table %s records, nothing is read or written",
    async (_how, body) => {
      const before = await patients();
      await clinic.sql(
        {
          sqlite: `create trigger broken before insert on louver_audit begin ${body.sqlite}; end`,
          mysql: `create trigger broken before insert on louver_audit for each row ${body.mysql}`,
          postgres: `create function broken() returns trigger language plpgsql as $$ begin ${body.postgres}; end $$;
           create trigger broken before insert on louver.audit for each row execute function broken()`,
        }[engine],
      );
      const conflict: Operation = (context) =>
        louver.updateRecord(context, { model, key: "1", data: { name: "B" }, expected: { name: "A" } });
      const operations = [...READS.map(([, read]) => read), ...WRITES, conflict];
      const outcomes = await Promise.allSettled(operations.map((operation) => operation(clinic.as("admin"))));
      await clinic.sql(engine === "postgres" ? "drop function broken cascade" : "drop trigger broken");

      for (const outcome of outcomes) {
        expect(outcome).toMatchObject({ status: "rejected", reason: { code: "UNAVAILABLE" } });
        expect(outcome.status === "rejected" && outcome.reason.details).toEqual({});
      }
      expect(await patients()).toEqual(before);
      expect(await louver.countRecords(clinic.as("admin"), { model })).toMatchObject({ count: before.length });
    },
  );

  // MySQL defers no constraint.
  test.runIf(engine !== "mysql")(
    "a write that fails at its commit takes its record with it, and is recorded as failed",
    async () => {
      await clinic.sql(`create table visits (patient_id integer references patients (id) deferrable initially deferred);
      insert into visits values (3)`);
      const seenBy = await clinic.recorded(clinic.as("admin"), (context) =>
        louver.deleteRecord(context, { model, key: "3" }),
      );
      expect(await seenBy("admin")).toMatchObject({
        success: false,
        error: { code: "CONFLICT" },
        before_snapshot: null,
      });
      expect(await clinic.sql("select name from patients where id = 3")).toEqual([{ name: "Third" }]);
    },
  );
});
