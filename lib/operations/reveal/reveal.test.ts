import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, TEST_SECRET, type TestLouver } from "../../../test/support/louver.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { createContext } from "../context.ts";
import * as operations from "../index.ts";
import { openServices } from "../services.ts";

const HOME = '{"city":"York","street":"1 Mill Lane","code":"7731","kin":[{"phone":"555-0101"},{}]}';
const DDL = `
  create table people (id integer primary key, tenant_id integer, name text, email text, ssn text, salary bigint,
    phone text, pin text, secret text, home json, vault json, locked json, split json);
  insert into people values
    (1, 1, 'Ann', 'ann@example.com', '123-45-6789', 9007199254740993, '555-0100', '4242', 's', '${HOME}', '${HOME}', '${HOME}', '${HOME}'),
    (2, 1, 'Bo', 'bo@example.com', '987-65-4321', null, null, null, null, null, null, null, null),
    (3, 2, 'Cy', 'cy@example.com', null, null, null, null, null, null, null, null, null);`;

const POLICY = `
version: 1
default_field_action: allow
reveals: { show_seconds: 12, limit: 100 }
models:
  people:
    fields: { pin: { access: write_only }, vault.code: { access: write_only } }
roles:
  admin:
    console: [audit, approvals]
    models: { people: { fields: { "*": allow } } }
  support:
    console: [preview, audit]
    models:
      people:
        scoping: { tenant_id: principal.tenant_id }
        fields:
          "*": { reveal: allow }
          email: { action: mask, lookup: true }
          ssn: { action: hash, reveal: require_approval }
          salary: redact
          phone: { action: mask, reveal: deny }
          pin: redact
          secret: deny
          home.street: { action: mask, reveal: allow }
          home.kin.phone: { action: redact, reveal: allow }
          home.city: { action: mask, reveal: require_approval }
          home.code: deny
          vault: redact
          locked: redact
          locked.code: { reveal: deny }
          split: { action: redact, reveal: deny }
          split.city: { reveal: allow }
  trainee:
    extends: support
    reveals: { limit: 3, period_minutes: 10 }
  hurried:
    extends: support
    reveals: { period_minutes: 1 }
`;

