import { afterAll, beforeAll, expect, it } from "vitest";
import { openTestApi, type RequestHeaders, type TestApi } from "../../test/support/api.ts";
import { DESK_POLICY, deskDdl, deskRows } from "../../test/support/approval-desk.ts";

const RECORDS = "/api/v1/models/accounts/records";
const APPROVALS = "/api/v1/approvals";

let api: TestApi;
let clerk: RequestHeaders;
let lead: RequestHeaders;

beforeAll(async () => {
  api = await openTestApi("sqlite", { ddl: deskDdl("sqlite") + deskRows("sqlite"), policy: DESK_POLICY });
  clerk = (await api.addUser("clerk@example.com", ["clerk", "lead"], "1")).token;
  lead = (await api.addUser("lead@example.com", ["lead"], "1")).token;
});
afterAll(() => api.close());

const ask = async (note: string): Promise<string> =>
  (await api.send(`PATCH ${RECORDS}/1`, clerk, { data: { note } })).body.approval.id;

it("answers each kind of write with 202, and lists, counts, rejects and withdraws them", async () => {
  const replies = [
    await api.send(`POST ${RECORDS}`, clerk, { data: { name: "New" } }),
    await api.send(`PATCH ${RECORDS}/1`, clerk, { data: { balance: 1 } }),
    await api.send(`DELETE ${RECORDS}/1`, clerk),
  ];
  expect(replies.map(({ status, body }) => `${status} ${body.approval.kind}`)).toEqual([
    "202 create",
    "202 update",
    "202 delete",
  ]);
  const [created, updated, deleted] = replies.map(({ body }) => `${APPROVALS}/${body.approval.id}`);
  expect((await api.send(`GET ${APPROVALS}/count`, lead)).body).toEqual({ to_decide: 3, own: 0 });
  expect((await api.send(`GET ${APPROVALS}?model=accounts&key=1&status=pending`, lead)).body.rows).toHaveLength(2);

  expect(await api.send(`POST ${created}/approve`, lead)).toMatchObject({
    status: 200,
    body: { approval: { status: "approved", key: "4" } },
  });
  expect((await api.send(`POST ${created}/approve`, lead)).status).toBe(409);
  await api.send(`POST ${updated}/reject`, lead, { comment: "No" });
  expect((await api.send(`GET ${updated}`, clerk)).body.approval.decision.comment).toBe("No");
  expect((await api.send(`POST ${deleted}/withdraw`, clerk)).body.approval.status).toBe("withdrawn");
  expect((await api.send(`GET ${APPROVALS}/%00`, lead)).status).toBe(404);
});

it("does not let a requester approve in another role", async () => {
  const reply = await api.send(`POST ${APPROVALS}/${await ask("Mine")}/approve`, { ...clerk, "X-Louver-Role": "lead" });
  expect(reply.body.error).toMatchObject({ code: "FORBIDDEN", message: expect.stringContaining("your own request") });
});

it("fails a request whose requester has been disabled", async () => {
  const id = await ask("Late");
  await api.project.accounts.disable("clerk@example.com");
  const { approval } = (await api.send(`POST ${APPROVALS}/${id}/approve`, lead)).body;
  expect(approval).toMatchObject({ status: "failed", failure: { details: { cause: "account" } } });
});
