import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { emailOf, openPeopleRig, tokenOf } from "../../../test/support/people.ts";
import { PASSWORD } from "../../../test/support/sign-in.ts";
import { queryAudit } from "../../operations/index.ts";
import { stringifyJson } from "../../views/json-text.ts";
import * as people from "./index.ts";
import { redeemLink } from "./use-link.ts";

const PAST = "2001-01-01T00:00:00.000Z";
const outcomeOf = (reply) => reply.catch(({ code, message, details }) => ({ code, message, details }));

/** Every change that names one person. */
const changesTo = (email: string) => [
  [people.updatePerson, { email, data: { roles: ["support"] } }],
  [people.updatePerson, { email, data: { user_id: "9" } }],
  [people.updatePerson, { email, data: { metadata: { region: "all" } } }],
  [people.updatePerson, { email, data: { tenant: null } }],
  [people.setPersonDisabled, { email, disabled: true }],
  [people.createResetLink, { email }],
  [people.revokeResetLink, { email }],
  [people.resetPersonTotp, { email }],
];
const tendingOf = (email: string) => [
  [people.endSignIns, { email }],
  [people.createPersonToken, { email }],
  [people.revokePersonToken, { email, id: "tok_0" }],
];

describe.each(ENGINES)("people on %s", (engine) => {
  let rig: Awaited<ReturnType<typeof openPeopleRig>>;
  let invited = 0;
  const invite = (by, details = {}) =>
    people.invitePerson(by, { email: `invited${++invited}@example.com`, roles: ["support"], ...details });
  async function expectRefused(context, requests, code) {
    for (const [operation, request] of requests) {
      await expect(operation(context, request), operation.name).rejects.toMatchObject({ code });
    }
  }
  beforeAll(async () => {
    rig = await openPeopleRig(engine);
  });
  afterAll(() => rig.close());

  test("an invitee chooses a password and is signed in with what they were given, once", async () => {
    const link = await invite(rig.admin, { tenant: "south", user_id: "7", metadata: { desks: ["a"] } });
    expect(await rig.accounts.findUser(link.email)).toBeNull();
    expect((await rig.follow(link, "short")).body.error.details.fields.password).toContain("at least 8");

    const { browser } = await rig.follow(link);
    expect((await browser.identify()).principal).toEqual({
      email: link.email,
      roles: ["support"],
      tenant_id: "south",
      user_id: "7",
      metadata: { desks: ["a"] },
    });
    expect((await rig.follow(link, "another password")).status).toBe(403);
    expect((await rig.browser().signIn(link.email)).status).toBe(200);
    await expect(invite(rig.admin, { email: link.email })).rejects.toThrow("already has an account");
  });

  test("of two instances that take one link at once, one succeeds", async () => {
    const other = await rig.openSecondInstance();
    const reset = await people.createResetLink(rig.admin, { email: emailOf(await rig.add("support")) });
    for (const link of [await invite(rig.admin), reset]) {
      const uses = [rig.services, other].map((services) => redeemLink(services, tokenOf(link), PASSWORD, {}));
      const outcomes = await Promise.allSettled(uses);
      expect(outcomes.map(({ reason }) => reason?.code ?? "used").sort()).toEqual(["FORBIDDEN", "used"]);
    }
    await other.close();
  });

  test("a link stops working when it is replaced, revoked or expired, or its author is disabled", async () => {
    const listed = async ({ email }) => (await people.listPeople(rig.admin, { search: email })).invitations;
    const replaced = await invite(rig.admin);
    const revoked = await invite(rig.admin, { email: replaced.email });
    expect([await rig.works(replaced), await rig.works(revoked)]).toEqual([false, true]);
    await people.revokeInvitation(rig.admin, { id: (await listed(revoked))[0].id });

    const expired = await invite(rig.admin);
    await rig.database.run(`update ${rig.table("links")} set expires_at = '${PAST}' where email = '${expired.email}'`);
    const leaver = await rig.add("admin");
    const orphaned = await invite(leaver);
    await people.setPersonDisabled(rig.admin, { email: emailOf(leaver), disabled: true });

    for (const link of [replaced, revoked, expired, orphaned]) expect((await rig.follow(link)).status).toBe(403);
    expect([await listed(revoked), await listed(expired), await listed(orphaned)]).toMatchObject([
      [],
      [{ status: "expired" }],
      [{ status: "void" }],
    ]);
  });

  test("a reset link ends sign-ins when it is made and when it is used, and replaces the password", async () => {
    const { email } = await rig.addUser({ roles: ["support"] });
    const [first, second] = [rig.browser(), rig.browser()];
    await first.signIn(email);
    const link = await people.createResetLink(rig.admin, { email });
    expect(await first.identify()).toBeNull();
    await second.signIn(email);

    const { browser } = await rig.follow(link, "a new password");
    expect(await browser.identify()).not.toBeNull();
    expect(await second.identify()).toBeNull();
    expect((await second.signIn(email)).status).toBe(401);
  });

  test("a reset link does not get past TOTP, which an admin can reset", async () => {
    const { id, email } = await rig.addUser({ roles: ["support"] });
    await rig.database.run(`insert into ${rig.table("second_factors")} values ('${id}', 'sealed', '${PAST}', 0)`);
    const { browser, body } = await rig.follow(await people.createResetLink(rig.admin, { email }));
    expect(body).toEqual({ needs_code: true });
    expect(await browser.identify()).toBeNull();
    expect((await people.getPerson(rig.admin, { email })).person.totp).toBe(true);

    await people.resetPersonTotp(rig.admin, { email });
    await browser.signIn(email);
    expect(await browser.identify()).not.toBeNull();
  });

  test("someone without a password gets none by a reset", async () => {
    const { email } = await rig.addUser({ roles: ["support"], password: undefined });
    await expect(people.createResetLink(rig.admin, { email })).rejects.toThrow("none to reset");
  });

  test.each([
    ["it is revoked", (email) => people.revokeResetLink(rig.north, { email })],
    ["the password is set another way", (email) => rig.accounts.updateUser(email, { password: PASSWORD })],
    ["the person is promoted", (email) => rig.accounts.updateUser(email, { roles: ["admin"] })],
    ["the person changes tenant", (email) => rig.accounts.updateUser(email, { tenant: "south" })],
    [
      "the person is disabled, even for a while",
      (email) => rig.accounts.disable(email).then(() => rig.accounts.updateUser(email, { disabled: false })),
    ],
  ])("a tenant admin's reset link stops working once %s", async (_, change) => {
    const email = emailOf(await rig.add("support", { tenant: "north" }));
    const link = await people.createResetLink(rig.north, { email });
    expect(await rig.works(link)).toBe(true);
    await change(email);
    expect(await rig.works(link)).toBe(false);
  });

  test("an update writes what it names, records old and new, and never overwrites another's", async () => {
    const email = emailOf(await rig.add("support", { tenant: "east", metadata: { desk: "a", floor: "2" } }));
    const data = { roles: ["manager"], metadata: { desk: "b", api_key: "not for the log" } };
    const request = { email, data, expected: { roles: ["support"] } };
    const records = await rig.recordsOf(() => people.updatePerson(rig.admin, request));
    const { person } = await people.getPerson(rig.admin, { email });
    expect([person.roles, person.tenant, person.metadata]).toEqual([data.roles, "east", data.metadata]);
    expect(records).toMatchObject([
      {
        user_id: "admin@example.com",
        action: "user_change",
        inputs: {
          email,
          from: { roles: ["support"] },
          to: { roles: ["manager"], metadata: { api_key: "[REDACTED]" } },
        },
      },
    ]);
    await expect(people.updatePerson(rig.admin, request)).rejects.toMatchObject({ code: "CONFLICT" });
  });

  test.each([
    [{ email: "nobody" }, "email"],
    [{ roles: [] }, "roles"],
    [{ roles: ["everywhere"] }, "roles"],
    [{ roles: ["support", "admin"] }, "roles"],
    [{ roles: ["missing"] }, "roles"],
    [{ tenant: null }, "tenant"],
    [{ tenant: "south" }, "tenant"],
    [{ user_id: "admin@example.com" }, "user_id"],
    [{ metadata: [] }, "metadata"],
    [{ metadata: { long: "x".repeat(10_000) } }, "metadata"],
  ])("a tenant admin can't invite with, or change someone to, case %#", async ({ ...data }, field) => {
    const refusal = { code: "VALIDATION_ERROR", details: { fields: { [field]: expect.any(String) } } };
    await expect(invite(rig.north, data)).rejects.toMatchObject(refusal);
    if (field === "email") return;
    const email = emailOf(await rig.add("support", { tenant: "north" }));
    await expect(people.updatePerson(rig.north, { email, data })).rejects.toMatchObject(refusal);
  });

  test("a tenant admin's invitee is in their tenant, and can't take a colleague's user id", async () => {
    const [first, second] = [await invite(rig.north, { user_id: "41" }), await invite(rig.north, { user_id: "41" })];
    expect((await (await rig.follow(first)).browser.identify()).principal.tenant_id).toBe("north");
    expect((await rig.follow(second)).status).toBe(409);
    await expect(invite(rig.north, { user_id: "41" })).rejects.toThrow("has this user id");
  });

  test("a tenant admin can't touch someone, or an invitation, whose role they could not grant", async () => {
    const email = emailOf(await rig.add("everywhere", { tenant: "north" }));
    expect((await people.getPerson(rig.north, { email })).locked).toContain("beyond your tenant");
    await expectRefused(rig.north, [...changesTo(email), ...tendingOf(email)], "FORBIDDEN");

    const link = await invite(rig.admin, { tenant: "north", roles: ["everywhere"] });
    const [{ id }] = (await people.listPeople(rig.north, { search: link.email })).invitations;
    await expectRefused(rig.north, [[people.revokeInvitation, { id }]], "FORBIDDEN");
    await expect(invite(rig.north, { email: link.email })).rejects.toThrow("already invited");
    expect(await rig.works(link)).toBe(true);
  });

  test("people outside a tenant make no difference to what its admin receives", async () => {
    const west = await rig.add("manager", { tenant: "west" });
    const emails = ["stranger@example.com", "tenantless@example.com", "awaited@example.com"];
    async function everyReply() {
      const replies = [await people.listPeople(west, {}), await people.listPeople(west, { search: "stranger" })];
      for (const email of emails) {
        for (const [operation, request] of [[people.getPerson, { email }], ...changesTo(email), ...tendingOf(email)]) {
          replies.push(await outcomeOf(operation(west, request)));
        }
        await invite(west, { email, user_id: "stranger" });
        const [{ id, status }] = (await people.listPeople(west, {})).invitations;
        replies.push(status, await people.revokeInvitation(west, { id }));
      }
      const { rows } = await queryAudit(west, { tool_name: "invitation_create", limit: emails.length });
      return stringifyJson([...replies, rows.map(({ inputs }) => inputs.replaced)].map((reply) => reply ?? null));
    }
    const alone = await everyReply();
    await rig.addUser({ email: emails[0], roles: ["support"], tenant: "south", userId: "stranger" });
    await rig.add("support", { email: emails[1] });
    const theirs = await invite(rig.admin, { email: emails[2], tenant: "south" });
    expect(await everyReply()).toBe(alone);
    expect(await rig.works(theirs)).toBe(true);

    expect((await rig.follow(await invite(west, { email: emails[0] }), "another password")).status).toBe(409);
    expect((await rig.browser().signIn(emails[0])).status).toBe(200);
  });

  test("nobody changes their own access, but they may make their own token", async () => {
    for (const self of [rig.admin, rig.north]) {
      await expectRefused(self, changesTo(emailOf(self)), "FORBIDDEN");
      const { token } = await people.createPersonToken(self, { email: emailOf(self) });
      expect((await rig.identifyToken(token)).principal).toEqual(self.principal);
    }
  });

  test.each([
    ["disable", people.setPersonDisabled, { disabled: true }],
    ["demote", people.updatePerson, { data: { roles: ["support"] } }],
    ["give a tenant to", people.updatePerson, { data: { tenant: "north" } }],
  ])("when two admins %s each other at once, one remains", async (_, operation, request) => {
    const [one, two] = [await rig.add("admin"), await rig.add("admin")];
    const outcomes = await Promise.allSettled([
      operation(one, { ...request, email: emailOf(two) }),
      operation(two, { ...request, email: emailOf(one) }),
    ]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  test("it takes the people section, and a preview reads its own tenant and writes nothing", async () => {
    const support = await rig.add("support", { tenant: "north" });
    const email = emailOf(support);
    const writes = [...changesTo(email), ...tendingOf(email), [invite, {}], [people.revokeInvitation, { id: "1" }]];
    await expectRefused(support, [...writes, [people.listPeople, {}], [people.getPerson, { email }]], "FORBIDDEN");

    const previewing = { ...rig.admin, previewing: { principal: rig.north.principal, role: "manager" } };
    await expectRefused(previewing, writes, "WRITE_DISABLED");
    const shown = (await people.listPeople(previewing, {})).people;
    expect(new Set(shown.map(({ tenant }) => tenant))).toEqual(new Set(["north"]));
  });

  test("ends one sign-in, or all, and only the named person's", async () => {
    const { email } = await rig.addUser({ roles: ["support"] });
    const [first, second] = [rig.browser(), rig.browser()];
    await first.signIn(email);
    await second.post("sign-in/email", { email, password: PASSWORD }, { "user-agent": "Firefox/140" });
    const { id } = (await people.getPerson(rig.admin, { email })).sign_ins.find(
      (one) => one.user_agent === "Firefox/140",
    );
    await expectRefused(rig.north, [[people.endSignIns, { email: emailOf(rig.north), id }]], "NOT_FOUND");

    await people.endSignIns(rig.admin, { email, id });
    expect([(await first.identify()) !== null, await second.identify()]).toEqual([true, null]);
    await people.endSignIns(rig.admin, { email });
    expect(await first.identify()).toBeNull();
  });

  test("a token's last use is written only now and then, and it stops when it expires or is revoked", async () => {
    const email = emailOf(await rig.add("support"));
    const { id, token, expires_at, created_at } = await people.createPersonToken(rig.admin, { email, expires: "30d" });
    expect((Date.parse(expires_at) - Date.parse(created_at)) / 86_400_000).toBeCloseTo(30);
    const set = (cell) => rig.database.run(`update ${rig.table("api_tokens")} set ${cell} where id = '${id}'`);
    async function lastUseAfterUse(stored) {
      await set(`last_used_at = '${stored}'`);
      await rig.identifyToken(token);
      return (await people.getPerson(rig.admin, { email })).tokens[0].last_used_at;
    }
    const aMinuteAgo = new Date(Date.now() - 60_000).toISOString();
    expect(await lastUseAfterUse(aMinuteAgo)).toBe(aMinuteAgo);
    expect((await lastUseAfterUse(PAST)) >= created_at).toBe(true);
    await set(`expires_at = '${PAST}'`);
    expect(await rig.identifyToken(token)).toBeNull();

    const other = await people.createPersonToken(rig.admin, { email });
    await expectRefused(
      rig.north,
      [[people.revokePersonToken, { email: emailOf(rig.north), id: other.id }]],
      "NOT_FOUND",
    );
    await people.revokePersonToken(rig.admin, { email, id: other.id });
    expect(await rig.identifyToken(other.token)).toBeNull();

    const badExpiries = ["soon", "0d", "2001-01-01", "2999-02-30", "2999-01-01T10:00", "99999999d", ""];
    await expectRefused(
      rig.admin,
      badExpiries.map((expires) => [people.createPersonToken, { email, expires }]),
      "VALIDATION_ERROR",
    );
  });

  test("the list is searched and paged", async () => {
    for (let at = 10; at < 62; at++) await rig.add("support", { email: `p${at}@example.com`, tenant: "Crowd" });
    const first = await people.listPeople(rig.admin, { search: "crowd SUPPORT" });
    const second = await people.listPeople(rig.admin, { search: "crowd SUPPORT", cursor: first.next_cursor });
    expect(first.people).toHaveLength(50);
    expect(second).toMatchObject({
      people: [{ email: "p60@example.com" }, { email: "p61@example.com" }],
      next_cursor: null,
    });
  });

  test("each operation leaves one record that holds no secret, and none commits without it", async () => {
    const email = emailOf(await rig.add("support"));
    const requests = [
      [people.listPeople, {}],
      [people.getPerson, { email }],
      [invite, {}],
      [people.createResetLink, { email }],
      [people.createPersonToken, { email }],
      [people.endSignIns, { email }],
      [people.updatePerson, { email, data: { user_id: "3" } }],
      [people.setPersonDisabled, { email, disabled: true }],
    ];
    const before = await rig.everythingStored();
    const logLength = rig.log.length;
    await rig.withoutAuditTable(() => expectRefused(rig.admin, requests, "UNAVAILABLE"));
    rig.log.length = logLength;
    expect((await rig.everythingStored()) === before).toBe(true);

    const replies = [];
    for (const [operation, request] of requests) {
      const records = await rig.recordsOf(async () => replies.push(await operation(rig.admin, request)));
      expect(records).toMatchObject([{ success: true, user_id: "admin@example.com" }]);
    }
    const stored = await rig.everythingStored();
    const secrets = [tokenOf(replies[2]), tokenOf(replies[3]), replies[4].token];
    expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
  });
});
