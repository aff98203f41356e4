import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { openTestApi, type TestApi } from "../../../test/support/api.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { NOTES_DDL, NOTES_POLICY, PASSWORD } from "../../../test/support/sign-in.ts";
import { limitAttempts, MOST_FAILURES } from "./limit-attempts.ts";
import { networkOf } from "./network-of.ts";

describe.each(ENGINES)("sign-in attempts on %s", (engine) => {
  const known = "known@example.com";
  let api: TestApi;
  let twin: Awaited<ReturnType<TestApi["openTwin"]>>;
  let table: string;
  beforeAll(async () => {
    api = await openTestApi(engine, { ddl: NOTES_DDL, policy: NOTES_POLICY });
    twin = await api.openTwin();
    table = api.project.services.database.dialect.stateTable("sign_in_attempts");
    await api.project.accounts.addUser({ email: known, password: PASSWORD, roles: ["admin"] });
  });
  beforeEach(() => api.database.run(`delete from ${table}`));
  afterAll(async () => {
    await twin.close();
    await api.close();
  });

  const signIn = (email: string, headers = {}) =>
    api.send("POST /api/auth/sign-in/email", headers, { email, password: PASSWORD });
  const storedRows = async () => (await api.database.run(`select id from ${table}`)).length;

  /** Attempts made at once through two instances, with a check that costs no hashing. Gives how many were checked. */
  async function attempt(count: number, emailOf: (index: number) => string, address: string, succeeds = false) {
    let checked = 0;
    const attempts = Array.from({ length: count }, (_, index) => {
      const call = {
        runtime: [api, twin][index % 2].project,
        address,
        attempt: { tool: "sign_in", action: "sign_in" },
      };
      return limitAttempts(call, emailOf(index), async () => {
        checked++;
        if (!succeeds) throw new Error("wrong");
      });
    });
    await Promise.allSettled(attempts);
    return checked;
  }

  test("an email gets ten failures in all, whether or not it is a user's, and one record of the limit", async () => {
    for (const email of [known, "unknown@example.com"]) {
      expect(await attempt(25, () => email, "192.0.2.1")).toBe(MOST_FAILURES.account);
      const { status, headers, body } = await signIn(email.toUpperCase());
      expect([status, body.error.message]).toEqual([
        429,
        expect.stringMatching(/^Too many failed attempts for this email\. Try again in 1\d minutes\.$/),
      ]);
      expect(headers["retry-after"]).toBe(String(body.error.details.retry_after_seconds));
    }
    const records = (await api.project.services.audit.query({}, 100)).filter(
      ({ error }) => error?.code === "RATE_LIMITED",
    );
    expect(records.map(({ inputs }) => inputs.email).sort()).toEqual([known, "unknown@example.com"]);
    expect(await storedRows()).toBe(2 * MOST_FAILURES.account);

    await api.database.run(`update ${table} set expires_at = '2001-01-01T00:00:00.000Z'`);
    expect([(await signIn(known)).status, await storedRows()]).toEqual([200, 0]);
  });

  test("an address is limited across emails, by its socket and not by a header", async () => {
    expect(await attempt(60, (index) => `guess${index}@example.com`, "127.0.0.1")).toBe(MOST_FAILURES.address);
    const { status, body } = await signIn(known, { "X-Forwarded-For": "192.0.2.9" });
    expect([status, body.error.message]).toEqual([429, expect.stringContaining("from your network")]);
    expect(await attempt(1, () => known, "192.0.2.9")).toBe(1);
  });

  test("a wrong password counts, successes don't, and a new password lifts the limit", async () => {
    for (let round = 0; round < 12; round++) expect(await attempt(5, () => known, "127.0.0.1", true)).toBe(5);
    await attempt(MOST_FAILURES.account - 1, () => known, "192.0.2.1");
    expect((await api.send("POST /api/auth/sign-in/email", {}, { email: known, password: "a guess" })).status).toBe(
      401,
    );
    expect((await signIn(known)).status).toBe(429);
    await api.project.accounts.updateUser(known, { password: PASSWORD });
    expect((await signIn(known)).status).toBe(200);
  });
});

test.each([
  ["192.0.2.1", "192.0.2.1"],
  ["::ffff:192.0.2.1", "192.0.2.1"],
  ["2001:db8:1:2:3:4:5:6", "2001:db8:1:2::/64"],
  ["2001:DB8::9", "2001:db8:0:0::/64"],
  ["fe80::1%eth0", "fe80:0:0:0::/64"],
  ["::1", "0:0:0:0::/64"],
  ["unknown", "unknown"],
])("%s counts as %s", (address, network) => {
  expect(networkOf(address)).toBe(network);
});
