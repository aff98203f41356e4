import { sql } from "kysely";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { refusalOf } from "../../../test/support/staff.ts";
import { openWithAccounts, type WithAccounts } from "../../../test/support/with-accounts.ts";
import { callTool } from "../../tools/call-tool.ts";
import { grantFor } from "../grant.ts";
import { approveRequest, bulkDelete, createRecord, deleteRecord, previewDelete, queryAudit } from "../index.ts";
import { openRun } from "../record-operation.ts";
import { findWholeRow } from "../write/written-row.ts";
import { followKeys } from "./follow-keys.ts";

const DDL = `
  create table projects (id integer primary key, name text);
  create table tasks (
    id integer primary key, tenant_id integer not null default 1, title text,
    project_id integer references projects (id) on delete cascade,
    parent_id integer references tasks (id) on delete cascade,
    inspired_by integer references projects (id) on delete set null,
    unique (tenant_id, id)
  );
  create table steps (
    id integer primary key, tenant_id integer not null default 1, task_id integer,
    foreign key (tenant_id, task_id) references tasks (tenant_id, id) on delete cascade
  );
  create table cards (id integer primary key, project_id integer default 9 references projects (id) on delete set default);
  create table invoices (id integer primary key, task_id integer references tasks (id));
  create table visits (task_id integer references tasks (id) on delete cascade);
  create table secrets (id integer primary key, task_id integer references tasks (id) on delete cascade);`;
const ROWS = `
  delete from invoices; delete from cards; delete from tasks; delete from projects;
  insert into projects values (1, 'Launch'), (2, 'Move'), (9, 'Inbox');
  insert into tasks (id, title, project_id, parent_id, inspired_by)
    values (1, 'Plan', 1, null, 1), (2, 'Detail', null, 1, null), (3, 'Pack', 2, null, 1);
  update tasks set parent_id = 2 where id = 1;
  insert into steps (id, task_id) values (1, 2), (2, 3);
  insert into cards values (1, 1);`;
const POLICY = `
version: 1
roles:
  clerk:
    console: [audit]
    tools: [delete]
    models:
      "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } }
      tasks: { scoping: { tenant_id: principal.tenant_id } }
      secrets: { allowed: false }
  lead: { extends: clerk, console: [approvals] }
  keeper: { extends: clerk, models: { steps: { write_policy: { delete: deny } } } }
  fixed: { extends: clerk, models: { tasks: { write_policy: { immutable_fields: [inspired_by] } } } }
  picky: { extends: clerk, models: { steps: { row_policies: [{ name: late, condition: id > 1 }] } } }
  blind: { extends: clerk, models: { steps: { fields: { task_id: deny } } } }
  capped: { extends: clerk, models: { steps: { write_policy: { max_affected_rows: 1 } } } }
  careful: { extends: clerk, models: { steps: { write_policy: { require_reason: true } } } }
  junior: { extends: clerk, models: { steps: { write_policy: { delete: require_approval } } } }
  intern: { extends: clerk, models: { projects: { write_policy: { delete: require_approval } } } }
`;

