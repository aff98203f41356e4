import { pino } from "pino";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { createTestDatabase, ENGINES, type TestDatabase } from "../../../test/support/databases.ts";
import { bytesOf } from "../../../test/support/export-bytes.ts";
import { TEST_SECRET } from "../../../test/support/louver.ts";
import { NEWEST_FORMAT } from "../../db/state/migrate.ts";
import { toolsetOn } from "../../tools/toolset.ts";
import { createContext } from "../context.ts";
import * as operations from "../index.ts";
import { reloadPolicy } from "../policy/reload-policy.ts";
import { type OpenServices, openServices } from "../services.ts";

const DDL = `
  create table people (id integer primary key, tenant_id integer, name text, ssn text, region text, score integer);
  create table orders (id integer primary key, person_id integer, total integer,
    foreign key (person_id) references people (id));
  create table lines_of (id integer primary key, order_id integer, code text,
    foreign key (order_id) references orders (id) on delete cascade);
  create table notes (id integer primary key, body text);
  insert into people values (1, 1, 'Ann', '123-45-6789', 'north', 7), (2, 2, 'Bob', '987-65-4321', 'south', 8);
  insert into orders values (1, 1, 10), (2, 2, 20);
  insert into lines_of values (1, 1, 'a');
  insert into notes values (1, 'Hello');`;

const POLICY = `version: 1
models:
  lines_of: { label: [code] }
roles:
  admin:
    console: [policy, audit, approvals]
    models: { "*": { fields: { "*": allow }, export: true, write_policy: { update: allow, delete: allow } } }
  support:
    models:
      "*": { fields: { "*": allow } }
      people:
        fields: { ssn: mask }
        scoping: { tenant_id: principal.tenant_id }
        write_policy: { update: require_approval }
      orders:
        row_policies: [{ name: northern, condition: "person.region = 'north'" }]
        write_policy: { update: allow }
  reader:
    models: { notes: { fields: { id: allow, body: allow } } }
`;

