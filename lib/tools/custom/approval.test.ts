import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { z } from "zod";
import { type ApprovalDesk, openApprovalDesk } from "../../../test/support/approval-desk.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { approveRequest, getApproval, getRecord, listApprovals, queryAudit } from "../../operations/index.ts";
import { callTool } from "../call-tool.ts";
import { registryOf } from "../registry.ts";
import { defineTool } from "./define-tool.ts";

describe.each(ENGINES)("many writes as one request for approval, on %s", (engine) => {
  let desk: ApprovalDesk;
  let sent = [];
  let fee = 0;

  const split = defineTool({
    name: "split",
    description: "Moves money to a new account.",
    model: "accounts",
    parameters: z.object({ id: z.int(), amount: z.int(), reason: z.string().optional() }),
    async execute({ id, amount }, { tools, askForApproval, afterCommit }) {
      if (amount > 5) askForApproval("More than 5 needs a second look.");
      await tools.update({ model: "accounts", id, data: { balance: { $decrement: amount + fee }, note: "Split" } });
      const made = await tools.create({ model: "accounts", data: { name: "New", email: "new@example.com" } });
      await tools.update({ model: "accounts", id: made.key, data: { balance: amount } });
      afterCommit(() => sent.push(amount));
      return { made: made.key };
    },
  });
  const allowTool = (list = '["*"]') => desk.changePolicy("  trusted:\n", `  trusted:\n    tools: ${list}\n`);
  const balanceOf = async (key) => (await getRecord(desk.as("admin"), { model: "accounts", key })).values.balance;
  const ask = async (role = "trusted", amount = 7) =>
    (await callTool(desk.as(role), "split", { id: 1, amount, reason: "Asked" })).data.approval;
  const approve = async ({ id }) => (await approveRequest(desk.elsewhere("lead"), { id })).approval;
  const state = async () => [await balanceOf("1"), await desk.count("accounts"), sent];

  beforeAll(async () => {
    desk = await openApprovalDesk(engine);
    for (const { services } of [desk.as("admin"), desk.elsewhere("admin")]) registryOf(services).register(split);
  });
  beforeEach(async () => {
    await desk.reset();
    desk.changeAccount("trusted");
    allowTool();
    sent = [];
    fee = 0;
  });
  afterAll(() => desk.close());

  it("runs at once when nothing asks for approval", async () => {
    expect(await ask("trusted", 2)).toBeUndefined();
    expect(await state()).toEqual([8, 4, [2]]);
  });

  it("changes nothing when the tool asks, and shows each write through the approver's policy", async () => {
    const { id } = await ask();
    expect(await state()).toEqual([10, 3, []]);
    expect((await ask()).id).toBe(id);
    const { approval } = await getApproval(desk.as("lead"), { id });
    expect(approval).toMatchObject({ kind: "batch", key: "1", label: "First", reason: "Asked", can_decide: true });
    expect(approval.batch).toMatchObject({ tool: "split", why: "More than 5 needs a second look.", count: 3 });
    expect(approval.batch.writes.map(({ kind, key, change }) => [kind, key, change.after])).toEqual([
      ["update", "1", { balance: 3 }],
      ["create", null, { tenant_id: 1, name: "New", email: "n***@***.com" }],
      ["update", null, { balance: 7 }],
    ]);
  });

  it("applies once on two approvals, as the requester, and only then runs the side effect", async () => {
    const request = await ask();
    const twice = await Promise.allSettled([approve(request), approveRequest(desk.as("lead"), { id: request.id })]);
    expect(twice.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await state()).toEqual([3, 4, [7]]);
    const { rows } = await queryAudit(desk.as("admin"), {
      tool_name: "split",
      action: "tool",
      success: true,
      limit: 1,
    });
    expect(rows[0]).toMatchObject({
      user_id: "trusted@example.com",
      inputs: { approval_id: request.id, approved_by: "lead@example.com" },
    });
  });

  it("becomes one request when the policy puts its steps under approval", async () => {
    const request = await ask("clerk", 2);
    expect([request.batch.why, await state()]).toEqual([null, [10, 3, []]]);
    expect([(await approve(request)).status, await state()]).toEqual(["approved", [8, 4, [2]]]);
  });

  it.each([
    ["its record has changed", () => desk.run("update accounts set email = null where id = 1"), "row_changed"],
    ["it would write something else", () => (fee = 1), "writes_changed"],
    ["the role has lost the tool", () => allowTool("[]"), "rights"],
  ])("fails, and changes nothing, when %s", async (_name, change, cause) => {
    const request = await ask();
    await change();
    expect(await approve(request)).toMatchObject({ status: "failed", failure: { details: { cause } } });
    expect(await state()).toEqual([10, 3, []]);
  });

  describe("a bulk update", () => {
    const filters = [{ field: "balance", op: "lt", value: 50 }];
    const askBulk = async () =>
      (await callTool(desk.as("clerk"), "bulk_update", { model: "accounts", filters, data: { balance: 20 } })).data
        .approval;

    it("is one request, which only someone who can see every row may decide", async () => {
      const request = await askBulk();
      expect([request.batch.count, await balanceOf("2")]).toEqual([2, 0]);
      expect((await listApprovals(desk.as("junior"), {})).rows).toEqual([]);
      await expect(approveRequest(desk.as("junior"), { id: request.id })).rejects.toMatchObject({ code: "NOT_FOUND" });
      expect((await approve(request)).status).toBe("approved");
      expect(await Promise.all(["1", "2", "3"].map(balanceOf))).toEqual([20, 20, 0]);
    });

    it.each([
      ["a row has changed", "update accounts set note = 'Meanwhile' where id = 2"],
      ["another row now matches", "update accounts set tenant_id = 1 where id = 3"],
    ])("fails when %s", async (_name, change) => {
      const request = await askBulk();
      await desk.run(change);
      expect([(await approve(request)).status, await balanceOf("1")]).toEqual(["failed", 10]);
    });
  });
});