describe.each(ENGINES)("cascades on %s", (engine) => {
  // InnoDB has no SET DEFAULT.
  const hasDefault = engine !== "mysql";
  let louver: WithAccounts;
  beforeAll(async () => {
    louver = await openWithAccounts(engine, {
      ddl: hasDefault ? DDL : DDL.replace("set default", "set null"),
      policy: POLICY,
    });
  });
  afterAll(() => louver.close());
  beforeEach(() => louver.database.run(ROWS));
  const launch = { model: "projects", key: "1" };
  const remove = (role = "clerk", extra = {}) => deleteRecord(louver.as(role), { ...launch, ...extra });
  const preview = (role = "clerk", ids = ["1"]) => previewDelete(louver.as(role), { model: "projects", ids });
  const logOf = async ({ requestId }) => (await queryAudit(louver.as("clerk"), { request_id: requestId })).rows;
  const writesOf = async (context) =>
    (await logOf(context))
      .filter(({ success, action }) => success && ["delete", "update"].includes(action))
      .map(({ action, model, record_keys }) => `${action} ${model} ${record_keys}`)
      .sort();
  const WRITES = [
    "delete projects 1",
    "delete steps 1",
    "delete tasks 1",
    "delete tasks 2",
    "update cards 1",
    "update tasks 3",
  ];
  const expectUntouched = async () =>
    expect([await louver.ids("projects"), await louver.ids("steps")]).toEqual([
      [1, 2, 9],
      [1, 2],
    ]);

  it("previews through cycles and composite keys, and counts a row that goes only as that", async () => {
    const eq = (field, value) => ({ field, op: "eq", value });
    const cards = { model: "cards", count: 1, filters: [eq("project_id", 1)] };
    expect(await preview()).toMatchObject({
      count: 1,
      deleted: [
        { model: "tasks", count: 2, filters: [{ or: [eq("project_id", 1), eq("parent_id", 1)] }] },
        { model: "steps", count: 1, filters: [eq("tenant_id", 1), eq("task_id", 2)] },
      ],
      set_null: [...(hasDefault ? [] : [cards]), { model: "tasks", count: 1 }],
      set_default: hasDefault ? [cards] : [],
      blocked_by: [],
      needs_approval: false,
    });
    const matching = await previewDelete(louver.as("clerk"), { model: "tasks", search: "Plan" });
    expect(matching).toMatchObject({ count: 1, deleted: [{ count: 1 }, { count: 1 }] });
    await expectUntouched();
  });

  it("records each row that goes or changes, under the request", async () => {
    const context = louver.as("clerk");
    await deleteRecord(context, { ...launch, reason: "Cancelled" });
    expect(await writesOf(context)).toEqual(WRITES);
    const log = await logOf(context);
    expect(log.find(({ model }) => model === "cards")).toMatchObject({
      reason: "Cancelled",
      before_snapshot: { project_id: 1 },
      after_snapshot: { project_id: hasDefault ? 9 : null },
    });
    expect(await louver.ids("tasks")).toEqual([3]);
    const restores = log.find(({ model }) => model === "projects").id;
    expect((await createRecord(context, { model: "projects", data: {}, restores })).key).toBe("1");
  });

  it("does the same for the tool, and once a row in a bulk delete", async () => {
    const [tool, bulk] = [louver.as("clerk"), louver.as("clerk")];
    await bulkDelete(bulk, { model: "tasks", ids: [1, 2] });
    expect(await writesOf(bulk)).toEqual(["delete steps 1", "delete tasks 1", "delete tasks 2"]);
    await callTool(tool, "delete", { model: "projects", id: 2 });
    expect(await writesOf(tool)).toEqual(["delete projects 2", "delete steps 2", "delete tasks 3"]);
  });

  it.each([
    ["keeper", "", "steps"],
    ["fixed", "", "tasks"],
    ["clerk", "insert into visits values (2)", "visits"],
    ["clerk", "insert into invoices values (1, 2)", "invoices"],
  ])("names what stops the %s role: %s %s", async (role, statement, model) => {
    if (statement) await louver.database.run(statement);
    expect((await preview(role)).blocked_by).toMatchObject([{ model, count: 1 }]);
    expect(await refusalOf(remove(role))).toMatchObject({ code: "CONFLICT", details: { blocked_by: [{ model }] } });
    await expectUntouched();
  });

  it.each([
    ["clerk", "insert into secrets values (1, 2)"],
    ["clerk", "insert into tasks (id, tenant_id, project_id) values (7, 2, 1)"],
    ["clerk", "insert into tasks (id, tenant_id, inspired_by) values (7, 2, 1)"],
    ["picky", "insert into steps (id, task_id) values (0, 2)"],
    ["blind", "insert into steps (id, task_id) values (0, 2)"],
  ])("tells the %s role nothing of a row that it can't see: %s", async (role, statement) => {
    const before = await preview(role);
    await louver.database.run(statement);
    expect(await preview(role)).toEqual(before);
    const { code, details } = await refusalOf(remove(role));
    expect([code, details]).toEqual(["CONFLICT", { blocked_by: [] }]);
    expect(await louver.ids("projects")).toEqual([1, 2, 9]);
  });

  it("holds a whole request to each model's limit, and records no rolled-back row as gone", async () => {
    expect((await preview("capped", ["1", "2"])).blocked_by).toMatchObject([{ model: "steps", count: 2 }]);
    const context = louver.as("capped");
    const refusal = await refusalOf(bulkDelete(context, { model: "projects", ids: [1, 2] }));
    expect(refusal.code).toBe("MAX_AFFECTED_ROWS_EXCEEDED");
    expect(await writesOf(context)).toEqual([]);
    await expectUntouched();
  });

  it("needs a reason where a child does", async () => {
    expect((await preview("careful")).needs_reason).toBe(true);
    expect((await refusalOf(remove("careful"))).details).toHaveProperty("reason");
    await remove("careful", { reason: "Cancelled" });
    expect(await louver.ids("steps")).toEqual([2]);
  });

  it.each(["junior", "intern"])("asks once for all that the %s role would write", async (role) => {
    expect((await preview(role)).needs_approval).toBe(true);
    const [asking, approving] = [louver.as(role), louver.as("lead")];
    const { approval } = await deleteRecord(asking, launch);
    expect(approval).toMatchObject({ key: "1", batch: { tool: "delete", count: 6 } });
    expect(await logOf(asking)).toMatchObject([{ action: "approval_request", before_snapshot: null }]);
    await expectUntouched();
    expect((await approveRequest(approving, { id: approval.id })).approval.status).toBe("approved");
    expect(await writesOf(approving)).toEqual(WRITES);
  });

  it.each(["1", "9"])("fails an approval once project %s has a child that was not shown", async (key) => {
    const { approval } = await remove("intern", { key });
    await louver.database.run(`insert into tasks (id, project_id) values (8, ${key})`);
    expect((await approveRequest(louver.as("lead"), { id: approval.id })).approval.status).toBe("failed");
    await expectUntouched();
  });

  // SQLite has one writer at a time.
  it.runIf(engine !== "sqlite")("keeps each row locked, so that nothing can come to refer to it", async () => {
    const context = louver.as("clerk");
    const { database } = louver.services;
    await database.transaction(async (session) => {
      const run = openRun(context, grantFor(context, "projects"), { noteRows() {} }, session);
      await followKeys(run, [await findWholeRow(run, "1", { lock: true })], "delete");
      const lock = engine === "mysql" ? sql`for update` : sql`for key share`;
      const { rows } = await database.execute(sql`select * from tasks ${lock} skip locked`);
      expect(rows).toEqual([]);
    });
  });
});
