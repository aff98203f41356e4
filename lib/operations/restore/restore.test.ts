import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { refusalOf } from "../../../test/support/staff.ts";
import { approveRequest, createRecord, deleteRecord, describeRestore, getRecord, queryAudit } from "../index.ts";

const ddlFor = (engine) => {
  const isPostgres = engine === "postgres";
  return `
    create table teams (id ${isPostgres ? "serial" : "integer"} primary key, tenant_id integer not null);
    create table notes (
      id integer ${isPostgres ? "generated always as identity" : ""} primary key, tenant_id integer not null,
      team_id integer references teams (id), title text not null, size bigint, doubled bigint generated always as (size * 2) stored,
      due timestamp, extra json, photo ${isPostgres ? "bytea" : "blob"}, email text, created_by text,
      stamp text default 'fresh', pin text, inner_flag text default 'default'
    );
    create table tags (name text primary key, colour text);
    insert into teams (tenant_id) values (1), (1), (2);`;
};

const policyWith = (audit = "") => `
version: 1
${audit}
models:
  notes: { fields: { stamp: { access: read_only }, pin: { access: write_only }, inner_flag: { access: hidden } } }
roles:
  admin:
    console: [audit, approvals]
    models: { "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } } }
  clerk:
    models:
      teams: { fields: { "*": allow }, scoping: { tenant_id: principal.tenant_id } }
      notes:
        fields: { "*": allow }
        scoping: { tenant_id: principal.tenant_id }
        write_policy: { create: allow, delete: allow, auto_set: { created_by: principal.user_id } }
  masked: { extends: clerk, models: { notes: { fields: { email: mask } } } }
  denied: { extends: clerk, models: { notes: { fields: { email: deny } } } }
  partial: { extends: clerk, models: { notes: { fields: { extra.code: redact } } } }
  reader: { extends: clerk, models: { notes: { write_policy: { create: deny } } } }
  junior: { extends: clerk, models: { notes: { write_policy: { create: require_approval, require_reason: true } } } }
`;

const NOTE = {
  team_id: 1,
  title: "Plan",
  size: "2305843009213693953",
  due: "2024-02-29T10:00:00.123456",
  extra: { code: 7, $set: "a key like any other" },
  photo: "AAEC",
  email: "ann@example.com",
};

