import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { memoryStore, PATIENT_CALL, sampleRecord } from "../../../../test/support/audit-stores.ts";
import { ENGINES } from "../../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../../test/support/louver.ts";
import { tempFolder } from "../../../../test/support/project-folder.ts";
import type { AuditStore } from "../../../audit/stores/audit-store.ts";
import { jsonLinesStore } from "../../../audit/stores/json-lines-store.ts";
import { loadPolicy } from "../../../policy/load-policy.ts";
import type { Services } from "../../context.ts";
import { getRecord, queryAudit, queryRecords, updateRecord } from "../../index.ts";
import { recordEvent } from "../../record-event.ts";
import { pruneAudit } from "../prune-audit.ts";
import { feedAuditStores, keepFeeding } from "./keep-feeding.ts";
import { StoreFeed } from "./store-feed.ts";

const DDL = `
create table people (code text primary key, region text, phone text, salary text, hobby text);
create table pets (id integer primary key, owner_id text references people (code));
insert into people values ('keyvalue1', 'regionvalue', 'phone-old', 'salary-old', 'chess');
insert into pets values (1, 'keyvalue1');`;

const policyHiding = (fields: string): string => `version: 1
roles:
  admin:
    console: [audit]
    models: { "*": { fields: { "*": allow }, write_policy: { update: allow } } }
  local:
    models: { people: { fields: { "*": allow }, scoping: { region: principal.metadata.region } } }
  viewer:
    models: { people: { fields: { "*": allow, ${fields} } } }
`;
const SECRETS = ["keyvalue1", "regionvalue", "phone-old", "phone-new", "phone-bad", "phone-sought", "salary-old"];

afterEach(() => vi.useRealTimers());

