import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { REVIEW_DDL, REVIEW_PEOPLE, REVIEW_POLICY } from "../../../test/support/review-fixture.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { PREVIEW_VIEWS } from "../../wire/preview.ts";
import { createRecord, deleteRecord, queryAudit, queryRecords, showPreview, updateRecord } from "../index.ts";

const PEOPLE = REVIEW_PEOPLE.map(({ email, roles, tenant, userId }) => ({
  email,
  roles,
  user_id: userId ?? email,
  tenant_id: tenant ?? null,
  metadata: {},
}));

describe.each(ENGINES)("preview on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: REVIEW_DDL, policy: REVIEW_POLICY });
  });
  afterAll(() => louver.close());

  const admin = () => louver.as("admin");
  const auditor = () => louver.as("auditor", { tenant_id: "north" });
  const preview = (context, query) => showPreview(context, query, async () => PEOPLE);
  const namesIn = ({ content }) => content.page.rows.map((row) => row.values.name);

  test("gives an unrestricted previewer exactly what the person gets", async () => {
    const own = await queryRecords(louver.as("support", { tenant_id: "north" }), { model: "customers", labels: true });
    const shown = await preview(admin(), { person: "North.Support@example.com", model: "customers" });
    expect(own.rows.map((row) => row.values.email)).toEqual(["a***@***.com", "b***@***.com"]);
    expect(shown.content.page).toEqual(own);
    expect(shown.subject).toMatchObject({ role: "support", held_back: { fields: [], rows: false, models: 0 } });
  });

  test("gives no row or value that the previewer may not read, whatever the role and screen", async () => {
    let replies = "";
    for (const role of louver.services.currentPolicy().roles.keys()) {
      for (const model of ["customers", "orders", "badges", "payroll"]) {
        for (const view of PREVIEW_VIEWS) {
          replies += stringifyJson(await preview(auditor(), { role, model, view, values: { user_id: "7" } }));
        }
      }
    }
    expect(replies).toContain("Ada North");
    for (const hidden of ["ada@mail", "123-45", "6789", "91001", "Cy South", "secret-", "Wage", "BADGE-"]) {
      expect(replies).not.toContain(hidden);
    }
  });

  test("says what the previewer's own role holds back", async () => {
    const { subject, content } = await preview(auditor(), { role: "admin", model: "customers", view: "record" });
    expect(content.row.values).toMatchObject({ name: "Ada North", email: "a***@***.com", salary: "[REDACTED]" });
    expect(subject.held_back).toMatchObject({ rows: true, models: 1 });
    expect(subject.held_back.fields.map(({ name, theirs, shown }) => [name, theirs, shown])).toEqual([
      ["email", "allow", "mask"],
      ["ssn", "allow", "redact"],
      ["salary", "allow", "redact"],
      ["rep_id", "allow", "redact"],
    ]);
    expect(content.description.fields.find(({ name }) => name === "email").protected_reason).toContain("your own role");
  });

  test("finds and orders nothing by what is held back", async () => {
    const asAdmin = (query) => preview(auditor(), { role: "admin", model: "customers", ...query });
    expect(namesIn(await asAdmin({ search: "Ada" }))).toEqual(["Ada North"]);
    expect(namesIn(await asAdmin({ search: "ada@mail" }))).toEqual([]);
    expect(namesIn(await asAdmin({ order: [{ field: "name", direction: "desc" }] }))).toEqual([
      "Bo North",
      "Ada North",
    ]);
    expect((await asAdmin({ order: [{ field: "salary" }] })).content.error.code).toBe("FIELD_NOT_ALLOWED");
    expect((await asAdmin({ view: "record", key: "3" })).content.error.code).toBe("NOT_FOUND");
  });

  test("does not let an entered value probe a field that the previewer can't read", async () => {
    const query = { role: "rep", model: "customers", values: { user_id: "7" } };
    expect(namesIn(await preview(admin(), query))).toEqual(["Ada North", "Cy South"]);
    expect((await preview(auditor(), query)).content.error.code).toBe("FORBIDDEN");
  });

  test("asks for the values that a bare role's scopes need", async () => {
    const query = { role: "regional", model: "customers" };
    const missing = await preview(admin(), query);
    expect(missing.content).toEqual({ kind: "missing_values", names: ["metadata.area.code"] });
    expect(namesIn(await preview(admin(), { ...query, values: { "metadata.area.code": "south" } }))).toEqual([
      "Cy South",
    ]);
    const mistyped = await preview(admin(), { role: "rep", model: "customers", values: { user_id: "seven" } });
    expect(mistyped.content.error.code).toBe("TENANT_SCOPE_REQUIRED");
  });

  test("keeps a previewer who has a tenant within it", async () => {
    const shown = await preview(auditor(), { role: "support", model: "customers" });
    expect(shown.people.map(({ email }) => email)).toEqual([
      "north.admin@example.com",
      "north.auditor@example.com",
      "north.support@example.com",
    ]);
    expect(shown.subject.needs).toEqual([{ name: "tenant_id", borrowed: true, value: "north", required: true }]);
    expect(shown.subject.held_back.rows).toBe(false);
    await expect(preview(auditor(), { role: "support", values: { tenant_id: "south" } })).rejects.toMatchObject({
      code: "FORBIDDEN",
    });
    const refusalFor = (person) => preview(auditor(), { person }).then(() => "shown", String);
    expect(await refusalFor("south.support@example.com")).toMatch(/nobody/);
    expect(await refusalFor("south.support@example.com")).toBe(await refusalFor("unknown@example.com"));
  });

  test("gives the forms of the previewed role, and not the previewer's", async () => {
    const fieldsOf = async (view) =>
      (await preview(auditor(), { role: "support", model: "customers", view })).content.fields.map(({ name }) => name);
    expect(await fieldsOf("edit")).toEqual(["name", "address", "pin"]);
    expect(await fieldsOf("create")).toEqual(["id", "name", "address", "pin"]);
  });

  test("records the preview and each of its reads under the previewer's name", async () => {
    const context = { ...auditor(), traceId: "preview-trace" };
    await preview(context, { person: "north.support@example.com", model: "customers" });
    const { rows } = await queryAudit(admin(), { trace_id: "preview-trace" });
    expect(rows.map((row) => row.tool_name).sort()).toEqual(["describe_schema", "preview", "query"]);
    for (const row of rows) {
      expect(row).toMatchObject({ action: "preview", user_id: "auditor@example.com", active_role: "auditor" });
      expect(row.inputs.preview).toMatchObject({ role: "support" });
    }
    expect(rows.find((row) => row.tool_name === "query").record_keys).toEqual(["1", "2"]);
  });

  test("refuses every write, though both parties may make it", async () => {
    const before = await louver.database.run("select * from orders order by id");
    const context = { ...admin(), previewing: admin() };
    const writes = [
      () => createRecord(context, { model: "orders", data: { id: 9, tenant_id: "north", customer_id: 1 } }),
      () => updateRecord(context, { model: "orders", key: "1", data: { note: "changed" } }),
      () => deleteRecord(context, { model: "orders", key: "1" }),
    ];
    for (const write of writes) await expect(write()).rejects.toThrow(/preview/i);
    expect(await louver.database.run("select * from orders order by id")).toEqual(before);
  });

  test("refuses a role without the section, and records that", async () => {
    const context = { ...louver.as("support", { tenant_id: "north" }), traceId: "refused-trace" };
    await expect(preview(context, {})).rejects.toMatchObject({ code: "FORBIDDEN" });
    const { rows } = await queryAudit(admin(), { trace_id: "refused-trace" });
    expect(rows).toMatchObject([{ action: "preview", success: false }]);
  });

  test.each([
    [{ role: "suport" }, /Did you mean "support"/],
    [{ person: "north.support@example.com", role: "admin" }, /does not hold the admin role/],
    [{ person: "north.support@example.com", values: { tenant_id: "south" } }, /values of their own/],
    [{ role: "rep", values: { roles: "admin" } }, /none of user_id/],
    [{ role: "rep", view: "delete" }, /view/],
  ])("names the fault in %j", async (query, message) => {
    await expect(preview(admin(), query)).rejects.toThrow(message);
  });
});