describe.each(ENGINES)("restoring on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: ddlFor(engine), policy: policyWith() });
  });
  afterAll(() => louver.close());

  const as = (role, principal = {}) => louver.as(role, { tenant_id: "1", ...principal });
  const model = "notes";
  const restore = (restores, request = {}, context = as("clerk")) =>
    createRecord(context, { model, data: {}, restores, ...request });
  const newNote = (data = {}) =>
    createRecord(as("clerk", { user_id: "author" }), {
      model,
      data: { ...NOTE, extra: { $set: NOTE.extra }, ...data },
    });
  async function deletedNote(data = {}) {
    const { key } = await newNote({ pin: "1234", ...data });
    await louver.database.run(`update notes set stamp = 'old' where id = ${key}`);
    // SQLite would give the highest number out again.
    await newNote();
    const { values } = await getRecord(as("clerk"), { model, key });
    await deleteRecord(as("admin", { tenant_id: null }), { model, key });
    return { key, values, offer: await describeRestore(as("clerk"), { model, key }) };
  }

  it("brings the row back exactly, with its key and the values that the role can't write", async () => {
    const { key, values, offer } = await deletedNote();
    expect(values).toMatchObject({ ...NOTE, created_by: "author", stamp: "old" });
    expect(offer.plan).toMatchObject({ values: NOTE, unrecorded: ["pin"], has_unrecorded_columns: true });
    expect(await restore(offer.id)).toEqual({ key, values });

    const { rows } = await queryAudit(as("admin"), { model, action: "create", limit: 1 });
    expect(rows[0]).toMatchObject({ user_id: "clerk@example.com", record_keys: [key], inputs: { restores: offer.id } });
  });

  it("takes edits under the rules of a create", async () => {
    const { offer } = await deletedNote();
    expect((await refusalOf(restore(offer.id, { data: { created_by: "me" } }))).code).toBe("FIELD_NOT_ALLOWED");
    expect((await refusalOf(restore(offer.id, { data: { team_id: 3 } }))).details.fields).toHaveProperty("team_id");
    const { values } = await restore(offer.id, { data: { title: "Edited", email: { $unset: true }, pin: "9" } });
    expect(values).toMatchObject({ title: "Edited", email: null, size: NOTE.size });
  });

  it("refuses an old reference that has left the role's scope", async () => {
    const { offer } = await deletedNote({ team_id: 2 });
    await louver.database.run("update teams set tenant_id = 2 where id = 2");
    expect(Object.keys((await refusalOf(restore(offer.id))).details.fields)).toEqual(["team_id"]);
  });

  it("says when the key is taken", async () => {
    const { key, offer } = await deletedNote();
    await restore(offer.id);
    expect(await refusalOf(restore(offer.id))).toMatchObject({ code: "CONFLICT", message: /key/ });
    const again = await describeRestore(as("clerk"), { model, key, deletion: offer.id });
    expect(again).toMatchObject({ plan: null, why_not: expect.stringContaining("restored already") });
  });

  it.each([1, 2])("offers the values for a new key when a row of tenant %i has the old one", async (tenant) => {
    const { key, offer } = await deletedNote();
    expect(offer.plan.needs_new_key).toBe(false);
    const overriding = engine === "postgres" ? "overriding system value" : "";
    await louver.database.run(
      `insert into notes (id, tenant_id, title) ${overriding} values (${key}, ${tenant}, 'Other')`,
    );
    const { plan } = await describeRestore(as("clerk"), { model, key, deletion: offer.id });
    expect(plan).toEqual({ ...offer.plan, needs_new_key: true });
    expect((await refusalOf(restore(offer.id))).code).toBe("CONFLICT");
  });

  it.each([
    ["masked", "FORBIDDEN"],
    ["denied", "FORBIDDEN"],
    ["partial", "FORBIDDEN"],
    ["reader", "WRITE_DISABLED"],
  ])("tells the %s role why it can't", async (role, code) => {
    const { key, offer } = await deletedNote();
    const refusal = await refusalOf(restore(offer.id, {}, as(role)));
    expect(refusal.code).toBe(code);
    expect(await describeRestore(as(role), { model, key })).toMatchObject({ plan: null, why_not: refusal.message });
  });

  it("treats another tenant's deletion, another model's and a record that is no delete as absent", async () => {
    const { key, offer } = await deletedNote();
    const absent = await refusalOf(restore(crypto.randomUUID()));
    const outsider = as("clerk", { tenant_id: "2" });
    const [created] = (await queryAudit(as("admin"), { model, action: "create", success: true, limit: 1 })).rows;
    expect(absent.code).toBe("NOT_FOUND");
    expect(await refusalOf(restore(offer.id, {}, outsider))).toEqual(absent);
    expect(await refusalOf(describeRestore(outsider, { model, key }))).toEqual(absent);
    expect(await refusalOf(restore(created.id))).toEqual(absent);
    expect(await refusalOf(restore("nonsense"))).toEqual(absent);
    expect((await refusalOf(restore(offer.id, { model: "teams" }, as("admin")))).code).toBe("NOT_FOUND");
  });

  it("needs a reason and an approval where a create does", async () => {
    const { key, values, offer } = await deletedNote();
    louver.services.findPrincipal = async () => as("junior").principal;
    expect((await refusalOf(restore(offer.id, {}, as("junior")))).details).toHaveProperty("reason");
    const { approval } = await restore(offer.id, { reason: "Deleted by mistake" }, as("junior"));
    expect((await refusalOf(getRecord(as("clerk"), { model, key }))).code).toBe("NOT_FOUND");
    expect((await approveRequest(as("admin"), { id: approval.id })).approval.status).toBe("approved");
    expect((await getRecord(as("clerk"), { model, key })).values).toEqual(values);
  });

  it("keeps a key that people choose, too", async () => {
    const admin = as("admin");
    const { key } = await createRecord(admin, { model: "tags", data: { name: "a/b", colour: "red" } });
    await deleteRecord(admin, { model: "tags", key });
    const { id } = await describeRestore(admin, { model: "tags", key });
    const renamed = await refusalOf(restore(id, { model: "tags", data: { name: "other" } }, admin));
    expect(renamed.code).toBe("FIELD_NOT_ALLOWED");
    expect(await restore(id, { model: "tags" }, admin)).toEqual({ key, values: { name: "a/b", colour: "red" } });
  });

  it.each([
    ["teams", { tenant_id: 1 }],
    ["notes", { tenant_id: 1, title: "Next" }],
  ])("leaves later inserts into %s clear of the restored key, and never moves a sequence back", async (name, data) => {
    const admin = as("admin");
    const overriding = engine === "postgres" ? "overriding system value" : "";
    const title = name === "notes" ? [", title", ", 'Loaded'"] : ["", ""];
    for (const key of ["500", "400"]) {
      await louver.database.run(
        `insert into ${name} (id, tenant_id${title[0]}) ${overriding} values (${key}, 1${title[1]})`,
      );
      await deleteRecord(admin, { model: name, key });
      await restore((await describeRestore(admin, { model: name, key })).id, { model: name }, admin);
      expect(Number((await createRecord(admin, { model: name, data })).key)).toBeGreaterThan(500);
    }
  });
});

describe("restoring from a log that keeps less", () => {
  async function afterDelete(audit, check) {
    const louver = await openTestLouver("sqlite", { ddl: ddlFor("sqlite"), policy: policyWith(audit) });
    try {
      const admin = louver.as("admin");
      const { key } = await createRecord(admin, { model: "notes", data: { tenant_id: 1, title: "Plan", size: 3 } });
      await deleteRecord(admin, { model: "notes", key });
      const offer = await describeRestore(admin, { model: "notes", key });
      await check(offer, (data) => createRecord(admin, { model: "notes", data, restores: offer.id }));
    } finally {
      await louver.close();
    }
  }

  it("says so when snapshots are off", () =>
    afterDelete("audit: { snapshots: false }", async (offer, restore) => {
      expect(offer).toMatchObject({ plan: null, why_not: expect.stringContaining("snapshots were off") });
      expect((await refusalOf(restore({}))).message).toBe(offer.why_not);
    }));

  it("names the fields that a snapshot left out, and asks for the required ones", () =>
    afterDelete("audit: { snapshot_fields: [size, tenant_id] }", async (offer, restore) => {
      expect(offer.plan.unrecorded).toEqual(expect.arrayContaining(["title", "email"]));
      expect(Object.keys((await refusalOf(restore({}))).details.fields)).toEqual(["title"]);
      expect(await restore({ title: "Again" })).toMatchObject({ key: offer.key, values: { size: 3 } });
    }));
});
