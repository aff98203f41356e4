import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { type ApprovalDesk, openApprovalDesk } from "../../../test/support/approval-desk.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import {
  approveRequest,
  countApprovals,
  createRecord,
  deleteRecord,
  getApproval,
  getRecord,
  listApprovals,
  queryAudit,
  queryRecords,
  rejectRequest,
  updateRecord,
  withdrawRequest,
} from "../index.ts";
import { runOnModel } from "../record-operation.ts";
import { deleteRequest } from "../requests.ts";
import { deleteStep } from "../write/steps.ts";
import { MOST_PENDING } from "./request-approval.ts";

const model = "accounts";

describe.each(ENGINES)("approvals on %s", (engine) => {
  let desk: ApprovalDesk;
  beforeAll(async () => {
    desk = await openApprovalDesk(engine);
  });
  beforeEach(() => desk.reset());
  afterAll(() => desk.close());

  const ask = async (data = { balance: { $increment: 5 } }, key = "1") =>
    (await updateRecord(desk.as("clerk"), { model, key, data, reason: "A refund" })).approval;
  const approve = async ({ id }, who = desk.as("lead")) => (await approveRequest(who, { id })).approval;
  const valuesOf = async (key = "1") => (await getRecord(desk.as("admin"), { model, key })).values;
  const idsFor = async (who, query = {}) => (await listApprovals(who, query)).rows.map(({ id }) => id);
  const refusal = (code: string) => ({ code });

  describe("asking", () => {
    it("changes nothing, and shows each reader the change through their own policy", async () => {
      const before = await valuesOf();
      const asked = await ask({ balance: 70, email: "new@example.org", note: "Private", pin: "4321" });
      expect(await valuesOf()).toEqual(before);
      expect(await desk.count("changes")).toBe(0);
      expect(asked).toMatchObject({ status: "pending", key: "1", label: "First", is_own: true, can_decide: false });
      expect(asked.change.after).toEqual({ balance: 70, email: "new@example.org", note: "Private" });
      expect(Date.parse(asked.expires_at) - Date.parse(asked.requested_at)).toBe(2 * 3_600_000);

      const { approval } = await getApproval(desk.as("lead"), { id: asked.id });
      expect(approval).toMatchObject({
        reason: "A refund",
        requester: { email: "clerk@example.com" },
        can_decide: true,
      });
      expect(approval.change.fields.map(({ name }) => name)).toEqual(["email", "balance"]);
      expect(approval.change.before).toEqual({ email: "f***@***.com", balance: 10 });
      expect(approval.change.after).toEqual({ email: "n***@***.org", balance: 70 });
      expect(await desk.storedText()).not.toMatch(/new@example|Private|A refund/);
    });

    it.each([
      ["a wrong type", { key: "1", data: { balance: "much" } }],
      ["a broken check", { key: "1", data: { balance: -1 } }],
      ["a duplicate", { key: "1", data: { name: "Second" } }],
      ["a forbidden field", { key: "1", data: { tenant_id: 2 } }],
      ["a stale read", { key: "1", data: { balance: 1 }, expected: { balance: 9 } }],
      ["another tenant's row", { key: "3", data: { balance: 1 } }],
    ])("refuses %s as the write itself would", async (_name, request) => {
      const errorOf = (role) => updateRecord(desk.as(role), { model, ...request }).catch((error) => ({ ...error }));
      const refused = await errorOf("clerk");
      expect(refused.code).toBeDefined();
      expect(refused).toEqual(await errorOf("trusted"));
      expect(await idsFor(desk.as("admin"))).toEqual([]);
    });

    it("refuses a delete that other records block", async () => {
      await expect(deleteRecord(desk.as("clerk"), { model, key: "2" })).rejects.toMatchObject(refusal("CONFLICT"));
    });

    it("makes one request of identical ones, also at the same moment", async () => {
      const asked = await Promise.all([ask(), ask(), ask()]);
      expect(await idsFor(desk.as("clerk"))).toEqual([asked[0].id]);
      expect(new Set(asked.map(({ id }) => id)).size).toBe(1);
      await withdrawRequest(desk.as("clerk"), { id: asked[0].id });
      expect((await ask()).id).not.toBe(asked[0].id);
    });

    it("refuses a step whose caller has not asked for approval", async () => {
      const operation = { tool: "delete", action: "delete", request: deleteRequest } as const;
      const attempt = runOnModel(desk.as("clerk"), operation, { model, key: "1" }, deleteStep);
      await expect(attempt).rejects.toMatchObject(refusal("WRITE_DISABLED"));
    });
  });

  describe("approving", () => {
    it("applies the write once, however many processes try", async () => {
      const asked = await ask();
      const leads = [desk.as("lead"), desk.elsewhere("lead"), desk.as("admin"), desk.elsewhere("admin")];
      const outcomes = await Promise.all(leads.map((lead) => approve(asked, lead).catch((error) => error)));
      expect(outcomes.map(({ status, code }) => status ?? code).sort()).toEqual([
        ...Array(3).fill("CONFLICT"),
        "approved",
      ]);
      expect((await valuesOf()).balance).toBe(15);
      expect(await desk.count("changes")).toBe(1);
    });

    it("creates with the next key, and tells the approver nothing that is shown once", async () => {
      const last = await createRecord(desk.as("trusted"), { model, data: { name: "Last" } });
      const { approval } = await createRecord(desk.as("clerk"), { model, data: { name: "New" } });
      expect(approval).toMatchObject({ key: null, label: "New", change: { after: { name: "New", tenant_id: 1 } } });
      const approved = await approve(approval, desk.as("admin"));
      // In MySQL the trial of a request uses up a number.
      const next = Number(last.key) + (engine === "mysql" ? 2 : 1);
      expect(approved).toMatchObject({ status: "approved", key: String(next) });
      expect(last.values.code).toBe("shown-once");
      expect(JSON.stringify([approval, approved])).not.toContain("shown-once");
      expect(await valuesOf(approved.key)).toMatchObject({ name: "New", made_by: "clerk@example.com" });
    });

    it("deletes, and still shows what was deleted", async () => {
      const { approval } = await deleteRecord(desk.as("clerk"), { model, key: "1" });
      await approve(approval);
      expect((await queryRecords(desk.as("lead"), { model })).rows.map(({ key }) => key)).toEqual(["2"]);
      const [closed] = (await listApprovals(desk.as("lead"), { status: "closed" })).rows;
      expect(closed).toMatchObject({ status: "approved", change: { before: { name: "First" }, after: null } });
    });

    it.each([
      ["row_changed", () => desk.run("update accounts set note = 'Edited' where id = 1")],
      ["row_changed", () => desk.run("delete from accounts where id = 1")],
      ["account", () => desk.accounts.delete("clerk@example.com")],
      ["account", () => desk.changeAccount("clerk", { roles: ["trusted"] })],
      ["rights", () => desk.changeAccount("clerk", { tenant_id: "2" })],
      ["rights", () => desk.changePolicy("update: require_approval", "update: deny")],
      ["refused", () => desk.run("update accounts set name = 'Taken' where id = 2")],
    ])("fails for good with the cause %s", async (cause, interfere) => {
      const asked = await ask({ name: "Taken" });
      await interfere();
      const failed = await approve(asked);
      expect(failed).toMatchObject({ status: "failed", failure: { details: { cause } } });
      expect(failed.failure.message).toMatch(/Nothing was changed\.$/);
      expect(await desk.count("accounts where id = 1 and name = 'Taken'")).toBe(0);
      await expect(approve(asked)).rejects.toMatchObject({ code: "CONFLICT", details: { status: "failed" } });
    });

    it("tells the requester alone which rule refused it", async () => {
      const asked = await ask({ name: "Taken" });
      await desk.run("update accounts set name = 'Taken' where id = 2");
      await approve(asked);
      const { approval } = await getApproval(desk.as("clerk"), { id: asked.id });
      expect(approval.failure.message).toContain("Another record already has this value");
    });

    it("does not create in a tenant that the requester has moved to", async () => {
      const { approval } = await createRecord(desk.as("clerk"), { model, data: { name: "New" } });
      desk.changeAccount("clerk", { tenant_id: "2" });
      expect((await approve(approval)).failure.details.cause).toBe("rights");
    });

    it("leaves the request pending when its audit record can't be stored", async () => {
      const asked = await ask();
      await desk.withoutAuditTable(() => expect(approve(asked)).rejects.toMatchObject(refusal("UNAVAILABLE")));
      expect((await valuesOf()).balance).toBe(10);
      expect((await approve(asked)).status).toBe("approved");
    });

    it("does not apply what was sealed for another request", async () => {
      const [small, large] = [await ask(), await ask({ balance: 9000 })];
      const { table } = desk;
      const [{ request }] = await desk.run(`select request from ${table} where id = '${large.id}'`);
      await desk.run(`update ${table} set request = '${request}' where id = '${small.id}'`);
      expect((await approve(small)).status).toBe("failed");
      expect((await valuesOf()).balance).toBe(10);
    });

    it("takes someone else, who has the section and can see the row", async () => {
      const { id } = await ask();
      const previewing = { ...desk.as("admin"), previewing: desk.as("lead") };
      for (const [who, code] of [
        [desk.as("trusted"), "FORBIDDEN"],
        [desk.as("lead", { email: "clerk@example.com" }), "FORBIDDEN"],
        [desk.as("lead", { user_id: "clerk@example.com" }), "FORBIDDEN"],
        [desk.as("lead", { tenant_id: "2" }), "NOT_FOUND"],
        [desk.as("junior"), "NOT_FOUND"],
        [previewing, "WRITE_DISABLED"],
      ]) {
        await expect(approveRequest(who, { id })).rejects.toMatchObject({ code });
        await expect(rejectRequest(who, { id })).rejects.toMatchObject({ code });
      }
      await expect(withdrawRequest(desk.as("lead"), { id })).rejects.toMatchObject(refusal("FORBIDDEN"));
      expect((await getApproval(previewing, { id })).approval).toMatchObject({ status: "pending", can_decide: false });
    });
  });

  it("audits every step, and names the approver on the write", async () => {
    const [expired, rejected, withdrawn, approved] = [
      await ask({ balance: 1 }),
      await ask({ balance: 2 }),
      await ask({ balance: 3 }),
      await ask({ balance: 4 }),
    ];
    await desk.run(`update ${desk.table} set expires_at = '2020-01-01T00:00:00.000Z' where id = '${expired.id}'`);
    await expect(approve(expired)).rejects.toMatchObject({ code: "CONFLICT", details: { status: "expired" } });
    const { approval } = await rejectRequest(desk.as("lead"), { id: rejected.id, comment: "Too much" });
    expect(approval.decision).toMatchObject({ by: { email: "lead@example.com" }, comment: "Too much" });
    await withdrawRequest(desk.as("clerk"), { id: withdrawn.id });
    await approve(approved);

    const { rows } = await queryAudit(desk.as("admin"), { model, success: true });
    const stepsOf = ({ id }) =>
      rows
        .filter(({ inputs }) => inputs.approval_id === id)
        .map(({ action, user_id, record_keys }) => `${action} ${user_id} ${record_keys}`)
        .sort();
    const request = "approval_request clerk@example.com 1";
    expect(stepsOf(expired)).toEqual(["approval_expire null 1", request]);
    expect(stepsOf(rejected)).toEqual(["approval_reject lead@example.com 1", request]);
    expect(stepsOf(withdrawn)).toEqual([request, "approval_withdraw clerk@example.com 1"]);
    expect(stepsOf(approved)).toEqual(["approval_approve lead@example.com 1", request, "update clerk@example.com 1"]);
    expect(rows.find(({ inputs }) => inputs.approved_by && inputs.approval_id === approved.id)).toMatchObject({
      reason: "A refund",
      inputs: { approved_by: "lead@example.com" },
      after_snapshot: { balance: 4 },
    });
    expect(rows.filter(({ action, after_snapshot }) => action.startsWith("approval") && after_snapshot)).toEqual([]);
  });

  describe("listing", () => {
    it("gives each person the requests that they may see, and counts the same", async () => {
      const [first, second] = [await ask(), await ask(undefined, "2")];
      const farClerk = desk.as("clerk", { email: "far@example.com", user_id: "far", tenant_id: "2" });
      const { approval: far } = await createRecord(farClerk, { model, data: { name: "Far" } });
      for (const [who, ids, count] of [
        [desk.as("admin"), [far.id, second.id, first.id], { to_decide: 3, own: 0 }],
        [desk.as("lead"), [second.id, first.id], { to_decide: 2, own: 0 }],
        [desk.as("junior"), [second.id], { to_decide: 1, own: 0 }],
        [farClerk, [far.id], { to_decide: 0, own: 1 }],
        [desk.as("trusted"), [], { to_decide: 0, own: 0 }],
        [{ ...desk.as("trusted"), previewing: desk.as("clerk") }, [], { to_decide: 0, own: 0 }],
      ]) {
        expect(await idsFor(who)).toEqual(ids);
        expect(await countApprovals(who, {})).toEqual(count);
      }
      const page = await listApprovals(desk.as("lead"), { limit: 1 });
      expect(await listApprovals(desk.as("lead"), { limit: 1, cursor: page.next_cursor })).toMatchObject({
        rows: [{ id: first.id }],
        next_cursor: null,
      });
      expect(await idsFor(desk.as("admin"), { kind: "create" })).toEqual([far.id]);
      expect(await idsFor(desk.as("clerk"), { requested_by: "others" })).toEqual([]);
    });

    it("shows a record's pending requests to anyone who can see the record", async () => {
      const [pending, closed] = [await ask(), await ask({ balance: 1 }), await ask(undefined, "2")];
      await rejectRequest(desk.as("lead"), { id: closed.id });
      expect(await idsFor(desk.as("trusted"), { model, key: "1" })).toEqual([pending.id]);
      await expect(idsFor(desk.as("junior"), { model, key: "1" })).rejects.toMatchObject(refusal("NOT_FOUND"));
    });

    it("reads on past any number of requests that it can't show, and bounds a person's pending ones", async () => {
      const { id } = await ask();
      // Copies under other ids don't open, so no reader gets them.
      const copies = Array.from(
        { length: MOST_PENDING },
        (_unused, at) => `select 'f${id.slice(1, -3)}${100 + at}' as id`,
      );
      await desk.run(`insert into ${desk.table} (id, kind, model, status, requester, requested_at, expires_at, subject)
        select copies.id, kind, model, status, requester, requested_at, expires_at, subject
        from ${desk.table}, (${copies.join(" union all ")}) as copies`);
      expect(await listApprovals(desk.as("lead"), { limit: 1 })).toMatchObject({ rows: [{ id }], next_cursor: null });
      const { code, details } = await ask({ balance: 1 }).catch((error) => error);
      expect([code, Math.round(details.retry_after_seconds / 3600)]).toEqual(["RATE_LIMITED", 2]);
    });

    it("keeps the row from a requester who can no longer see it", async () => {
      const { id } = await ask();
      const { approval } = await withdrawRequest(desk.as("clerk", { tenant_id: "2" }), { id });
      expect(approval).toMatchObject({ status: "withdrawn", key: null, label: null, change: null });
    });

    it.each([{ key: "1" }, { cursor: "\0" }, { status: "open" }, { limit: 0 }])("refuses %j", async (query) => {
      await expect(listApprovals(desk.as("lead"), query)).rejects.toMatchObject(refusal("BAD_REQUEST"));
    });
  });
});
