import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, TEST_SECRET, type TestLouver } from "../../test/support/louver.ts";
import { tempFolder } from "../../test/support/project-folder.ts";
import { describeViewer, getRecord, policyHistory, queryAudit } from "../operations/index.ts";
import { openServices } from "../operations/services.ts";
import { PolicyWatcher } from "./watch-policy.ts";

const DDL = `create table people (id integer primary key, name text, ssn text);
  insert into people values (1, 'Ann', '123-45-6789');`;

const policyWith = (fields: string) => `version: 1
roles:
  admin: { console: [policy, audit] }
  support:
    models:
      people: { fields: { id: allow, ${fields} } }
`;
const MASKED = policyWith("ssn: mask");
const CLEAR = policyWith("ssn: allow");

describe.each(ENGINES)("on %s", (engine) => {
  let louver: TestLouver;
  let folder: ReturnType<typeof tempFolder>;
  let watcher: PolicyWatcher;
  beforeEach(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: MASKED });
    folder = tempFolder();
    watcher = new PolicyWatcher(louver.services, folder.path);
  });
  afterEach(async () => {
    await louver.close();
    folder.remove();
  });

  const write = (text) => writeFileSync(join(folder.path, "policy.yaml"), text);
  const settle = async (polls = 2) => {
    for (let poll = 0; poll < polls; poll += 1) await watcher.poll();
  };
  const read = async (context = louver.as("support")) => (await getRecord(context, { model: "people", key: 1 })).values;
  const faultFor = (role) => describeViewer(louver.as(role)).policy_fault?.message;

  it("puts a changed file in force, and keeps each version with its impact", async () => {
    const underWay = louver.as("support");
    write(CLEAR);
    await settle();
    expect((await read()).ssn).toBe("123-45-6789");
    expect((await read(underWay)).ssn).toBe("***6789");
    write(MASKED);
    await settle();

    const { entries, chosen, in_force } = await policyHistory(louver.as("admin"), {});
    expect(entries.map(({ tally }) => tally)).toEqual([{ gains: 0, losses: 1 }, { gains: 1, losses: 0 }, null]);
    expect([chosen.version, entries[2].version]).toEqual([in_force, in_force]);

    const { rows } = await queryAudit(louver.as("admin"), { tool_name: "get" });
    const decided = await policyHistory(louver.as("admin"), { version: rows[1].policy_version, at: rows[1].timestamp });
    expect(decided.chosen.source.text).toBe(CLEAR);
    expect(decided.chosen.impact.changes[0].sentence).toBe("support now reads people.ssn in clear; it was masked");
    expect((await queryAudit(louver.as("admin"), { action: "policy_change" })).rows).toHaveLength(2);
    await expect(policyHistory(louver.as("support"), {})).rejects.toMatchObject({ code: "FORBIDDEN" });
    await expect(policyHistory(louver.as("admin"), { version: "none" })).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  it("keeps the last good policy through a faulty or missing file, and tells only admins", async () => {
    write(policyWith("snn: allow"));
    await settle();
    expect((await read()).ssn).toBe("***6789");
    expect(faultFor("admin")).toMatch(/^policy.yaml:6: .*Did you mean "ssn"/);
    expect(faultFor("support")).toBeUndefined();

    rmSync(join(folder.path, "policy.yaml"));
    await settle();
    expect(faultFor("admin")).toBe("policy.yaml is missing.");

    write(MASKED);
    await settle();
    expect(faultFor("admin")).toBeUndefined();
    expect((await policyHistory(louver.as("admin"), {})).entries).toHaveLength(1);
  });

  it("passes over a file that is still being written, and waits for a column that a file names", async () => {
    write(CLEAR);
    await settle(1);
    write(policyWith("ssn: mask, city: allow"));
    await settle(1);
    expect((await read()).ssn).toBe("***6789");

    await settle(1);
    expect(faultFor("admin")).toContain('no column "city"');
    await louver.database.run("alter table people add column city text");
    await settle(20);
    expect(await read()).toEqual({ id: 1, ssn: "***6789", city: null });
  });

  it("keeps a version once when several processes start with it", async () => {
    const options = { databaseUrl: louver.database.url, secret: TEST_SECRET, logger: pino({ level: "silent" }) };
    const opened = await Promise.all(
      [1, 2, 3].map(() => openServices({ ...options, policy: { file: "policy.yaml", text: CLEAR } })),
    );
    await Promise.all(opened.map((services) => services.close()));
    expect((await policyHistory(louver.as("admin"), {})).entries.map(({ id }) => id)).toEqual(["2", "1"]);
  });
});