describe.each(ENGINES)("on %s", (engine) => {
  let database: TestDatabase;
  let services: OpenServices;
  const log = [];
  const principalOf = (role) => ({
    user_id: role,
    email: role,
    tenant_id: role === "admin" ? null : "1",
    roles: [role],
    metadata: {},
  });
  const open = (text = POLICY) =>
    openServices({
      databaseUrl: database.url,
      secret: TEST_SECRET,
      policy: { file: "policy.yaml", text },
      logger: pino({}, { write: (line) => void log.push(JSON.parse(line)) }),
      findPrincipal: async (email) => principalOf(email),
    });
  beforeAll(async () => {
    database = await createTestDatabase(engine, DDL);
    services = await open();
  });
  afterAll(async () => {
    await services?.close();
    await database.drop();
  });

  const as = (role, on = services) => createContext(on, principalOf(role));
  const get = async (role, model, on = services) =>
    (await operations.getRecord(as(role, on), { model, key: 1 })).values;
  const refusal = (attempt) => attempt.then(() => ({ code: "none" })).catch((error) => error);
  const closed = (on = services) => [...on.currentPolicy().closed].sort();
  const change = async (statement) => {
    await database.run(statement);
    await services.schema.refresh();
    await services.schema.settled();
  };
  const whileRenamed = async (table, from, to, work) => {
    await change(`alter table ${table} rename column ${from} to ${to}`);
    await work().finally(() => change(`alter table ${table} rename column ${to} to ${from}`));
  };

  it("reads the catalogue only when the schema has changed", async () => {
    await services.schema.refresh();
    const [before, reads] = [services.currentPolicy(), vi.spyOn(services.database, "readCatalogue")];
    await change("update notes set body = 'Hello' where id = 1");
    expect(reads).not.toHaveBeenCalled();
    expect(services.currentPolicy()).toBe(before);
    reads.mockRestore();
  });

  it('gives a new column and table only to roles that say "*", and forgets dropped ones', async () => {
    await change(
      "alter table notes add column mood varchar(9) default 'glad'; create table tags (id integer primary key)",
    );
    expect(await get("support", "notes")).toEqual({ id: 1, body: "Hello", mood: "glad" });
    expect(await get("reader", "notes")).toEqual({ id: 1, body: "Hello" });
    expect((await operations.queryRecords(as("admin"), { model: "tags" })).rows).toEqual([]);
    await change("alter table notes drop column mood; drop table tags");
    expect(await get("support", "notes")).toEqual({ id: 1, body: "Hello" });
    expect((await refusal(get("admin", "tags"))).code).toBe("MODEL_NOT_ALLOWED");
  });

  it("answers a statement that a change has overtaken with an error to retry, then rightly", async () => {
    const attempts = [
      () => get("admin", "notes"),
      () => operations.updateRecord(as("admin"), { model: "notes", key: 1, data: { body: "Hello" } }),
      async () => bytesOf(await operations.exportRecords(as("admin"), { model: "notes", format: "csv" })),
    ];
    for (const attempt of attempts) {
      await change("alter table notes add column passing integer");
      await database.run("alter table notes drop column passing");
      expect(await refusal(attempt())).toMatchObject({ code: "UNAVAILABLE", details: { schema_changed: true } });
      expect((await refusal(attempt())).code).toBe("none");
    }
  });

  it("takes up a new type", async () => {
    await change("alter table notes add column stars integer");
    const retype = {
      sqlite: "alter table notes drop column stars; alter table notes add column stars text",
      postgres: "alter table notes alter column stars type text",
      mysql: "alter table notes modify column stars text",
    };
    await change(retype[engine]);
    const reply = await operations.updateRecord(as("admin"), { model: "notes", key: 1, data: { stars: "many" } });
    expect(reply.values.stars).toBe("many");
    await change("alter table notes drop column stars");
  });

  it.each([
    ["scope", "tenant_id"],
    ["masked", "ssn"],
  ])("closes the model whose %s column is renamed, and says why to admins alone", async (_kind, column) => {
    log.length = 0;
    await whileRenamed("people", column, "moved", async () => {
      const error = await refusal(get("support", "people"));
      expect(error.code).toBe("MODEL_CLOSED");
      expect(JSON.stringify([error.message, error.details])).not.toMatch(new RegExp(`${column}|moved`));
      expect((await refusal(get("reader", "people"))).code).toBe("MODEL_NOT_ALLOWED");
      expect(await get("support", "orders")).toMatchObject({ total: 10 });

      const why = expect.stringContaining(`no column "${column}"`);
      expect(operations.describeViewer(as("admin")).schema_misfits).toMatchObject([{ model: "people", message: why }]);
      expect(operations.describeViewer(as("support")).schema_misfits).toBeUndefined();
      expect(log.filter(({ misfits }) => misfits)).toMatchObject([{ model: "people", misfits: [why] }]);
      expect((await operations.describePolicy(as("admin"), { model: "people" })).model).not.toBeNull();
    });
    expect((await get("support", "people")).ssn).toBe("***6789");
    const { rows } = await operations.queryAudit(as("admin"), { tool_name: "policy", limit: 4 });
    expect(rows.map(({ action, model }) => [action, model])).toEqual([
      ["model_reopen", "people"],
      ["schema_change", null],
      ["model_close", "people"],
      ["schema_change", null],
    ]);
    expect(rows[2].inputs.policy_lines).toEqual([column === "ssn" ? 12 : 13]);
  });

  it("closes a model whose row policy reaches a lost column of another", () =>
    whileRenamed("people", "region", "area", async () => {
      expect(closed()).toEqual(["orders"]);
      expect(await get("support", "people")).toMatchObject({ area: "north" });
    }));

  it("lets nothing reach a closed model through an include, a label, a reference or the log", async () => {
    await operations.updateRecord(as("admin"), { model: "people", key: 1, data: { ssn: "111-22-6789" } });
    await whileRenamed("people", "ssn", "tax_id", async () => {
      const include = operations.queryRecords(as("support"), { model: "orders", include: [{ relation: "person" }] });
      expect((await refusal(include)).code).toBe("RELATION_NOT_ALLOWED");
      const replies = [
        await operations.queryRecords(as("support"), { model: "orders", labels: true }),
        await operations.queryAudit(as("admin"), {}),
      ];
      expect(JSON.stringify(replies)).not.toMatch(/Ann|111-22-/);
      const repoint = operations.updateRecord(as("support"), { model: "orders", key: 1, data: { person_id: 2 } });
      expect((await refusal(repoint)).code).toBe("MODEL_CLOSED");
      await operations.updateRecord(as("support"), { model: "orders", key: 1, data: { total: 11 } });
    });
  });

  it("refuses a delete that would cascade into a closed model", () =>
    whileRenamed("lines_of", "code", "sku", async () => {
      expect((await refusal(operations.deleteRecord(as("admin"), { model: "orders", key: 1 }))).code).toBe("CONFLICT");
      expect(await database.run("select id from lines_of")).toHaveLength(1);
    }));

  it("keeps a pending request and a saved view until their model reopens", async () => {
    const { approval } = await operations.updateRecord(as("support"), { model: "people", key: 1, data: { score: 9 } });
    await operations.createSavedView(as("support"), { model: "people", name: "Mine", settings: { search: "Ann" } });
    await whileRenamed("people", "ssn", "tax_id", async () => {
      expect((await refusal(operations.approveRequest(as("admin"), { id: approval.id }))).code).toBe("NOT_FOUND");
      expect((await operations.getApproval(as("support"), { id: approval.id })).approval.status).toBe("pending");
      expect((await operations.listSavedViews(as("support"), {})).views).toMatchObject([{ settings: null }]);
    });
    expect((await operations.approveRequest(as("admin"), { id: approval.id })).approval.status).toBe("approved");
    expect((await operations.listSavedViews(as("support"), {})).views).toMatchObject([{ settings: { search: "Ann" } }]);
  });

  it("starts the same way during drift, records it once, and still refuses a new faulty policy", async () => {
    const closings = async () => (await operations.queryAudit(as("admin"), { action: "model_close" })).rows.length;
    const before = await closings();
    await database.run("alter table people rename to clients");
    const restarted = await open();
    await change("select 1");
    try {
      expect([closed(restarted), closed()]).toEqual(Array(2).fill(["clients", "people"]));
      expect((await refusal(get("support", "clients", restarted))).code).toBe("MODEL_NOT_ALLOWED");
      expect(await get("reader", "notes", restarted)).toMatchObject({ body: "Hello" });
      expect(await closings()).toBe(before + 2);
      await expect(open(`${POLICY}# Changed\n`)).rejects.toThrow('There is no model "people"');

      await reloadPolicy(restarted, { file: "policy.yaml", text: POLICY.replace("people:", "clients:") });
      expect((await get("support", "clients", restarted)).ssn).toBe("***6789");
    } finally {
      await restarted.close();
      await change("alter table clients rename to people");
    }
    expect(closed()).toEqual([]);
  });

  it("follows the schema in a toolset, which runs no poll", async () => {
    const toolset = toolsetOn(services, async () => {});
    await database.run("alter table notes add column later integer");
    vi.setSystemTime(Date.now() + 31_000);
    const { data } = await toolset.call("get", { model: "notes", id: 1 }, { principal: principalOf("admin") });
    vi.useRealTimers();
    expect(data.values).toHaveProperty("later");
  });

  it("serves nothing once a newer Louver has migrated its tables", async () => {
    const { dialect } = services.database;
    await change(
      `insert into ${dialect.stateTable("migrations")} (version, name, applied_at) values (${NEWEST_FORMAT + 1}, 'next', '')`,
    );
    const advice = `in format ${NEWEST_FORMAT + 1}, and this version reads up to format ${NEWEST_FORMAT}. Upgrade Louver.`;
    const write = operations.updateRecord(as("admin"), { model: "notes", key: 1, data: { body: "Lost" } });
    for (const error of await Promise.all([refusal(write), refusal(get("admin", "notes"))]))
      expect(error).toMatchObject({ code: "UNAVAILABLE", message: expect.stringContaining(advice) });
    expect(await database.run("select body from notes")).toEqual([{ body: "Hello" }]);
    await expect(open("a_key_of_the_next_version: 1")).rejects.toThrow(advice);
  });
});