describe.each(ENGINES)("on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: POLICY });
    louver.services.findPrincipal = async (email) => accounts.get(email);
  });
  afterAll(() => louver.close());
  afterEach(() => vi.useRealTimers());

  const accounts = new Map();
  const person = (role = "support", user_id: string = crypto.randomUUID()) => {
    const roles = ["support", "trainee", "hurried"];
    const context = louver.as(role, { tenant_id: "1", user_id, email: `${user_id}@example.org`, roles });
    accounts.set(context.principal.email, context.principal);
    return context;
  };
  const reveal = (context, field: string, more = {}) =>
    operations.revealValue(context, { model: "people", key: "1", field, reason: "Ticket 7", ...more });
  const refusal = (reply: Promise<unknown>) =>
    reply.then(
      () => expect.unreachable(),
      (error) => error,
    );
  const passMinutes = (minutes: number) => vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + minutes * 60_000 });
  const storedLog = async (user_id: string) => {
    const { builder, dialect } = louver.services.database;
    const statement = builder.selectFrom(dialect.stateTable("audit")).selectAll().where("user_id", "=", user_id);
    return (await louver.services.database.execute(statement.orderBy("seq"))).rows;
  };
  const textOf = (rows) => rows.flatMap((row) => Object.values(row)).join(" ");
  const approve = ({ approval }) => operations.approveRequest(louver.as("admin"), { id: approval.id });

  it("gives one value, and records all but the value", async () => {
    expect(await reveal(person("support", "reader"), "email")).toEqual({
      field: "email",
      value: "ann@example.com",
      show_seconds: 12,
      reveals_left: 99,
    });
    const log = await storedLog("reader");
    expect(log).toMatchObject([
      { action: "reveal", reason: "Ticket 7", record_keys: '["1"]', fields_read: '{"people":["email"]}', vault: null },
    ]);
    expect(textOf(log)).not.toContain("ann@");
  });

  it.each([
    ["salary", '"9007199254740993"'],
    ["home.street", '"1 Mill Lane"'],
    ["home.kin.phone", '["555-0101",null]'],
    ["vault", HOME.replace('"code":"7731",', "")],
    ["vault.code", "null"],
    ["split.city", '"York"'],
  ])("reveals %s exactly", async (field, text) => {
    expect(stringifyJson((await reveal(person(), field)).value)).toBe(text);
  });

  it.each([
    ["phone", "may not reveal"],
    ["locked", "may not reveal"],
    ["locked.city", "may not reveal"],
    ["split.street", "may not reveal"],
    ["name", "already reads"],
    ["home", "Name the part"],
    ["home.kin", "Name the part"],
    ...["secret", "pin", "home.code", "missing", "email.x"].map((field) => [field, "has no field"]),
  ])("refuses %s", async (field, words) => {
    expect(await refusal(reveal(person(), field))).toMatchObject({
      code: "FIELD_NOT_ALLOWED",
      message: expect.stringContaining(words),
    });
  });

  it("needs a reason, a row within reach and no preview, and counts none of those refusals", async () => {
    const caller = person();
    for (const reason of [undefined, " "])
      expect((await refusal(reveal(caller, "email", { reason }))).code).toBe("VALIDATION_ERROR");
    for (const field of ["email", "ssn"]) {
      expect((await refusal(reveal(caller, field, { key: "3" }))).code).toBe("NOT_FOUND");
      expect((await refusal(reveal({ ...caller, previewing: caller }, field))).code).toBe("WRITE_DISABLED");
    }
    expect((await reveal(caller, "email")).reveals_left).toBe(99);
  });

  it("gives no value when its record can't be stored", async () => {
    const failing = vi.spyOn(louver.services.audit, "appendWithin").mockRejectedValue(new Error("The disk is full."));
    const caller = person();
    expect((await refusal(reveal(caller, "email"))).code).toBe("UNAVAILABLE");
    failing.mockRestore();
    expect((await reveal(caller, "email")).reveals_left).toBe(99);
  });

  it("holds the limit against a burst from two sets of connections", async () => {
    const policy = { file: "policy.yaml", text: POLICY };
    const other = await openServices({ databaseUrl: louver.database.url, secret: TEST_SECRET, policy });
    const here = person("trainee");
    const there = createContext(other, here.principal, { role: "trainee" });
    const outcomes = await Promise.allSettled(
      Array.from({ length: 10 }, (_, at) => reveal(at % 2 ? here : there, "email")),
    );
    await other.close();
    const summary = outcomes.map((outcome) => outcome.value?.reveals_left ?? outcome.reason.code);
    expect(summary.sort()).toEqual([0, 1, 2, ...Array(7).fill("RATE_LIMITED")]);
  });

  it("counts a person's reveals in every role, and says when the next one fits", async () => {
    passMinutes(0);
    const trainee = person("trainee", "two roles");
    await reveal(trainee, "email");
    passMinutes(4);
    await reveal(person("hurried", "two roles"), "email");
    await reveal(trainee, "email");
    expect((await refusal(reveal(trainee, "email"))).details.retry_after_seconds).toBe(360);
    passMinutes(6);
    expect((await reveal(trainee, "email")).reveals_left).toBe(0);
  });

  it("shows an approved value once, to its requester alone", async () => {
    const requester = person("support", "requester");
    const asked = await reveal(requester, "ssn");
    expect(asked.approval).toMatchObject({ kind: "reveal", status: "pending", key: "1", reason: "Ticket 7" });
    expect((await reveal(requester, "ssn", { reason: "Again" })).approval.id).toBe(asked.approval.id);

    const decided = await approve(asked);
    expect(decided.approval).toMatchObject({ status: "approved", change: { fields: [{ name: "ssn" }] } });
    expect(stringifyJson([asked, decided])).not.toContain("123-45-");

    const others = [reveal(person(), "ssn"), reveal(person("trainee", "requester"), "ssn")];
    for (const reply of await Promise.all([...others, reveal(requester, "ssn", { key: "2" })]))
      expect(reply.approval.status).toBe("pending");
    const replies = await Promise.all([reveal(requester, "ssn"), reveal(requester, "ssn")]);
    expect(replies.map((reply) => reply.value ?? reply.approval.status).sort()).toEqual(["123-45-6789", "pending"]);

    const shown = (await storedLog("requester")).filter(({ action }) => action === "reveal");
    expect(shown).toMatchObject([{ inputs: expect.stringContaining(asked.approval.id) }]);
  });

  it("names a part to its approver, and lets the approval open no other value", async () => {
    const requester = person();
    const { approval } = await approve(await reveal(requester, "home.city"));
    expect(approval.change).toMatchObject({ fields: [{ label: "Home › city" }], before: null, after: null });
    expect((await reveal(requester, "ssn")).approval.status).toBe("pending");
    expect((await reveal(requester, "home.city")).value).toBe("York");
  });

  it("fails an approval when the record has left the requester's reach", async () => {
    const requester = person();
    const asked = await reveal(requester, "ssn");
    accounts.set(requester.principal.email, { ...requester.principal, tenant_id: "2" });
    expect((await approve(asked)).approval.status).toBe("failed");
    expect((await reveal(requester, "ssn")).approval.status).toBe("pending");
  });

  it("lets an approval lapse, and keeps one that the limit refused", async () => {
    const late = person();
    const busy = person("trainee");
    await approve(await reveal(late, "ssn"));
    await approve(await reveal(busy, "ssn"));
    for (let count = 0; count < 3; count++) await reveal(busy, "email");
    expect((await refusal(reveal(busy, "ssn"))).code).toBe("RATE_LIMITED");
    passMinutes(59);
    expect((await reveal(busy, "ssn")).value).toBe("123-45-6789");
    passMinutes(2);
    expect((await reveal(late, "ssn")).approval.status).toBe("pending");
  });

  it("finds a record by its exact email, and keeps that text out of the log", async () => {
    const seeker = person("support", "seeker");
    const find = async (query) =>
      (await operations.queryRecords(seeker, { model: "people", select: ["email"], labels: true, ...query })).rows;
    const found = [{ key: "2", label: "Bo", values: { email: "b***@***.com" } }];
    expect(await find({ search: "bo@example.com" })).toMatchObject(found);
    expect(await find({ filters: [{ field: "email", op: "eq", value: "bo@example.com" }] })).toMatchObject(found);
    expect(await find({ search: "bo@example" })).toEqual([]);
    const read = await operations.queryAudit(person(), { user_id: "seeker" });
    expect(read.rows).toHaveLength(3);
    expect(textOf(await storedLog("seeker")) + stringifyJson(read)).not.toContain("bo@example");
  });
});
