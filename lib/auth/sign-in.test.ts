import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { Browser, openSignInRig, PASSWORD, type SignInRig } from "../../test/support/sign-in.ts";

describe.each(ENGINES)("signing in on %s", (engine) => {
  const email = "person@example.com";
  let rig: SignInRig;
  beforeAll(async () => {
    rig = await openSignInRig(engine);
    await rig.addUser({ email, tenant: "north" });
  });
  afterAll(() => rig.close());

  async function signedIn(who = email) {
    const browser = rig.browser();
    expect((await browser.signIn(who)).status).toBe(200);
    return browser;
  }

  test("sign-in, role switch and sign-out each take effect and are recorded", async () => {
    const browser = rig.browser();
    const who = { user_id: email, tenant_id: "north", success: true };
    expect(await rig.recordsOf(() => browser.signIn("Person@Example.com"))).toMatchObject([
      { ...who, action: "sign_in", active_role: "support" },
    ]);
    expect(await browser.identify()).toMatchObject({ principal: { email }, role: "support", via: "cookie" });

    expect(await rig.recordsOf(() => browser.post("role", { role: "admin" }))).toMatchObject([
      { ...who, action: "switch_role", inputs: { from: "support", to: "admin" } },
    ]);
    expect((await browser.identify()).role).toBe("admin");

    const keptCookies = browser.headers();
    expect(await rig.recordsOf(() => browser.post("sign-out", ""))).toMatchObject([{ ...who, action: "sign_out" }]);
    expect(browser.cookies.size).toBe(0);
    expect(await rig.authenticator.identify(keptCookies)).toBeNull();
  });

  test("a wrong password, an unknown email and a disabled user get one reply, and three records", async () => {
    const disabled = await rig.accounts.disable((await rig.addUser()).email);
    const replies = [];
    const records = await rig.recordsOf(async () => {
      replies.push(await rig.browser().signIn(email, "not the password"));
      replies.push(await rig.browser().signIn("stranger@example.com"));
      replies.push(await rig.browser().signIn(disabled.email));
    });
    expect(replies[0]).toMatchObject({ status: 401, cookies: [], body: { error: { code: "UNAUTHENTICATED" } } });
    expect(replies).toEqual([replies[0], replies[0], replies[0]]);
    expect(records.map(({ success, inputs }) => [inputs.cause, success]).sort()).toEqual([
      ["disabled", false],
      ["unknown_email", false],
      ["wrong_password", false],
    ]);
  });

  test("nothing stored opens a session or gives away a password, even one typed as the email", async () => {
    const browser = await signedIn();
    const [name, value] = browser.sessionCookie;
    const [token, signature] = value.split(".");
    expect((await rig.browser().signIn(PASSWORD, "")).status).toBe(422);
    const stored = await rig.everythingStored();
    expect([token, PASSWORD].filter((secret) => stored.includes(secret))).toEqual([]);

    const [row] = await rig.database.run(`select token from ${rig.table("sessions")} order by created_at desc`);
    for (const damaged of [row.token, `${row.token}.${signature}`, token, `${value}x`, "%E0%A4%A", ""]) {
      browser.cookies.set(name, damaged);
      expect(await browser.identify()).toBeNull();
    }
  });

  test("with the audit log down, the right password fails just as a wrong one does", async () => {
    await rig.withoutAuditTable(async () => {
      const right = await rig.browser().signIn(email);
      expect(right).toMatchObject({ status: 503, cookies: [] });
      expect(await rig.browser().signIn(email, "not the password")).toEqual(right);
    });
    expect(rig.log.join()).not.toContain(PASSWORD);
  });

  test("a sign-in expires, and signing in again keeps the acting role", async () => {
    const browser = await signedIn();
    await browser.post("role", { role: "admin" });
    await rig.database.run(`update ${rig.table("sessions")} set expires_at = '2020-01-01T00:00:00.000Z'`);
    expect(await browser.identify()).toBeNull();
    await browser.signIn(email);
    expect((await browser.identify()).role).toBe("admin");
  });

  test("a role that is taken away stops at once in the cookie, while the header is passed on", async () => {
    const user = await rig.addUser();
    const browser = await signedIn(user.email);
    await browser.post("role", { role: "admin" });
    await rig.accounts.updateUser(user.email, { roles: ["auditor", "support"] });
    expect(await browser.identify()).toMatchObject({ role: "auditor", principal: { roles: ["auditor", "support"] } });
    expect((await browser.identify({ "x-louver-role": "admin" })).role).toBe("admin");
    expect(await browser.post("role", { role: "admin" })).toMatchObject({ status: 403, cookies: [] });
    expect((await rig.browser().post("role", { role: "admin" })).status).toBe(401);
  });

  test("a bad token never falls back to the cookie, and a caller costs one query", async () => {
    const browser = await signedIn();
    for (const authorization of ["Bearer louver_wrong", "bearer", "Bearer a b"]) {
      expect(await browser.identify({ authorization })).toBeNull();
    }
    const execute = vi.spyOn(rig.services.database, "execute");
    expect((await browser.identify({ authorization: "Basic cHJveHk6b3du" })).via).toBe("cookie");
    expect(execute).toHaveBeenCalledTimes(1);
    execute.mockRestore();
  });

  test("another site can't sign in, switch role or sign out", async () => {
    const browser = await signedIn();
    const from = { origin: "http://127.0.0.1:4000", "sec-fetch-site": "same-site" };
    for (const path of ["sign-in/email", "role", "sign-out", "setup"]) {
      const reply = await browser.post(path, { email, password: PASSWORD, role: "admin" }, from);
      expect(reply).toMatchObject({ status: 403, cookies: [] });
    }
    expect((await browser.identify()).role).toBe("support");
  });

  test("cookies are HttpOnly and SameSite, and Secure under https", async () => {
    const plain = await rig.browser("http://localhost:3000").signIn(email);
    const publicUrl = "https://console.example.com";
    const secure = await new Browser(rig.authenticatorWith({ publicUrl }), publicUrl).signIn(email);
    for (const cookie of [...plain.cookies, ...secure.cookies]) expect(cookie).toMatch(/; HttpOnly; SameSite=Lax/);
    expect([...plain.cookies, ...secure.cookies].map((cookie) => cookie.endsWith("; Secure"))).toEqual([
      false,
      false,
      true,
      true,
    ]);
  });

  test("a sign-in holds on a second instance, and outlasts a visit to another Louver on the same host", async () => {
    const browser = await signedIn();
    const other = await openSignInRig(engine);
    try {
      const tab = Object.assign(other.browser("http://127.0.0.1:3001"), { cookies: browser.cookies });
      expect((await tab.signIn((await other.addUser()).email)).status).toBe(200);
      await tab.post("sign-out");
    } finally {
      await other.close();
    }
    expect((await rig.authenticatorWith().identify(browser.headers())).principal.email).toBe(email);
  });

  test("no other route of better-auth exists, and a faulty body is refused", async () => {
    const newcomer = { name: "new", email: "new@example.com", password: PASSWORD };
    for (const path of ["sign-up/email", "get-session", "update-user", "change-password", "request-password-reset"]) {
      expect((await rig.browser().post(path, newcomer)).status).toBe(404);
    }
    expect((await rig.browser().post("sign-in/email", "{")).status).toBe(400);
    expect((await rig.browser().post("sign-in/email", newcomer, { "content-type": "text/plain" })).status).toBe(400);
    expect((await rig.browser().post("sign-in/email", [])).status).toBe(422);
  });

  test("one-click sign-in exists only under the demo, on loopback", async () => {
    const demo = rig.authenticatorWith({ demoUsers: [{ role: "admin", email }] });
    for (const browser of [rig.browser(), new Browser(demo, "http://127.0.0.1.example.com:3000")]) {
      expect((await browser.authenticator.signInOptions(browser.headers())).demo_roles).toEqual([]);
      expect((await browser.post("demo", { role: "admin" })).status).toBe(404);
    }
    const browser = new Browser(demo);
    expect((await demo.signInOptions(browser.headers())).demo_roles).toEqual([
      { name: "admin", description: "Reads everything" },
    ]);
    expect((await browser.post("demo", { role: "support" })).status).toBe(401);
    expect(await rig.recordsOf(() => browser.post("demo", { role: "admin" }))).toMatchObject([
      { tool_name: "demo_sign_in", action: "sign_in", user_id: email, success: true },
    ]);
    expect(await browser.identify()).toMatchObject({ principal: { email }, role: "admin" });
  });
});
