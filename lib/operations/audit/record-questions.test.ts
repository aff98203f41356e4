import { describe, expect, test } from "vitest";
import { CLINIC_POLICY, useClinic } from "../../../test/support/audited-clinic.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { loadPolicy } from "../../policy/load-policy.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { RunContext } from "../context.ts";
import * as operations from "../index.ts";
import { newEntry } from "../record-event.ts";
import { MOST_COUNTED } from "./record-readers.ts";

const { createRecord, deleteRecord, getRecord, queryAudit, queryRecords, recordHistory, recordReaders, updateRecord } =
  operations;
const model = "patients";

describe.each(ENGINES)("questions about one record, on %s", (engine) => {
  const clinic = useClinic(engine);
  const admin = (user_id = "boss") => clinic.as("admin", { user_id });
  const nurse = (tenant_id = "north") => clinic.as("nurse", { tenant_id, user_id: `${tenant_id} nurse` });
  const onWard = (ward: string) => clinic.as("ward_auditor", { metadata: { ward } });
  const admit = async (data: object = {}) => {
    const row = await createRecord(admin(), { model, data: { tenant_id: "north", ward: 1, name: "New", ...data } });
    return { model, key: (row as { key: string }).key };
  };
  const under = async (text: string, context: RunContext): Promise<RunContext> => {
    const policy = loadPolicy({ file: "policy.yaml", text }, await clinic.services().database.readCatalogue());
    return { ...context, policy };
  };
  const foundBy = async (reader: RunContext, record: { model: string; key: string }) => {
    const { rows } = await queryAudit(reader, { model: record.model, record_key: record.key });
    return rows.filter((row) => row.model !== null).map((row) => row.user_id);
  };

  test("a role with no section gets the writes of any tenant, less those that changed only a denied field", async () => {
    const record = await admit({ email: "a@b.example" });
    await updateRecord(admin(), { ...record, data: { name: "Renamed", salary: 5551 }, reason: "Typo" });
    await updateRecord(admin(), { ...record, data: { salary: 5552 } });
    await updateRecord(admin(), { ...record, data: { email: "ab@b.example" } });
    await updateRecord(admin(), { ...record, data: { ward: "none" } }).catch(() => undefined);

    const history = await recordHistory(nurse(), record);
    expect(history.rows.map((row) => [row.action, row.user_id, row.reason])).toEqual([
      ["update", "boss", null],
      ["update", "boss", "Typo"],
      ["create", "boss", null],
    ]);
    expect(history.rows[1]).toMatchObject({ changed_fields: ["name"], after_snapshot: { email: "a***@***.example" } });
    expect(stringifyJson(history)).not.toMatch(/salary|@b\./);
    expect((await recordHistory(admin(), record)).rows).toHaveLength(4);
    await expect(recordHistory(nurse("south"), record)).rejects.toMatchObject({ code: "NOT_FOUND" });

    const first = await recordHistory(nurse(), { ...record, limit: 1 });
    const rest = await recordHistory(nurse(), { ...record, limit: 2, cursor: first.next_cursor });
    expect([[...first.rows, ...rest.rows], rest.next_cursor]).toEqual([history.rows, null]);
  });

  test("each tenant has the history of its own row, when a key is used again", async () => {
    const record = await admit({ name: "Northern" });
    await deleteRecord(admin(), record);
    await new Promise((resolve) => setTimeout(resolve, 2));
    // SQLite gives out the last number again by itself.
    if (engine === "postgres") await clinic.sql(`select setval('patients_id_seq', ${record.key}, false)`);
    if (engine === "mysql") await clinic.sql(`alter table patients auto_increment = ${record.key}`);
    await admit({ name: "Southern", tenant_id: "south", ward: 2 });
    const [north, south] = [await recordHistory(nurse(), record), await recordHistory(nurse("south"), record)];
    expect([north.deleted, north.rows.map((row) => row.action)]).toEqual([true, ["delete", "create"]]);
    expect([south.deleted, south.rows.map((row) => row.after_snapshot?.name)]).toEqual([false, ["Southern"]]);
    expect(await foundBy(onWard("2"), record)).toEqual(["south nurse", "north nurse", "boss"]);
  });

  test("a row that moved into reach shows nothing of where it was", async () => {
    const record = await admit({ tenant_id: "south", name: "Elsewhere" });
    await updateRecord(admin(), { ...record, data: { tenant_id: "north", name: "Here" }, reason: "Elsewhere closed" });
    const { rows } = await recordHistory(nurse(), record);
    expect(rows).toMatchObject([{ before_snapshot: null, after_snapshot: { name: "Here" } }]);
    expect(stringifyJson(rows)).not.toMatch(/south|Elsewhere/);
  });

  test("a list that was filtered by a hidden field is neither found nor counted", async () => {
    const record = await admit({ salary: 9 });
    await queryRecords(admin("by salary"), { model, filters: [{ field: "salary", op: "eq", value: 9 }] });
    await queryRecords(admin("by ward"), { model, filters: [{ field: "ward", op: "eq", value: 1 }] });
    expect(await foundBy(admin(), record)).toEqual(["by ward", "by salary", "boss"]);
    expect(await foundBy(clinic.as("auditor"), record)).toEqual(["by ward", "boss"]);
    expect(await foundBy(onWard("2"), record)).toEqual([]);
    expect(await foundBy(clinic.as("outsider"), record)).toEqual([]);
    expect(stringifyJson(await recordReaders(clinic.as("auditor"), record))).not.toContain("salary");
    await expect(queryAudit(admin(), { record_key: "13" })).rejects.toMatchObject({ code: "BAD_REQUEST" });
  });

  test("a key is found however it was stored, and taken only as the reader gets it", async () => {
    // MySQL's keys are short.
    const number = Array.from({ length: engine === "mysql" ? 80 : 300 }, (_, at) => at).join("/");
    const { key } = await createRecord(admin(), { model: "cards", data: { number } }).then(
      (row) => row as { key: string },
    );
    const card = { model: "cards", key };
    const unmasked = await under(CLINIC_POLICY.replace(", number: mask", ""), admin("later"));
    await updateRecord(unmasked, { ...card, data: { colour: "red" } });
    expect(await foundBy(admin(), card)).toEqual(["later", "boss"]);
    expect((await recordHistory(admin(), card)).rows).toHaveLength(2);

    const auditor = clinic.as("auditor");
    expect(await foundBy(auditor, card)).toEqual([]);
    const { rows } = await queryRecords(auditor, {
      model: "cards",
      filters: [{ field: "colour", op: "eq", value: "red" }],
    });
    expect((await recordHistory(auditor, { ...card, key: rows[0]?.key })).rows).toHaveLength(2);
  });

  test("readers are counted by kind, and a label credits only its own fields", async () => {
    const record = await admit({ email: "x@y.example" });
    await clinic.sql(`insert into cards values ('14', ${record.key}, null)`);
    await getRecord(nurse(), record);
    await queryRecords(nurse(), { model });
    await queryRecords(nurse(), { model });
    await getRecord(admin("labels"), { model: "cards", key: "14", labels: true });
    await recordHistory(admin("historian"), record);
    await queryAudit(admin("reviewer"), { model, record_key: record.key });

    const { people, rows, capped_at } = await recordReaders(admin(), record);
    expect(
      people.map(({ user_id, kinds }) => [user_id, ...kinds.map(({ kind, count }) => `${count} ${kind}`)]),
    ).toEqual([
      ["reviewer", "1 history"],
      ["historian", "1 history"],
      ["labels", "1 related"],
      ["north nurse", "2 listed", "1 opened"],
      ["boss", "1 created"],
    ]);
    expect([rows.length, capped_at, people[2]?.fields_in_clear]).toEqual([7, null, ["name"]]);
    const sawEmail = await recordReaders(admin(), { ...record, field: "email" });
    expect(sawEmail.people.map(({ user_id }) => user_id).sort()).toEqual(["boss", "historian", "reviewer"]);
    await expect(recordReaders(nurse(), record)).rejects.toMatchObject({ code: "FORBIDDEN" });
    await expect(recordReaders(clinic.as("auditor"), { ...record, field: "salary" })).rejects.toMatchObject({
      code: "FIELD_NOT_ALLOWED",
    });

    const hidesLink = CLINIC_POLICY.replace("number: mask", "number: mask, patient_id: deny");
    expect(await foundBy(clinic.as("auditor"), record)).toContain("labels");
    expect(await foundBy(await under(hidesLink, clinic.as("auditor")), record)).not.toContain("labels");
  });

  test("rows of one model that came with different fields are told apart", async () => {
    const record = await admit();
    await clinic.sql(`insert into cards values ('15a', ${record.key}, null), ('15b', ${record.key}, null)`);
    const include = [{ relation: "patient", select: ["id"], include: [{ relation: "cards", select: ["patient_id"] }] }];
    await getRecord(admin("nested"), { model: "cards", key: "15a", include });
    const seenOf = async (key: string) =>
      (await recordReaders(admin(), { model: "cards", key })).people[0]?.fields_in_clear;
    expect(await seenOf("15a")).toEqual(["number", "patient_id", "colour"]);
    expect(await seenOf("15b")).toEqual(["patient_id"]);
    expect((await recordReaders(admin(), record)).people[0]?.fields_in_clear).toEqual(["id"]);
  });

  test("the parts of a JSON value are credited one by one", async () => {
    const record = await admit({ chart: { blood: "A", height: 170 } });
    const policy = CLINIC_POLICY.replace(
      "salary: deny }\n        scoping",
      "salary: deny, chart.blood: mask }\n        scoping",
    );
    await getRecord(await under(policy, nurse()), record);
    const saw = async (field: string) =>
      (await recordReaders(admin(), { ...record, field })).people.some(({ user_id }) => user_id === "north nurse");
    expect([await saw("chart.height"), await saw("chart.blood"), await saw("chart")]).toEqual([true, false, true]);
    const { people } = await recordReaders(admin(), record);
    const seen = people.find(({ user_id }) => user_id === "north nurse")?.fields_in_clear;
    expect(seen?.filter((name) => name.includes("chart"))).toEqual(["chart.*"]);
  });

  test("past the cap it says so, and still counts a change", async () => {
    const record = await admit();
    const list = () => ({
      ...newEntry({ tool: "query", action: "read", model }, "v"),
      user_id: "busy",
      record_keys: [record.key],
    });
    await Promise.all(Array.from({ length: MOST_COUNTED + 1 }, () => clinic.services().audit.append(list())));
    const { people, capped_at, next_cursor } = await recordReaders(admin(), record);
    expect(people.map(({ user_id, count }) => [user_id, count])).toEqual([
      ["busy", MOST_COUNTED],
      ["boss", 1],
    ]);
    expect([capped_at, next_cursor]).toEqual([people[0]?.first_at, expect.any(String)]);
  });

  test("the filters on role, request, error code and notability", async () => {
    const traced = (context: RunContext, requestId: string) => ({ ...context, requestId, traceId: "filters" });
    await getRecord(traced(nurse(), "a"), { model, key: "1" });
    await getRecord(traced(nurse(), "b"), { model, key: "3" }).catch(() => undefined);
    await updateRecord(traced(admin(), "c"), { model, key: "1", data: { ward: 1 } });
    const found = async (filter: object) =>
      (await queryAudit(admin(), { trace_id: "filters", ...filter })).rows.map((row) => row.request_id).join("");
    const filters = [
      { active_role: "nurse" },
      { request_id: "a" },
      { error_code: "NOT_FOUND" },
      { notable: true },
      { notable: false },
    ];
    expect(await Promise.all(filters.map(found))).toEqual(["ba", "a", "b", "cb", "cba"]);
  });
});
