import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { refusalOf } from "../../../test/support/staff.ts";
import { bulkDelete, bulkUpdate, queryAudit } from "../index.ts";

const DDL = `
  create table tasks (id integer primary key, tenant_id integer not null, title text, parent_id integer references tasks (id));
  create table notes (id integer primary key, task_id integer references tasks (id));`;
const ROWS = `
  delete from notes; update tasks set parent_id = null; delete from tasks;
  insert into tasks values (1, 1, 'Plan', null), (2, 1, 'Plan more', 1), (3, 1, 'Build', 2), (4, 1, 'Ship', null), (5, 2, 'Plan', null);
  insert into notes values (1, 4);`;
const POLICY = `
version: 1
roles:
  clerk:
    console: [audit]
    models:
      notes: { fields: { "*": allow } }
      tasks:
        fields: { "*": allow }
        scoping: { tenant_id: principal.tenant_id }
        write_policy: { update: allow, delete: allow }
  capped: { extends: clerk, models: { tasks: { write_policy: { max_affected_rows: 2 } } } }
  junior: { extends: clerk, models: { tasks: { write_policy: { delete: require_approval } } } }
`;

describe.each(ENGINES)("bulk writes on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: POLICY });
  });
  afterAll(() => louver.close());
  beforeEach(() => louver.database.run(ROWS));
  const as = (role = "clerk") => louver.as(role, { tenant_id: "1" });
  const rename = (target, role?) => bulkUpdate(as(role), { model: "tasks", data: { title: "New" }, ...target });
  const remove = (target, context = as()) => bulkDelete(context, { model: "tasks", ...target });
  const idsWhere = async (where = "1 = 1") =>
    (await louver.database.run(`select id from tasks where ${where} order by id`)).map(({ id }) => id);

  it("changes all that match a search, within the scope", async () => {
    expect(await rename({ search: "plan", expected_count: 2 })).toEqual({ count: 2, keys: ["1", "2"] });
    expect(await idsWhere("title = 'New'")).toEqual([1, 2]);
  });

  it("reaches every record only with a count", async () => {
    expect((await refusalOf(rename({}))).code).toBe("BAD_REQUEST");
    expect((await refusalOf(rename({ filters: [], search: " " }))).code).toBe("BAD_REQUEST");
    expect((await rename({ expected_count: 4 })).count).toBe(4);
  });

  it.each([
    [{ search: "plan", expected_count: 1 }, "clerk", 2],
    [{ ids: [1, 5, 99], expected_count: 3 }, "clerk", 1],
    [{ expected_count: 2 }, "capped", 4],
  ])("stops when the count has changed: %j", async (target, role, count) => {
    expect(await refusalOf(rename(target, role))).toMatchObject({ code: "CONFLICT", details: { count } });
    expect(await idsWhere("title = 'New'")).toEqual([]);
  });

  it("deletes rows that refer to each other in any order, and audits each", async () => {
    const context = as();
    expect((await remove({ ids: [2, 1, 3] }, context)).count).toBe(3);
    expect(await idsWhere()).toEqual([4, 5]);
    const { rows } = await queryAudit(as(), { request_id: context.requestId });
    expect(rows.map(({ action }) => action).sort()).toEqual(["bulk_delete", "delete", "delete", "delete"]);
  });

  it("deletes nothing when one row is blocked, and names it", async () => {
    expect(await refusalOf(remove({ ids: [3, 4] }))).toMatchObject({
      code: "CONFLICT",
      details: { record: "4", blocked_by: [{ model: "notes" }] },
    });
    expect(await idsWhere()).toEqual([1, 2, 3, 4, 5]);
  });

  it("holds a delete to the cap and the scope", async () => {
    expect((await refusalOf(remove({ ids: [1, 2, 3] }, as("capped")))).code).toBe("MAX_AFFECTED_ROWS_EXCEEDED");
    expect((await refusalOf(remove({ ids: [3, 5] }))).code).toBe("NOT_FOUND");
    expect(await idsWhere()).toEqual([1, 2, 3, 4, 5]);
  });

  it("makes one request of a delete that needs approval", async () => {
    const { approval } = await remove({ ids: [2, 3] }, as("junior"));
    expect(approval).toMatchObject({ kind: "batch", batch: { tool: "bulk_delete", count: 2 } });
    expect(await idsWhere()).toEqual([1, 2, 3, 4, 5]);
  });
});
