import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { appCode } from "../../../test/support/authenticator-app.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { openSignInRig, PASSWORD, type SignInRig } from "../../../test/support/sign-in.ts";
import { Keyring } from "../../policy/keyring.ts";
import { resetSecondFactor } from "./reset.ts";
import { readTotp } from "./totp.ts";

// The clock stands still, so that no code's time step ends in mid-test.
beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => void vi.useRealTimers());

describe.each(ENGINES)("one's own account on %s", (engine) => {
  let rig: SignInRig;
  beforeAll(async () => {
    rig = await openSignInRig(engine);
  });
  afterAll(() => rig.close());

  async function signedIn(email: string) {
    const browser = rig.browser();
    await browser.signIn(email);
    return browser;
  }
  async function enrolled() {
    const { id, email } = await rig.addUser();
    const browser = await signedIn(email);
    const { key } = (await browser.post("account/totp/begin", { password: PASSWORD })).body;
    const codes = (await browser.post("account/totp/confirm", { code: appCode(key, -1) })).body.recovery_codes;
    const waiting = await signedIn(email);
    /** Answers the challenge in a new browser. */
    const answer = (code: string) =>
      Object.assign(rig.browser(), { cookies: new Map(waiting.cookies) }).post("sign-in/code", { code });
    return { id, email, browser, key, codes, waiting, answer };
  }

  test("a new password needs the present one, and ends the other sign-ins", async () => {
    const { email } = await rig.addUser();
    const [here, there] = [await signedIn(email), await signedIn(email)];
    const change = (password, new_password) => here.post("account/password", { password, new_password });
    const records = await rig.recordsOf(async () => {
      expect((await change("a guess", "the next password")).body.error.details.fields).toHaveProperty("password");
      expect((await change(PASSWORD, "short")).body.error.details.fields).toHaveProperty("new_password");
      expect(await there.identify()).not.toBeNull();
      expect((await change(PASSWORD, "the next password")).status).toBe(200);
    });
    expect(records.map(({ tool_name, success }) => `${tool_name} ${success}`).sort()).toEqual([
      "password_change false",
      "password_change false",
      "password_change true",
    ]);
    expect([(await here.identify()).principal.email, await there.identify()]).toEqual([email, null]);
    expect((await there.signIn(email, "the next password")).status).toBe(200);
    expect(await rig.everythingStored()).not.toMatch(/a guess|the next password/);
  });

  test("TOTP counts only once a code confirms it, which ends the other sign-ins", async () => {
    const { email } = await rig.addUser();
    const browser = await signedIn(email);
    expect((await browser.post("account/totp/begin")).status).toBe(422);
    const { key, uri } = (await browser.post("account/totp/begin", { password: PASSWORD })).body;
    expect(uri).toMatch(new RegExp(`^otpauth://totp/Louver:.*secret=${key}&`));
    expect((await browser.post("account/totp/confirm", { code: appCode(key, 2) })).status).toBe(422);
    const other = await signedIn(email);
    expect(await other.identify()).not.toBeNull();
    await browser.post("account/totp/confirm", { code: appCode(key) });
    expect(await other.identify()).toBeNull();
    expect((await browser.post("account/totp/begin", { password: PASSWORD })).status).toBe(409);
  });

  test("the password alone gives no session, and a code works once, even in a race", async () => {
    const { id, key, codes, waiting, answer } = await enrolled();
    expect([waiting.sessionCookie, await waiting.identify()]).toEqual([undefined, null]);
    expect((await rig.browser().post("sign-in/code", { code: appCode(key) })).status).toBe(401);
    expect((await answer(appCode(key, -1))).body.error.message).toContain("has been used");
    for (const code of [appCode(key), codes[0].toUpperCase()]) {
      const replies = await Promise.all([answer(code), answer(code), answer(code)]);
      expect(replies.map(({ status }) => status).sort()).toEqual([200, 422, 422]);
    }
    const records = await rig.recordsOf(() => waiting.post("sign-in/code", { code: appCode(key, 1) }));
    expect(records).toMatchObject([{ action: "sign_in", success: true, inputs: { factor: "totp" } }]);
    expect(await rig.authenticator.ownAccount(waiting.headers())).toMatchObject({
      has_totp: true,
      recovery_codes_left: 9,
    });

    const stored = await rig.everythingStored();
    const secrets = [key, (await readTotp(rig.services, id)).secret, ...codes, codes[1].replaceAll("-", "")];
    expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
    expect((await readTotp({ ...rig.services, keyring: new Keyring("another") }, id)).secret).toBeUndefined();
  });

  test("a challenge ends with time, with disabling and with a new password, and an outage costs no code", async () => {
    const { email, codes, answer } = await enrolled();
    const start = Date.now();
    vi.setSystemTime(start + 601_000);
    expect((await answer(codes[0])).status).toBe(401);
    vi.setSystemTime(start);
    await rig.accounts.disable(email);
    expect((await answer(codes[0])).status).toBe(401);
    await rig.accounts.updateUser(email, { disabled: false });
    await rig.withoutAuditTable(async () => expect((await answer(codes[0])).status).toBe(503));
    expect((await answer(codes[0])).status).toBe(200);
    await rig.accounts.updateUser(email, { password: "the next password" });
    expect((await answer(codes[1])).status).toBe(401);
  });

  test("renewing the codes and turning it off each take both factors", async () => {
    const { email, browser, key, codes, answer } = await enrolled();
    const send = (path, password, code) => browser.post(`account/${path}`, { password, code });
    expect((await send("recovery-codes", "a guess", appCode(key))).status).toBe(422);
    const renewed = (await send("recovery-codes", PASSWORD, appCode(key))).body.recovery_codes;
    expect((await answer(codes[0])).status).toBe(422);
    expect((await send("totp/disable", PASSWORD, appCode(key))).status).toBe(422);
    expect((await send("totp/disable", PASSWORD, renewed[0])).status).toBe(200);
    expect(await (await signedIn(email)).identify()).not.toBeNull();
  });

  test("the right password buys no more guesses at the code, and a reset lets the person in", async () => {
    const { email, browser, key, answer } = await enrolled();
    for (let guess = 0; guess < 9; guess++) await answer(appCode(key, 5));
    await signedIn(email);
    expect([(await answer(appCode(key, 5))).status, (await answer(appCode(key))).status]).toEqual([422, 429]);
    expect((await browser.post("account/password", { password: PASSWORD, new_password: PASSWORD })).status).toBe(429);

    expect(await rig.recordsOf(() => resetSecondFactor(rig.services, email))).toMatchObject([
      { tool_name: "totp_reset" },
    ]);
    expect(await browser.identify()).toBeNull();
    expect(await (await signedIn(email)).identify()).not.toBeNull();
  });
});
