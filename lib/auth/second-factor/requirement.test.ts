import { afterAll, beforeAll, expect, test } from "vitest";
import { openTestApi, type TestApi } from "../../../test/support/api.ts";
import { appCode } from "../../../test/support/authenticator-app.ts";
import { NOTES_DDL } from "../../../test/support/sign-in.ts";
import { CONSOLE_ACTIONS } from "../../console/actions.ts";
import { ROUTES } from "../../http/routes.ts";

const NOTES = "GET /api/v1/models/notes/records";
const POLICY = `
version: 1
roles:
  reader: { models: { notes: { fields: { "*": allow } } } }
  guarded: { extends: reader, require_totp: true, console: [audit, policy, preview, approvals, people] }
  heir: { extends: guarded }
  exempt: { extends: guarded, require_totp: false }
`;

let api: TestApi;
beforeAll(async () => {
  api = await openTestApi("sqlite", { ddl: NOTES_DDL, policy: POLICY });
});
afterAll(() => api.close());

test("a session in a role that inherits the requirement can only enrol", async () => {
  const { cookie, token } = await api.addUser("heir@example.com", ["heir", "reader"]);
  const lines = [
    ...ROUTES.map(({ method, path }) => `${method} ${path.replace(/\{\w+\}/g, "notes")}`),
    ...["auth/view-as", "auth/account/password"].map((path) => `POST /api/${path}`),
  ];
  const refusal = { code: "FORBIDDEN", details: { requires: "totp" } };
  for (const line of lines) expect((await api.send(line, cookie)).body?.error, line).toMatchObject(refusal);
  for (const action of Object.keys(CONSOLE_ACTIONS)) {
    expect(JSON.parse(await api.backend.run(action, new Headers(cookie), "{}")).error, action).toMatchObject(refusal);
  }
  expect((await api.send("POST /api/auth/role", cookie, { role: "reader" })).body.error).toMatchObject(refusal);
  expect(await api.backend.viewer(new Headers(cookie))).toMatchObject({
    awaits_totp: "heir",
    models: [],
    sections: [],
  });
  expect((await api.send("POST /api/mcp", cookie)).status).toBe(401);
  expect((await api.send(NOTES, token)).status).toBe(200);

  const { body } = await api.send("POST /api/auth/account/totp/begin", cookie, {
    password: "a long password for tests",
  });
  expect((await api.send(NOTES, cookie)).status).toBe(403);
  await api.send("POST /api/auth/account/totp/confirm", cookie, { code: appCode(body.key) });
  expect((await api.send(NOTES, cookie)).status).toBe(200);
});

test("neither a switch nor a header gets around it, and a token can't enrol", async () => {
  const { cookie, token } = await api.addUser("both@example.com", ["exempt", "guarded"]);
  expect((await api.send(NOTES, cookie)).status).toBe(200);
  expect((await api.send(NOTES, { ...cookie, "X-Louver-Role": "guarded" })).status).toBe(403);
  expect((await api.send("POST /api/auth/role", cookie, { role: "guarded" })).status).toBe(200);
  expect((await api.send(NOTES, { Cookie: cookie.Cookie.replace("=exempt", "=guarded") })).status).toBe(403);
  expect((await api.send("POST /api/auth/account/totp/begin", token)).status).toBe(401);
});
