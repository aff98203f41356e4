import { afterAll, beforeAll, expect, it } from "vitest";
import { type ApiShop, openApiShop } from "../../test/support/api-shop.ts";

let shop: ApiShop;
beforeAll(async () => {
  shop = await openApiShop("sqlite");
});
afterAll(() => shop.close());

const run = async (name, headers, input) => JSON.parse(await shop.backend.run(name, new Headers(headers), input));
const lastAuditRecord = async () => (await shop.send("GET /api/v1/audit?limit=1", shop.admin.token)).body.rows[0];

it("runs an action under the caller's policy", async () => {
  const { data } = await run("getRecord", shop.support.cookie, '{"model":"customers","key":"1"}');
  expect(data.values.email).toBe("a***@***.com");
  const { error } = await run("getRecord", shop.support.cookie, '{"model":"customers","key":"3"}');
  expect(error.code).toBe("NOT_FOUND");
});

it.each([
  ["constructor", "{}"],
  [{ name: "getRecord" }, "{}"],
  ["getRecord", { model: "customers", key: "1" }],
  ["getRecord", "{"],
])("refuses the call %j with %j", async (name, input) => {
  expect((await run(name, shop.admin.cookie, input)).error.code).toBe("BAD_REQUEST");
  expect(await lastAuditRecord()).toMatchObject({ user_id: "admin@example.com", error: { code: "BAD_REQUEST" } });
});

it("renders a page that another site links to, but runs no action for that site", async () => {
  const linked = { ...shop.admin.cookie, "Sec-Fetch-Site": "cross-site" };
  expect((await run("describeModel", linked, '{"model":"orders"}')).data.name).toBe("orders");
  const posted = await run("describeModel", { ...linked, "Next-Action": "1" }, '{"model":"orders"}');
  expect(posted.error.code).toBe("FORBIDDEN");
});

it("stops knowing a user as soon as they are disabled", async () => {
  const { cookie } = await shop.addUser("leaver@example.com", ["admin"]);
  expect(await shop.backend.viewer(new Headers(cookie))).toMatchObject({ email: "leaver@example.com", role: "admin" });
  await shop.project.accounts.disable("leaver@example.com");
  expect(await shop.backend.viewer(new Headers(cookie))).toBeNull();
  expect((await run("describeModel", cookie, '{"model":"orders"}')).error.code).toBe("UNAUTHENTICATED");
});
