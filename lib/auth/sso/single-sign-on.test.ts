import { generateKeyPairSync } from "node:crypto";
import { CompactSign, decodeJwt, UnsecuredJWT } from "jose";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { appCode } from "../../../test/support/authenticator-app.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import {
  listenAsProvider,
  OIDC_CLIENT,
  type TestProvider,
  visitProvider,
} from "../../../test/support/oidc-provider.ts";
import { ADDRESS, Browser, openSignInRig, PASSWORD, type SignInRig } from "../../../test/support/sign-in.ts";
import { unlinkSingleSignOn } from "./links.ts";

const MAPPING = {
  scopes: ["groups"],
  roles: { claim: "groups", map: { admins: ["admin", "auditor"], helpdesk: "support" } },
  tenant: "org.tenant",
  userId: "org.number",
  metadata: { desk: "org.desk" },
};

let provider: TestProvider;
let rig: SignInRig;
let people = 0;
beforeAll(async () => {
  provider = await listenAsProvider();
  provider.serve(ADDRESS);
});
afterEach(() => {
  provider.rewrites.clear();
  provider.isDown = false;
});
afterAll(() => provider.close());

function useRig(engine) {
  beforeAll(async () => {
    rig = await openSignInRig(engine);
  });
  afterAll(() => rig.close());
}

function newPerson(claims = {}) {
  const subject = `person-${++people}`;
  const email = `${subject}@example.com`;
  const org = { tenant: "north", number: 7, desk: "a" };
  provider.people.set(subject, { email, email_verified: true, groups: ["helpdesk", "other"], org, ...claims });
  return { subject, email, change: (changes) => Object.assign(provider.people.get(subject), changes) };
}

function newBrowser(settings = {}) {
  const singleSignOn = { issuer: provider.issuer, ...OIDC_CLIENT, ...MAPPING, ...settings };
  return new Browser(rig.authenticatorWith({ singleSignOn }));
}

async function comeBack(browser: Browser, url: string) {
  const headers = browser.headers({ "sec-fetch-site": "cross-site" });
  const response = await browser.authenticator.handle(new Request(url, { headers }));
  browser.keepCookies(response);
  return response.headers.get("location");
}

/** Gives the page that the browser ends on. */
async function signOn(subject: string, browser = newBrowser(), next?: string) {
  const { body } = await browser.post("sso/start", { next });
  return comeBack(browser, await visitProvider(body.url, subject));
}

describe.each(ENGINES)("single sign-on on %s", (engine) => {
  useRig(engine);

  test("makes the user from the claims, and follows them at each sign-in", async () => {
    const { subject, email, change } = newPerson();
    const browser = newBrowser();
    const records = await rig.recordsOf(async () => {
      expect(await signOn(subject, browser, "/models/notes?q=1")).toBe("/models/notes?q=1");
      expect((await browser.identify()).principal).toEqual({
        email,
        user_id: "7",
        tenant_id: "north",
        roles: ["support"],
        metadata: { desk: "a" },
      });
      change({ email: "renamed@example.com", groups: ["helpdesk", "admins"], org: { tenant: "south", number: "x8" } });
      expect(await signOn(subject, browser, "//elsewhere.example")).toBe("/");
    });
    expect((await browser.identify()).principal).toEqual({
      email,
      user_id: "x8",
      tenant_id: "south",
      roles: ["admin", "auditor", "support"],
      metadata: {},
    });
    expect(records.map((record) => record.tool_name).sort()).toEqual([
      "sso_sign_in",
      "sso_sign_in",
      "sso_update",
      "user_add",
    ]);
    expect(await rig.everythingStored()).not.toMatch(/client secret|eyJhbGci/);
  });

  test("no mapped role means no entry, and takes away what the user had", async () => {
    const { subject, email, change } = newPerson({ groups: ["constructor"] });
    expect(await signOn(subject)).toBe("/login?sso=no_role");
    expect(await rig.accounts.findUser(email)).toBeNull();

    change({ groups: "helpdesk" });
    const browser = newBrowser();
    await signOn(subject, browser);
    const { token } = await rig.accounts.createToken(email);
    change({ groups: [] });
    expect(await signOn(subject)).toBe("/login?sso=no_role");
    expect(await browser.identify()).toBeNull();
    expect((await rig.identifyToken(token)).principal.roles).toEqual([]);
  });

  test("an email takes a user only when it is verified, and only for one account", async () => {
    const { subject, email, change } = newPerson({ email_verified: false });
    const before = await rig.addUser({ email, tenant: "north", userId: "7", metadata: { desk: "a" } });
    expect(await signOn(subject)).toBe("/login?sso=unverified_email");
    expect(await rig.accounts.findUser(email)).toEqual(before);

    change({ email_verified: true });
    expect(await signOn(subject)).toBe("/");
    expect((await rig.browser().signIn(email)).status).toBe(200);
    const successor = newPerson({ email });
    expect(await signOn(successor.subject)).toBe("/login?sso=linked_elsewhere");
    await unlinkSingleSignOn(rig.services, email);
    expect(await signOn(successor.subject)).toBe("/");
  });

  test("a password or token from before the link does not gain what the provider grants", async () => {
    const { subject, email } = newPerson({ groups: ["admins"] });
    await rig.addUser({ email, roles: ["support"] });
    const { token } = await rig.accounts.createToken(email);
    expect(await signOn(subject)).toBe("/");
    expect([(await rig.browser().signIn(email)).status, await rig.identifyToken(token)]).toEqual([401, null]);
  });
});

