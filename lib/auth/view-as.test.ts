import { afterAll, beforeAll, expect, test } from "vitest";
import { openTestApi, type TestApi } from "../../test/support/api.ts";
import { outcome } from "../../test/support/api-shop.ts";
import { REVIEW_DDL, REVIEW_POLICY } from "../../test/support/review-fixture.ts";
import { ROUTES } from "../http/routes.ts";

const CUSTOMERS = "/api/v1/models/customers/records";
let api: TestApi;
let admin: Awaited<ReturnType<TestApi["addUser"]>>;
beforeAll(async () => {
  api = await openTestApi("sqlite", {
    ddl: REVIEW_DDL,
    policy: REVIEW_POLICY.replace("preview]", "preview, approvals]"),
  });
  admin = await api.addUser("admin@example.com", ["admin", "rep"]);
  await api.project.accounts.addUser({
    email: "north@example.com",
    password: "a long enough password",
    roles: ["support", "auditor"],
    tenant: "north",
  });
});
afterAll(() => api.close());

async function viewAs(choice, { cookie } = admin) {
  const reply = await api.send("POST /api/auth/view-as", cookie, choice);
  expect(outcome(reply)).toBe("200");
  return { Cookie: `${cookie.Cookie}; ${reply.headers["set-cookie"][0].split(";")[0]}` };
}
const viewerOf = (headers) => api.backend.viewer(new Headers(headers));
const emailsFor = async (headers) =>
  (await api.send(`GET ${CUSTOMERS}`, headers)).body.rows.map(({ values }) => values.email);
const endsPreview = ({ headers }) => headers["set-cookie"].some((text) => /^louver_view_as_\w+=; Max-Age=0/.test(text));

test("routes and actions answer as the person, on the previewer's record, and a token is left alone", async () => {
  const headers = await viewAs({ person: "north@example.com" });
  expect(await emailsFor(headers)).toEqual(["a***@***.com", "b***@***.com"]);
  expect((await api.send("GET /api/v1/audit?limit=1", admin.token)).body.rows[0]).toMatchObject({
    user_id: "admin@example.com",
    action: "preview",
    inputs: { preview: { role: "support", user_id: "north@example.com" } },
  });
  expect(await api.backend.run("getRecord", new Headers(headers), '{"model":"customers","key":"3"}')).toContain(
    "NOT_FOUND",
  );
  expect(await viewerOf(headers)).toMatchObject({ role: "admin", sections: [], view_as: { role: "support" } });
  expect(outcome(await api.send("GET /api/v1/audit", headers))).toBe("403 FORBIDDEN");
  expect(await emailsFor({ ...headers, ...admin.token })).toHaveLength(3);
});

test.each(ROUTES.filter(({ method }) => method !== "GET"))("refuses $method $path", async ({ method, path }) => {
  const line = `${method} ${path.replace("{model}", "customers").replace(/\{\w+\}/g, "2")}`;
  expect((await api.send(line, await viewAs({ role: "admin" }), {})).body.error.message).toBe(
    "A preview is read-only.",
  );
});

test("the audit log keeps to the previewed tenant, and previews do not nest", async () => {
  const other = await api.addUser("other@example.com", ["auditor"], "north");
  const headers = await viewAs({ person: "north@example.com", role: "auditor" });
  const { rows } = (await api.send("GET /api/v1/audit", headers)).body;
  expect([...new Set(rows.map(({ tenant_id }) => tenant_id))]).toEqual(["north"]);
  expect(await api.backend.run("showPreview", new Headers(headers), '{"role":"admin"}')).toContain(
    "Leave this preview",
  );
  expect(await emailsFor(await viewAs({ role: "admin" }, other))).toEqual(["a***@***.com", "b***@***.com"]);
});

test("a preview that no longer holds refuses everything, and can be left", async () => {
  const { accounts } = api.project;
  const previewer = await api.addUser("previewer@example.com", ["auditor"], "north");
  await api.addUser("subject@example.com", ["support"], "north");
  const headers = await viewAs({ person: "subject@example.com" }, previewer);
  const changes = [
    ["subject@example.com", { tenant: "south" }, { tenant: "north" }],
    ["subject@example.com", { roles: ["rep"] }, { roles: ["support"] }],
    ["previewer@example.com", { roles: ["support"] }, { roles: ["auditor"] }],
  ] as const;
  for (const [email, change, undo] of changes) {
    await accounts.updateUser(email, change);
    expect(outcome(await api.send(`GET ${CUSTOMERS}`, headers))).toBe("403 FORBIDDEN");
    await accounts.updateUser(email, undo);
    expect(await emailsFor(headers)).toHaveLength(2);
  }
  await accounts.disable("subject@example.com");
  expect(outcome(await api.send(`GET ${CUSTOMERS}`, headers))).toBe("403 FORBIDDEN");
  expect(await viewerOf(headers)).toMatchObject({
    models: [],
    view_as: { fault: expect.stringContaining("can't go on") },
  });
  expect(endsPreview(await api.send("POST /api/auth/view-as/leave", headers, {}))).toBe(true);

  await api.database.run("alter table louver_audit rename to audit_away");
  const leaving = await api.send("POST /api/auth/view-as/leave", headers, {});
  await api.database.run("alter table audit_away rename to louver_audit");
  expect(endsPreview(leaving)).toBe(true);
});

test("a tab that shows a preview that has ended can't write", async () => {
  const { view_as } = await viewerOf(await viewAs({ role: "admin" }));
  const stale = { ...admin.cookie, "X-Louver-View-As": view_as.id };
  expect(outcome(await api.send(`PATCH ${CUSTOMERS}/1`, stale, { data: { name: "New" } }))).toBe("403 FORBIDDEN");
});

test.each([
  [{}, "400 BAD_REQUEST"],
  [{ role: "nobody" }, "404 NOT_FOUND"],
  [{ person: "north@example.com", role: "admin" }, "400 BAD_REQUEST"],
  [{ role: "rep", values: { user_id: "7".repeat(5000) } }, "400 BAD_REQUEST"],
])("refuses a faulty choice (%#)", async (choice, expected) => {
  expect(outcome(await api.send("POST /api/auth/view-as", admin.cookie, choice))).toBe(expected);
});

test("it needs the section and a browser session, and ends with a role switch or a sign-out", async () => {
  const asRep = { Cookie: admin.cookie.Cookie.replace("louver_role=admin", "louver_role=rep") };
  expect(outcome(await api.send("POST /api/auth/view-as", asRep, { role: "admin" }))).toBe("403 FORBIDDEN");
  expect(outcome(await api.send("POST /api/auth/view-as", admin.token, { role: "rep" }))).toBe("401 UNAUTHENTICATED");
  const headers = await viewAs({ role: "rep" });
  expect(endsPreview(await api.send("POST /api/auth/role", headers, { role: "rep" }))).toBe(true);
  expect(endsPreview(await api.send("POST /api/auth/sign-out", headers, {}))).toBe(true);
});
