import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openSignInRig, PASSWORD, type SignInRig } from "../../test/support/sign-in.ts";
import { parseJson, stringifyJson } from "../views/json-text.ts";

describe.each(ENGINES)("accounts on %s", (engine) => {
  let rig: SignInRig;
  beforeAll(async () => {
    rig = await openSignInRig(engine);
  });
  afterAll(() => rig.close());

  test("a user keeps the order of their roles, and their email has no letter case", async () => {
    await rig.addUser({ email: " Mixed.Case@Example.com ", roles: ["auditor", "admin", "auditor"] });
    expect((await rig.accounts.findUser("MIXED.case@example.COM")).principal).toEqual({
      user_id: "mixed.case@example.com",
      email: "mixed.case@example.com",
      tenant_id: null,
      roles: ["auditor", "admin"],
      metadata: {},
    });
    await expect(rig.addUser({ email: "mixed.CASE@example.com" })).rejects.toThrow("already exists");
  });

  test("metadata keeps every digit and any key", async () => {
    const text = '{"big":9007199254740993,"__proto__":"x","a.b":[1]}';
    const { email } = await rig.addUser({ metadata: parseJson(text) });
    await rig.accounts.updateUser(email, { metadata: { other: null } });
    expect(stringifyJson((await rig.accounts.findUser(email)).principal.metadata)).toBe(text);
  });

  test.each([
    [{ roles: ["suport"] }, 'The policy has no role "suport". Did you mean "support"?'],
    [{ roles: [] }, "at least one role"],
    [{ email: "nobody" }, "full email address"],
    [{ password: "short" }, "at least 8 characters"],
    [{ password: "x".repeat(129) }, "at most 128 characters"],
    [{ tenant: "" }, "tenant can't be empty"],
    [{ userId: "a\0b" }, "control characters"],
    [{ tenantId: "north" }, "tenantId"],
  ])("refuses %j", async (details, message) => {
    const before = await rig.accounts.listUsers();
    await expect(rig.addUser(details)).rejects.toThrow(message);
    expect(await rig.accounts.listUsers()).toEqual(before);
  });

  test("an update changes what it names, and records old and new", async () => {
    const { email } = await rig.addUser({ tenant: "north", userId: "7", metadata: { desk: "a", region: "emea" } });
    const records = await rig.recordsOf(() =>
      rig.accounts.updateUser(email, { userId: null, metadata: { desk: null } }),
    );
    expect((await rig.accounts.findUser(email)).principal).toEqual({
      user_id: email,
      email,
      tenant_id: "north",
      roles: ["support", "admin"],
      metadata: { region: "emea" },
    });
    expect(records).toMatchObject([
      {
        tool_name: "user_update",
        inputs: { email, changed: ["user_id", "metadata"], from: { user_id: "7" }, to: { user_id: email } },
      },
    ]);
  });

  test("a token works until it is revoked, by its id or by itself", async () => {
    const { email } = await rig.addUser();
    const first = await rig.accounts.createToken(email, { name: "nightly report" });
    const second = await rig.accounts.createToken(email);
    expect(first.token).toMatch(/^louver_[\w-]{43}$/);
    expect(await rig.identifyToken(first.token)).toMatchObject({ principal: { email }, role: "support", via: "token" });

    await rig.accounts.revokeToken(first.id);
    expect(await rig.identifyToken(first.token)).toBeNull();
    expect(await rig.identifyToken(second.token)).not.toBeNull();
    expect(await rig.accounts.listTokens(email)).toEqual(
      expect.arrayContaining([
        {
          ...first,
          token: undefined,
          name: "nightly report",
          lastUsedAt: expect.any(String),
          revokedAt: expect.any(String),
        },
        { ...second, token: undefined, name: "unnamed", lastUsedAt: expect.any(String), revokedAt: null },
      ]),
    );
    await rig.accounts.revokeToken(second.token);
    expect(await rig.identifyToken(second.token)).toBeNull();
    await expect(rig.accounts.revokeToken("tok_missing")).rejects.toThrow("no such token");
  });

  test("disabling stops sign-ins and tokens at once, and enabling brings back only the tokens", async () => {
    const { email } = await rig.addUser();
    const { token } = await rig.accounts.createToken(email);
    const browser = rig.browser();
    await browser.signIn(email);

    await rig.accounts.disable(email);
    expect([await browser.identify(), await rig.identifyToken(token)]).toEqual([null, null]);
    await expect(rig.accounts.createToken(email)).rejects.toThrow("is disabled");

    await rig.accounts.updateUser(email, { disabled: false });
    expect(await browser.identify()).toBeNull();
    expect(await rig.identifyToken(token)).not.toBeNull();
  });

  test("a new password ends the old one and its sign-ins", async () => {
    const { email } = await rig.addUser();
    const browser = rig.browser();
    await browser.signIn(email);
    await rig.accounts.updateUser(email, { password: "another password" });
    expect(await browser.identify()).toBeNull();
    expect((await browser.signIn(email)).status).toBe(401);
    expect((await browser.signIn(email, "another password")).status).toBe(200);
  });

  test("every change is recorded, and neither the database nor the log holds a password or a token", async () => {
    const email = "recorded@example.com";
    const secrets = [PASSWORD, "the next password"];
    const records = await rig.recordsOf(async () => {
      await rig.addUser({ email });
      await rig.accounts.updateUser(email, { password: "the next password" });
      const { token } = await rig.accounts.createToken(email);
      secrets.push(token.slice("louver_".length));
      await rig.accounts.revokeToken(token);
      await rig.accounts.disable(email);
    });
    const tools = ["token_create", "token_revoke", "user_add", "user_disable", "user_update"];
    expect(records.map((record) => record.tool_name).sort()).toEqual(tools);
    expect(records.map((record) => record.inputs.email)).toEqual(tools.map(() => email));
    const stored = await rig.everythingStored();
    expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
  });

  test("no change commits without its record", async () => {
    const { email } = await rig.addUser();
    const { id } = await rig.accounts.createToken(email);
    const before = await rig.everythingStored();
    const logLength = rig.log.length;
    await rig.withoutAuditTable(async () => {
      await expect(rig.addUser()).rejects.toThrow();
      await expect(rig.accounts.updateUser(email, { roles: ["admin"], password: "not to be kept" })).rejects.toThrow();
      await expect(rig.accounts.createToken(email)).rejects.toThrow();
      await expect(rig.accounts.revokeToken(id)).rejects.toThrow();
    });
    rig.log.length = logLength;
    expect(await rig.everythingStored()).toBe(before);
  });
});