describe("single sign-on", () => {
  useRig("sqlite");

  test("a disabled user stays out, linked or not", async () => {
    const [linked, unlinked] = [newPerson(), newPerson()];
    await signOn(linked.subject);
    await rig.addUser({ email: unlinked.email, password: undefined });
    for (const { subject, email } of [linked, unlinked]) {
      await rig.accounts.disable(email);
      expect(await signOn(subject)).toBe("/login?sso=disabled");
    }
  });

  test("a missing tenant or verification refuses, unless the config allows it", async () => {
    const { subject } = newPerson({ email_verified: undefined, org: { number: 1 } });
    const tenant = { claim: "org.tenant", optional: true };
    expect(await signOn(subject, newBrowser({ tenant }))).toBe("/login?sso=unverified_email");
    expect(await signOn(subject, newBrowser({ trustEmail: true }))).toBe("/login?sso=bad_claim");
    expect(await signOn(subject, newBrowser({ tenant, trustEmail: true }))).toBe("/");
  });

  test("a reply works once, and only in the browser that asked", async () => {
    const [browser, other, copy] = [newBrowser(), newBrowser(), newBrowser()];
    const url = await visitProvider((await browser.post("sso/start")).body.url, newPerson().subject);
    copy.cookies = new Map(browser.cookies);
    expect(await comeBack(other, url)).toBe("/login?sso=expired");
    await other.post("sso/start");
    expect(await comeBack(other, url)).toBe("/login?sso=expired");
    expect(await comeBack(browser, url)).toBe("/");
    expect(await comeBack(copy, url)).toBe("/login?sso=bad_reply");
    expect([await other.identify(), await copy.identify()]).toEqual([null, null]);
  });

  const sign = (text: string, key = provider.privateKey) =>
    new CompactSign(Buffer.from(text)).setProtectedHeader({ alg: "RS256", kid: "only" }).sign(key);
  const withClaims = (changes) => (claims) => sign(JSON.stringify({ ...claims, ...changes }));
  const rewriteIdToken = (make) =>
    provider.rewrites.set("/token", async (body) => ({ ...body, id_token: await make(decodeJwt(body.id_token)) }));

  test.each([
    [
      "signature",
      (claims) => sign(JSON.stringify(claims), generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey),
    ],
    ["alg", (claims) => new UnsecuredJWT(claims).encode()],
    ["nonce", withClaims({ nonce: "another" })],
    ["aud", withClaims({ aud: "another" })],
    ["another client", withClaims({ aud: ["louver", "another"], azp: "another" })],
    ["iss", withClaims({ iss: "https://another.example" })],
    ["exp", withClaims({ exp: 1 })],
    ["someone else", withClaims({ sub: "another" })],
    ["Invalid", () => undefined],
  ])("a faulty ID token is refused: %s", async (word, make) => {
    rewriteIdToken(make);
    const records = await rig.recordsOf(async () =>
      expect(await signOn(newPerson().subject)).toBe("/login?sso=bad_reply"),
    );
    expect(records).toMatchObject([{ success: false, inputs: { detail: expect.stringContaining(word) } }]);
  });

  test("a claim's name may hold dots, and a number keeps every digit", async () => {
    rewriteIdToken((claims) =>
      sign(JSON.stringify(claims).replace("{", '{"https://example.com/hr":{"id":9007199254740993},')),
    );
    const browser = newBrowser({ userId: "https://example.com/hr.id" });
    await signOn(newPerson().subject, browser);
    expect((await browser.identify()).principal.user_id).toBe("9007199254740993");
  });

  test("a refusal, a wrong client secret and an outage are each told, and the next try works", async () => {
    const { subject } = newPerson();
    const browser = newBrowser();
    expect(await signOn("a stranger", browser, "/audit")).toBe("/login?sso=denied&next=%2Faudit");
    const records = await rig.recordsOf(() => signOn(subject, newBrowser({ clientSecret: "wrong" })));
    expect(records).toMatchObject([{ inputs: { cause: "bad_reply", detail: "token: invalid_client" } }]);

    const url = await visitProvider((await browser.post("sso/start")).body.url, subject);
    provider.isDown = true;
    expect(await comeBack(browser, url)).toBe("/login?sso=unreachable");
    expect(await browser.post("sso/start")).toMatchObject({
      status: 503,
      body: { error: { message: expect.stringContaining("can't reach") } },
    });
    provider.isDown = false;
    expect(await signOn(subject, browser)).toBe("/");
  });

  test("discovery must name the configured issuer", async () => {
    provider.rewrites.set("/.well-known/openid-configuration", (body) => ({
      ...body,
      issuer: "https://another.example",
    }));
    expect((await newBrowser().post("sso/start")).status).toBe(401);
  });

  test("someone with no password can turn TOTP on, is then asked for it, and can't give themselves a password", async () => {
    const { subject } = newPerson();
    const browser = newBrowser();
    await signOn(subject, browser);
    expect((await browser.post("account/password", { password: "", new_password: PASSWORD })).status).toBe(403);
    const { key } = (await browser.post("account/totp/begin")).body;
    await browser.post("account/totp/confirm", { code: appCode(key) });

    const later = newBrowser({ isOnlyWayIn: true });
    expect(await signOn(subject, later, "/audit")).toBe("/login?step=code&next=%2Faudit");
    expect(await later.identify()).toBeNull();
    await later.post("sign-in/code", { code: appCode(key, 1) });
    expect(await later.identify()).not.toBeNull();
  });

  test("with passwords off, a right one is refused", async () => {
    const { email } = await rig.addUser();
    const browser = newBrowser({ isOnlyWayIn: true });
    expect((await browser.signIn(email)).status).toBe(403);
    expect(await browser.authenticator.signInOptions(browser.headers())).toMatchObject({ takes_passwords: false });
  });
});
