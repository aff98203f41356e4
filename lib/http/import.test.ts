import { afterAll, beforeAll, expect, it } from "vitest";
import { openTestApi, type RequestHeaders, type TestApi } from "../../test/support/api.ts";
import { MAX_IMPORT_BYTES } from "../wire/imports.ts";

const DDL = "create table items (id integer primary key, name text not null);";
const POLICY = `{ version: 1, roles: { admin: { models: { items: { fields: { "*": allow }, write_policy: { create: allow } } } } } }`;
const IMPORT = "POST /api/v1/models/items/import";

let api: TestApi;
let token: RequestHeaders;
beforeAll(async () => {
  api = await openTestApi("sqlite", { ddl: DDL, policy: POLICY });
  ({ token } = await api.addUser("admin@example.com", ["admin"]));
});
afterAll(() => api.close());

const linesOf = async (mode, file) => {
  const { text } = await api.send(`${IMPORT}?mode=${mode}`, { ...token, Accept: "application/x-ndjson" }, file);
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
};

it("takes the file as the body, and needs a mode", async () => {
  const options = encodeURIComponent('{"mapping": {"Title": "name"}}');
  const { status, body } = await api.send(`${IMPORT}?mode=inspect&options=${options}`, token, "Title\nLamp\n");
  expect([status, body.layout.columns[0].field, body.outcome]).toEqual([200, "name", null]);
  expect((await api.send(IMPORT, token, "name\nLamp\n")).status).toBe(400);
});

it("ends its progress lines with the reply or the error", async () => {
  expect(await linesOf("commit", "id,name\n1,Lamp\n2,\n")).toMatchObject([
    { progress: { done: 2, total: 2 } },
    { error: { code: "VALIDATION_ERROR", details: { refused: [{ row: 3, column: "name" }] } } },
  ]);
  expect((await linesOf("commit", "id,name\n1,Lamp\n")).at(-1).reply.committed).toBe(true);
  expect(await api.database.run("select name from items")).toEqual([{ name: "Lamp" }]);
});

it("refuses a file past the limit by its stated length", async () => {
  const headers = { ...token, "Content-Length": String(MAX_IMPORT_BYTES + 1), Connection: "close" };
  const { status, body } = await api.send(`${IMPORT}?mode=commit`, headers, "name\n");
  expect([status, body.error.details.limit_bytes]).toEqual([413, MAX_IMPORT_BYTES]);
});
