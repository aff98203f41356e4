import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openSignInRig, PASSWORD, type SignInRig } from "../../test/support/sign-in.ts";

describe.each(ENGINES)("the setup link on %s", (engine) => {
  const first = { email: "first@example.com", password: PASSWORD };
  let rig: SignInRig;
  let token: string;
  const newToken = async () => new URL(await rig.authenticator.setupLink()).searchParams.get("token");

  beforeAll(async () => {
    rig = await openSignInRig(engine);
  });
  beforeEach(async () => {
    await rig.database.run(`delete from ${rig.table("users")}`);
    token = await newToken();
  });
  afterAll(() => rig.close());

  test("creates a user in the role with most console sections, signs them in, and is spent", async () => {
    expect(await rig.everythingStored()).not.toContain(token);
    expect(await rig.authenticator.setupOptions(token)).toMatchObject({
      default_role: "admin",
      roles: [{ name: "support", needs_tenant: true }, { name: "admin", needs_tenant: false }, { name: "auditor" }],
    });
    const browser = rig.browser();
    const records = await rig.recordsOf(() => browser.post("setup", { ...first, token }));
    expect(records.map((record) => record.tool_name).sort()).toEqual(["setup", "user_add"]);
    expect((await browser.identify()).principal).toMatchObject({ email: first.email, roles: ["admin"] });
    expect(await rig.authenticator.setupLink()).toBeNull();

    await rig.database.run(`delete from ${rig.table("users")}`);
    expect((await rig.browser().post("setup", { ...first, token })).status).toBe(403);
    expect(await rig.everythingStored()).not.toContain(token);
  });

  test("survives a faulty form, and takes roles and a tenant", async () => {
    const refused = await rig.browser().post("setup", { token, email: first.email, roles: [] });
    expect(Object.keys(refused.body.error.details.fields).sort()).toEqual(["password", "roles"]);
    await rig.browser().post("setup", { ...first, token, roles: ["support", "admin"], tenant: "north" });
    const { principal } = await rig.accounts.findUser(first.email);
    expect(principal).toMatchObject({ roles: ["support", "admin"], tenant_id: "north" });
  });

  test("makes one user when requests race, with one link or several", async () => {
    const tokens = [token, token, token, await newToken(), await newToken(), await newToken()];
    const replies = await Promise.all(
      tokens.map((each, index) =>
        rig.browser().post("setup", { ...first, email: `racer${index}@example.com`, token: each }),
      ),
    );
    expect(replies.map((reply) => reply.status).sort()).toEqual([200, 403, 403, 403, 403, 403]);
    expect(await rig.accounts.listUsers()).toHaveLength(1);
  });

  test.each([
    ["is wrong", () => (token = "wrong")],
    ["has expired", () => rig.database.run(`update ${rig.table("verifications")} set expires_at = '2020-01-01'`)],
    ["came before a user was added by command", () => rig.addUser()],
  ])("does nothing, and names no role, when it %s", async (_, spoil) => {
    await spoil();
    expect(await rig.authenticator.setupOptions(token)).toBeNull();
    for (const roles of [["admin"], ["admn"]]) {
      expect(await rig.browser().post("setup", { ...first, token, roles })).toMatchObject({ status: 403, cookies: [] });
    }
    expect(await rig.accounts.findUser(first.email)).toBeNull();
  });
});
