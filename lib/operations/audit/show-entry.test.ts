import { describe, expect, test } from "vitest";
import { CLINIC_POLICY, useClinic } from "../../../test/support/audited-clinic.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { AuditLog } from "../../audit/audit-log.ts";
import { Keyring } from "../../policy/keyring.ts";
import { loadPolicy } from "../../policy/load-policy.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { RunContext } from "../context.ts";
import { getAuditRecord, getRecord, queryRecords, updateRecord } from "../index.ts";

const model = "patients";
const CARD = "4111111111111111";

describe.each(ENGINES)("a record through its reader's policy, on %s", (engine) => {
  const clinic = useClinic(engine);
  const update = (request: object, actor = clinic.as("admin")) =>
    clinic.recorded(actor, (context) => updateRecord(context, { model, key: "1", ...request }));
  const query = (request: object, actor = clinic.as("admin")) =>
    clinic.recorded(actor, (context) => queryRecords(context, { model, ...request }));
  const onWard = (ward?: string) => clinic.as("ward_auditor", { metadata: ward ? { ward } : {} });
  const under = async (text: string, context: RunContext): Promise<RunContext> => {
    const policy = loadPolicy({ file: "policy.yaml", text }, await clinic.services().database.readCatalogue());
    return { ...context, policy };
  };

  test("snapshots are masked, hashed, redacted and denied as the row itself would be", async () => {
    const seenBy = await update({ data: { name: "Uno" } });
    for (const role of ["admin", "auditor"]) {
      const { values } = await getRecord(clinic.as(role), { model, key: "1" });
      const { record, fields } = await getAuditRecord(clinic.as(role), { id: (await seenBy(role)).id });
      expect(record.after_snapshot).toEqual(values);
      expect(record.before_snapshot).toEqual({ ...values, name: "First" });
      expect(fields.map((field) => field.name)).toEqual(Object.keys(values));
    }
    expect((await seenBy("auditor")).after_snapshot).toMatchObject({ email: "f***@***.example", notes: "[REDACTED]" });
    expect(stringifyJson((await seenBy("auditor")).after_snapshot)).toContain("9007199254740993");
  });

  test("a change shows in changed_fields only where the reader could see it", async () => {
    const data = { email: "fresh@clinic.example", ssn: "000-00-0000", notes: "Calm", salary: 1 };
    const seenBy = await update({ data });
    expect((await seenBy("admin")).changed_fields).toEqual(["email", "ssn", "notes", "salary"]);
    expect((await seenBy("auditor")).changed_fields).toEqual(["ssn"]);
    expect((await (await update({ data: { email: "z@clinic.example" } }))("auditor")).changed_fields).toEqual([
      "email",
    ]);
  });

  test("a denied field's name is nowhere in a record", async () => {
    const nurse = clinic.as("nurse", { tenant_id: "north" });
    const policy = CLINIC_POLICY.replace(
      "salary: deny }\n        scoping: {",
      "salary: mask }\n        scoping: { salary: 2,",
    );
    const salary = { field: "salary", op: "gt", value: 1 };
    const records = await Promise.all([
      update({ data: { salary: 2 } }),
      update({ data: { salary: "much", ward: "none" } }),
      update({ data: { salary: 3 }, expected: { salary: 0 } }),
      query({ filters: [{ or: [salary] }], order: [{ field: "salary" }], select: ["id", "salary"] }),
      query({ filters: [{ ...salary, value: "much" }] }),
      query({ filters: [{ field: "id", op: "eq", salary: 1 }] }),
      query({ filters: [salary] }, nurse),
      query({}, await under(policy, nurse)),
      query({ model: "cards", include: [{ relation: "patient", select: ["salary"] }] }),
      query({ model: "cards", include: [{ relation: "patient", select: ["salary"] }] }, clinic.as("auditor")),
    ]);
    for (const seenBy of records) {
      expect(stringifyJson(await seenBy("admin"))).toContain("salary");
      expect(stringifyJson(await seenBy("auditor"))).not.toMatch(/salary/i);
    }
    expect((await records[1]("auditor")).error?.details).toEqual({ fields: { ward: "Enter a whole number." } });
  });

  test("a denied field looks the same as one that does not exist", async () => {
    const [denied, unknown] = await Promise.all(
      ["salary", "wages"].map(async (field) => {
        const seenBy = await query({ filters: [{ field, op: "eq", value: 1 }] }, clinic.as("auditor"));
        const { inputs, error, withheld } = await seenBy("auditor");
        return { inputs, error, withheld };
      }),
    );
    expect(denied).toEqual(unknown);
    expect(denied?.inputs).toEqual({ filters: [{ field: "[REDACTED]", op: "eq", value: "[REDACTED]" }] });
  });

  test("a reader without the model gets the envelope alone", async () => {
    const record = await (await update({ data: { name: "Private" }, reason: "Private" }))("outsider");
    expect(record).toMatchObject({ user_id: "admin@example.com", model, action: "update", success: true, inputs: {} });
    expect(record.withheld).toEqual(
      expect.arrayContaining([
        "record_keys",
        "reason",
        "inputs",
        "before_snapshot",
        "after_snapshot",
        "changed_fields",
      ]),
    );
    expect(stringifyJson(record)).not.toMatch(/Private|north|"1"/);
    expect((await getAuditRecord(clinic.as("outsider"), { id: record.id })).fields).toEqual([]);

    const refused = await (await update({ data: { ward: "none" } }))("outsider");
    expect(refused.error?.code).toBe("VALIDATION_ERROR");
    expect(stringifyJson(refused)).not.toContain("ward");
  });

  test("a scoped reader gets a write's contents only if the row was in their scope before and after", async () => {
    const inPlace = await update({ key: "2", data: { name: "Deux" } });
    expect((await inPlace(onWard("2"))).after_snapshot).toMatchObject({ name: "Deux" });
    const moved = await update({ key: "2", data: { ward: 3 } });
    for (const record of await Promise.all([
      inPlace(onWard("1")),
      inPlace(onWard()),
      moved(onWard("2")),
      moved(onWard("3")),
    ])) {
      expect(record).toMatchObject({ record_keys: [], inputs: {}, before_snapshot: null, after_snapshot: null });
      expect(record.withheld).toContain("after_snapshot");
    }
  });

  test.each(["allow", "hash"])("and a read's only if it ran under that scope, on a column with %s", async (action) => {
    const policy = CLINIC_POLICY.replace("notes: redact", `notes: redact, ward: ${action}`);
    const scoped = await query({}, await under(policy, onWard("1")));
    expect(await scoped(onWard("1"))).toMatchObject({ record_keys: ["1", "3"], scopes_injected: { ward: 1 } });
    expect((await scoped(onWard("2"))).withheld).toContain("record_keys");
    expect((await (await query({}))(onWard("1"))).withheld).toContain("record_keys");
    expect((await scoped(await under(policy, clinic.as("auditor")))).scopes_injected).toEqual({
      ward: action === "hash" ? clinic.services().keyring.hash("1") : 1,
    });
  });

  test.each([
    [{ filters: [{ field: "email", op: "starts_with", value: "third" }] }],
    [{ filters: [{ field: "email", op: "starts_with", value: "nobody" }] }],
    [{ order: [{ field: "salary" }] }],
    [{ search: "third@" }],
  ])("the rows that %j chose are kept from a reader who could not ask it", async (request) => {
    const seenBy = await query(request);
    expect((await seenBy("admin")).withheld).toEqual([]);
    const record = await seenBy("auditor");
    expect(record).toMatchObject({ record_keys: [], row_count: null, withheld: ["record_keys", "row_count"] });
  });

  test("search text is shown only to a reader of every field that was searched", async () => {
    const seenBy = await query({ search: "third@" });
    expect([(await seenBy("admin")).inputs.search, (await seenBy("auditor")).inputs.search]).toEqual([
      "third@",
      "[REDACTED]",
    ]);
    const refused = await query({ search: "third@", limit: 5000 });
    expect((await refused("auditor")).inputs.search).toBe("[REDACTED]");
  });

  test("a protected key is given in the form that opens the row for this reader", async () => {
    const seenBy = await update({ model: "cards", key: CARD, data: { colour: "red" } });
    expect(await seenBy("admin")).toMatchObject({ record_keys: [CARD], inputs: { key: CARD } });
    const record = await seenBy("auditor");
    expect(stringifyJson(record)).not.toContain(CARD);
    const row = await getRecord(clinic.as("auditor"), { model: "cards", key: record.record_keys[0] });
    expect([row.key, row.values.colour]).toEqual([record.inputs.key, "red"]);
  });

  test("what was stored in clear follows today's policy", async () => {
    const seenBy = await update({ data: { name: "Once public" }, expected: {} });
    const policy = CLINIC_POLICY.replace("notes: redact", "notes: redact, name: mask, id: hash");
    const record = await seenBy(await under(policy, clinic.as("auditor")));
    expect(record).toMatchObject({ inputs: { data: { name: "[REDACTED]" } }, after_snapshot: { name: "O***" } });
    expect(stringifyJson(record)).not.toMatch(/Once public|"1"/);
  });

  test("after a change of secret, what was sealed is withheld and the rest is shown", async () => {
    const seenBy = await update({ model: "cards", key: CARD, data: { colour: "gold" } });
    const keyring = new Keyring("another secret");
    const services = { ...clinic.services(), keyring, audit: new AuditLog(clinic.services().database, keyring) };
    const record = await seenBy({ ...clinic.as("admin"), services });
    expect(record.after_snapshot).toEqual({ patient_id: 1, colour: "gold" });
    expect(record.withheld).toEqual(["record_keys", "protected_values"]);
  });
});