describe.each(ENGINES)("feeding stores from %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    const quoting = ({ phone }) => (phone === "phone-bad" ? { hobby: `It does not go with ${phone}.` } : undefined);
    const models = { people: { validators: [quoting] } };
    louver = await openTestLouver(engine, { ddl: DDL, policy: policyHiding("salary: deny"), models });
  });
  afterAll(() => louver.close());

  const withStores = (...further: AuditStore[]): Services => ({
    ...louver.services,
    auditStores: { ...louver.services.auditStores, further },
  });
  const happen = async (): Promise<void> => {
    await recordEvent(louver.services, { tool: "test", action: "read" });
    await louver.services.audit.seal();
  };
  const idsOf = (records: { id: string }[]): string[] => records.map(({ id }) => id).sort();
  const logIds = async (): Promise<string[]> => idsOf(await louver.services.audit.query({}, 10_000));

  test("gives no value in clear that is protected today, and loses none for a reader who may see it", async () => {
    const admin = { ...louver.as("admin"), traceId: "then" };
    const person = { model: "people", key: "keyvalue1" };
    await updateRecord(admin, {
      ...person,
      data: { phone: "phone-new", hobby: "go" },
      expected: { phone: "phone-old" },
    });
    await expect(updateRecord(admin, { ...person, data: { phone: "phone-bad" } })).rejects.toThrow("phone-bad");
    const sought = { or: [{ field: "phone", op: "eq", value: "phone-sought" }] };
    await queryRecords(admin, { model: "people", filters: [sought], search: "phone-sought" });
    await queryRecords(admin, { model: "pets", include: [{ relation: "owner" }] });
    await getRecord({ ...louver.as("local", { metadata: { region: "regionvalue" } }), traceId: "then" }, person);

    const folder = tempFolder();
    onTestFinished(folder.remove);
    const fedText = async (name: string, services: Partial<Services>): Promise<string> => {
      const directory = join(folder.path, name);
      expect(await feedAuditStores({ ...withStores(jsonLinesStore({ name, directory })), ...services })).toEqual([]);
      return readdirSync(directory)
        .map((file) => readFileSync(join(directory, file), "utf8"))
        .join("");
    };
    const before = await fedText("before", {});
    expect(SECRETS.filter((value) => !before.includes(value))).toEqual(["salary-old"]);

    const text = policyHiding("salary: deny, code: mask, region: redact, phone: deny");
    const policy = loadPolicy({ file: "policy.yaml", text }, await louver.services.database.readCatalogue());
    const after = await fedText("after", { currentPolicy: () => policy });
    expect(SECRETS.filter((value) => after.includes(value))).toEqual([]);
    expect(after).toContain('"hobby":"chess"');

    const services = withStores(jsonLinesStore({ name: "after", directory: join(folder.path, "after") }));
    const read = (store?: string) =>
      queryAudit({ ...louver.as("admin"), services, policy }, { trace_id: "then", store });
    const copies = await read("after");
    expect(copies).toEqual(await read());
    expect(copies.rows.at(-1).before_snapshot).toMatchObject({ phone: "phone-old", salary: "salary-old" });
  });

  test("backs off from a store that is down, and catches up when it is back and after a restart", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const store = memoryStore("flaky");
    const write = vi.spyOn(store, "write").mockRejectedValue(new Error("down"));
    const feed = new StoreFeed(louver.services, store);
    await happen();
    const triesAfter = async (ms: number): Promise<number> => {
      vi.setSystemTime(Date.now() + ms);
      await feed.tend();
      return write.mock.calls.length;
    };
    const tries: number[] = [];
    for (const ms of [0, 999, 1, 1999, 1]) tries.push(await triesAfter(ms));
    expect(tries).toEqual([1, 1, 2, 2, 3]);
    write.mockRestore();
    await triesAfter(4000);
    expect(idsOf(store.records)).toEqual(await logIds());

    await Promise.all(
      Array.from({ length: 450 }, () => recordEvent(louver.services, { tool: "test", action: "read" })),
    );
    await happen();
    await new StoreFeed(louver.services, store).catchUp();
    expect(idsOf(store.records)).toEqual(await logIds());
  });

  test("writes again what a store took without answering", async () => {
    const store = memoryStore("silent");
    const hanging = {
      ...store,
      write: (records) => store.write(records, PATIENT_CALL).then(() => new Promise(() => {})),
    };
    expect(await new StoreFeed(louver.services, hanging as AuditStore, 20).catchUp()).toBe(false);
    const taken = store.records.length;
    expect(taken).toBeGreaterThan(0);
    expect(await new StoreFeed(louver.services, store).catchUp()).toBe(true);
    expect(idsOf(store.records.slice(taken))).toEqual(await logIds());
  });

  test("lets one process feed at a time, and another take over from one that died", async () => {
    const store = memoryStore("shared");
    await Promise.all([1, 2, 3].map(() => new StoreFeed(louver.services, store).catchUp()));
    expect(idsOf(store.records)).toEqual(await logIds());

    await happen();
    const stuck = vi.fn(() => new Promise<void>(() => {}));
    const death = new AbortController();
    const dying = new StoreFeed(louver.services, { name: "shared", write: stuck }).catchUp(death.signal);
    await vi.waitFor(() => expect(stuck).toHaveBeenCalled(), 10_000);
    await new StoreFeed(louver.services, store).catchUp();
    expect(store.records).toHaveLength((await logIds()).length - 1);
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 31_000 });
    await new StoreFeed(louver.services, store).catchUp();
    expect(idsOf(store.records)).toEqual(await logIds());
    death.abort();
    await dying;
  });

  test("flushes when it stops, and gives up on a store that hangs", async () => {
    const store = memoryStore("last");
    await feedAuditStores(withStores(store));
    await recordEvent(louver.services, { tool: "test", action: "read" });
    await keepFeeding(withStores(store), 60_000).stop();
    expect(idsOf(store.records)).toEqual(await logIds());
    await keepFeeding(withStores({ name: "hung", write: () => new Promise(() => {}) }), 50).stop();
  });

  test("the database's own store takes a record once", async () => {
    const { own } = louver.services.auditStores;
    const record = sampleRecord(1);
    await own.write([record, record], PATIENT_CALL);
    await own.write([record], PATIENT_CALL);
    expect(await own.query({ id: record.id }, 5, PATIENT_CALL)).toEqual([{ ...record, seq: expect.any(String) }]);
  });

  test("records that a store fell behind a prune, and goes on", async () => {
    const [current, behind] = [memoryStore("current"), memoryStore("behind")];
    await feedAuditStores(withStores(current, behind));
    await happen();
    await feedAuditStores(withStores(current));
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 7_200_000 });
    await pruneAudit(louver.services, { before: new Date().toISOString(), cause: "command" });
    expect(await feedAuditStores(withStores(current, behind))).toEqual([]);
    await feedAuditStores(withStores(current, behind));
    expect(await louver.services.audit.query({ action: "feed_gap" }, 5)).toMatchObject([
      { inputs: { store: "behind" } },
    ]);
    expect(idsOf(behind.records)).toEqual(expect.arrayContaining(await logIds()));
  });
});
