import { existsSync, readFileSync } from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { NEWEST_FORMAT } from "../../lib/db/state/migrate.ts";
import { verifyWholeLog } from "../../lib/operations/audit/verify-audit.ts";
import * as operations from "../../lib/operations/index.ts";
import { appCode } from "../support/authenticator-app.ts";
import { asWritten, createTestDatabase, ENGINES, type Engine } from "../support/databases.ts";
import { fixturePath, formatsOf, openSample, SAMPLE_DDL, type Sample, type SampleFacts } from "./sample-project.ts";

/** The format that brought each part. */
const SINCE = { accounts: 2, approvals: 3, signatures: 6, savedViews: 11, secondFactors: 13 };

const cleanUps: (() => Promise<void>)[] = [];
afterEach(async () => {
  vi.useRealTimers();
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Restores a fixture and opens it, a minute after it was made, so that nothing in it has expired. */
async function openFixture(engine: Engine, format: number, secret?: string) {
  let dump = readFileSync(fixturePath(engine, format), "utf8");
  const facts: SampleFacts = JSON.parse(dump.slice(3, dump.indexOf("\n")));
  const database = await createTestDatabase(engine, SAMPLE_DDL);
  cleanUps.push(() => database.drop());
  if (engine === "mysql") {
    // MySQL and MariaDB name the same collation differently.
    const [{ name }] = await database.run("select @@collation_connection as name");
    dump = asWritten(dump.replaceAll("utf8mb4_nopad_bin", String(name)));
  }
  await database.run(dump);
  // Another server, or a later Louver, may describe the same table in other words, which is recorded as a change.
  const rowsOf = (table: string) => (table.endsWith("audit") ? `${table} where action <> 'schema_change'` : table);
  const tables = [...dump.matchAll(/^insert into (\S+)/gm)].map(
    ([, table]) => `(select count(*) from ${rowsOf(table)}) as "${table}"`,
  );
  const countRows = async () => (await database.run(`select ${tables.join(", ")}`))[0];
  const before = await countRows();

  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse(facts.made_at) + 60_000, shouldAdvanceTime: true });
  const sample = await openSample(database.url, secret);
  cleanUps.push(() => sample.services.close());
  return { sample, facts, before, after: await countRows() };
}

const bearerOf = async ({ authenticator }: Sample, token: string) =>
  (await authenticator.identify(new Headers({ authorization: `Bearer ${token}` })))?.principal.email;
const sessionOf = async ({ browser }: Sample, cookie: [string, string]) =>
  (await Object.assign(browser(), { cookies: new Map([cookie]) }).identify())?.principal.email;

it.each(["sqlite", "postgres", "mysql"] as const)("has a fixture of each format on %s", (engine) => {
  const missing = formatsOf(engine).filter((format) => !existsSync(fixturePath(engine, format)));
  expect(missing, "A new format needs its fixtures. Run: npm run fixtures").toEqual([]);
});

describe.each(ENGINES)("on %s", (engine) => {
  it.each(formatsOf(engine))("format %i opens whole", async (format) => {
    const { sample, facts, before, after } = await openFixture(engine, format);
    const [admin, clerk] = [sample.as("admin"), sample.as("clerk")];
    const [ledger, log] = ["migrations", "audit"].map((name) => sample.services.database.dialect.stateTable(name));
    expect(after).toEqual({ ...before, [ledger]: NEWEST_FORMAT });

    const { rows } = await operations.queryAudit(admin, {
      model: "notes",
      tool_name: "update",
      user_id: "admin@example.com",
    });
    expect(rows).toMatchObject([{ before_snapshot: { pin: "4321" }, after_snapshot: { pin: "1234" }, withheld: [] }]);
    const history = await operations.recordHistory(admin, { model: "notes", key: 1 });
    expect(JSON.stringify(history)).toContain(rows[0].id);
    // Nothing can vouch for a record from before signatures. SQLite also misses the one that the sample pruned.
    const unvouched = Number(before[log]) + (engine === "sqlite" ? 1 : 0);
    const { fault_count } = await verifyWholeLog(sample.services);
    expect(fault_count).toBe(format >= SINCE.signatures ? 0 : unvouched);

    if (format < SINCE.accounts) return;
    expect(await bearerOf(sample, facts.token)).toBe("admin@example.com");
    expect(await sessionOf(sample, facts.cookie)).toBe("admin@example.com");
    const browser = sample.browser();
    await browser.signIn("clerk@example.com");
    if (format >= SINCE.secondFactors) {
      expect(await browser.identify()).toBeNull();
      await browser.post("sign-in/code", { code: appCode(facts.totp_key) });
    }
    expect((await browser.identify())?.principal.roles).toEqual(["clerk"]);

    if (format < SINCE.approvals) return;
    const [pending] = (await operations.listApprovals(admin, { status: "pending" })).rows;
    expect((await operations.approveRequest(admin, { id: pending.id })).approval.status).toBe("approved");
    expect((await operations.getRecord(admin, { model: "notes", key: 2 })).values.body).toBe("Approved");

    if (format < SINCE.savedViews) return;
    const { views } = await operations.listSavedViews(clerk, {});
    expect(views).toMatchObject([{ name: "Sample", settings: { search: "Second" } }]);
  });

  it("loses under another secret what the manual says, and no more", async () => {
    const { sample, facts } = await openFixture(
      engine,
      NEWEST_FORMAT,
      "another-secret-that-is-just-as-long-as-the-first",
    );
    const admin = sample.as("admin");
    expect(await sessionOf(sample, facts.cookie)).toBeUndefined();
    expect(await bearerOf(sample, facts.token)).toBe("admin@example.com");
    const [withPassword, withApp] = [sample.browser(), sample.browser()];
    await withPassword.signIn("admin@example.com");
    expect(await withPassword.identify()).not.toBeNull();
    await withApp.signIn("clerk@example.com");
    await withApp.post("sign-in/code", { code: appCode(facts.totp_key) });
    expect(await withApp.identify()).toBeNull();

    const { rows } = await operations.queryAudit(admin, { tool_name: "update", user_id: "admin@example.com" });
    expect(rows).toMatchObject([{ after_snapshot: { body: "Edited" }, withheld: ["protected_values"] }]);
    expect(rows[0].after_snapshot).not.toHaveProperty("pin");
    expect((await verifyWholeLog(sample.services)).fault_count).toBeGreaterThan(0);
    expect((await operations.listApprovals(admin, {})).rows).toEqual([]);
    expect((await operations.listSavedViews(sample.as("clerk"), {})).views).toEqual([]);
  });
});
