import { sql } from "kysely";
import { pino } from "pino";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { z } from "zod";
import { createTestDatabase, ENGINES, type TestDatabase } from "../../../test/support/databases.ts";
import { importText } from "../../../test/support/import-text.ts";
import { TEST_SECRET } from "../../../test/support/louver.ts";
import { refusalOf } from "../../../test/support/staff.ts";
import { DatabaseFault } from "../../db/fault.ts";
import { openDatabase } from "../../db/open-database.ts";
import { callTool } from "../../tools/call-tool.ts";
import { defineTool } from "../../tools/custom/define-tool.ts";
import { registryOf } from "../../tools/registry.ts";
import { createContext } from "../context.ts";
import { IdempotencyKey } from "../idempotency/idempotency-key.ts";
import * as operations from "../index.ts";
import { type OpenServices, openServices } from "../services.ts";
import { inHand, settleLeftWrites } from "./recover.ts";

const DDL = `
  create table items (id integer primary key, name text unique, email text);
  create table parts (id integer primary key, item_id integer references items (id) on delete cascade);`;
const ROWS =
  "delete from items; insert into items values (1, 'Lamp', 'a@example.com'), (2, 'Desk', null); insert into parts values (1, 2);";
const POLICY = `
version: 1
roles:
  admin:
    console: [audit, approvals]
    tools: ["*"]
    models: { "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } } }
  clerk:
    models:
      items: { fields: { "*": allow, email: { action: mask, reveal: allow } }, write_policy: { update: require_approval } }
`;

const rename = defineTool({
  name: "rename_both",
  description: "Renames two items, and shrugs off a clash.",
  parameters: z.object({}),
  async execute(_parameters, { tools }) {
    await tools.update({ model: "items", id: 1, data: { name: "Same" } });
    await tools.update({ model: "items", id: 2, data: { name: "Same" } }).catch(() => undefined);
  },
});

const principalOf = (role) => ({
  user_id: role,
  email: `${role}@example.com`,
  tenant_id: null,
  roles: [role],
  metadata: {},
});
const lost = () => new DatabaseFault("unavailable", "CUT", "The connection was lost.");

// Each engine holds the records once, and Louver's tables once.
const PAIRS = ENGINES.map((engine, at) => [engine, ENGINES[(at + 1) % ENGINES.length]] as const);
const OWN_OBJECTS = {
  sqlite: "sqlite_schema where name like 'louver%'",
  postgres: "pg_namespace where nspname = 'louver'",
  mysql: "information_schema.tables where table_schema = database() and table_name like 'louver%'",
};

describe.each(PAIRS)("records in %s with Louver's tables in %s", (engine, stateEngine) => {
  let data: TestDatabase;
  let state: TestDatabase;
  let services: OpenServices;
  /** Stands in for the transactions of the user's database. */
  let commitBy: ((transaction, work) => Promise<unknown>) | undefined;

  beforeAll(async () => {
    [data, state] = await Promise.all([createTestDatabase(engine, DDL), createTestDatabase(stateEngine, "")]);
    const options = {
      databaseUrl: data.url,
      stateUrl: state.url,
      secret: TEST_SECRET,
      policy: { file: "policy.yaml", text: POLICY },
      logger: pino({ level: "silent" }),
      findPrincipal: async (email) => principalOf(email.split("@")[0]),
    };
    services = await openServices(options, async (url) => {
      const real = await openDatabase(url);
      return { ...real, transaction: (work) => (commitBy ? commitBy(real.transaction, work) : real.transaction(work)) };
    });
    registryOf(services).register(rename);
  });
  beforeEach(() => data.run(ROWS));
  afterEach(async () => {
    commitBy = undefined;
    expect(await services.audit.journal.unsettled(services.database)).toEqual([]);
    expect(await state.run(`select * from ${stateTable("journal")}`)).toEqual([]);
  });
  afterAll(async () => {
    await services.close();
    await Promise.all([data.drop(), state.drop()]);
  });

  const stateTable = (name) => services.database.dialect.stateTable(name);
  const as = (role = "admin") => createContext(services, principalOf(role));
  const update = (context, name = "New") =>
    operations.updateRecord(context, { model: "items", key: "1", data: { name } });
  const keyed = (key) => {
    const context = as();
    return { ...context, idempotencyKey: new IdempotencyKey(context, key, {}) };
  };
  const names = async () => (await data.run("select name from items order by id")).map(({ name }) => name);
  const logOf = async ({ requestId }) => (await operations.queryAudit(as(), { request_id: requestId })).rows;
  const outcomesOf = async (context) =>
    (await logOf(context)).map(({ action, error }) => `${action} ${error?.code ?? "ok"}`).sort();
  const cutOffAfterCommit = (transaction, work) => transaction(work).then(() => Promise.reject(lost()));
  const refusedAtCommit = (transaction, work) =>
    transaction((session) => work(session).then(() => Promise.reject(new DatabaseFault("check", "LATE", "Deferred."))));

  it("writes, reveals, cascades, imports and runs tools, and creates nothing beside the records", async () => {
    const [deleting, importing, running] = [as(), as(), as()];
    expect((await callTool(running, "rename_both", {})).success).toBe(true);
    expect(await outcomesOf(running)).toEqual(["tool ok", "update VALIDATION_ERROR", "update ok"]);
    expect(
      (await operations.revealValue(as("clerk"), { model: "items", key: "1", field: "email", reason: "Asked" })).value,
    ).toBe("a@example.com");
    await operations.bulkDelete(deleting, { model: "items", ids: [2] });
    expect(await outcomesOf(deleting)).toEqual(["bulk_delete ok", "delete ok", "delete ok"]);
    const lines = Array.from({ length: 450 }, (_, at) => `${at + 10},Item ${at}`);
    await importText(importing, { model: "items", mode: "commit" }, ["id,name", ...lines].join("\n"));
    const counted = sql`select count(*) as total from ${sql.table(stateTable("audit"))} where request_id = ${importing.requestId}`;
    expect(Number((await services.database.execute(counted)).rows[0].total)).toBe(451);

    expect(await names()).toHaveLength(451);
    expect(await data.run(`select 1 from ${OWN_OBJECTS[engine]}`)).toEqual([]);
    expect(await operations.verifyAudit(as(), {})).toMatchObject({ progress: 1, faults: [] });
  });

  it("refuses a write while the log can't be written, though the journal can", async () => {
    const [table, away] = ["audit", "away"].map(stateTable);
    await state.run(`alter table ${table} rename to ${away.split(".").at(-1)}`);
    const refusal = await refusalOf(update(as())).finally(() =>
      state.run(`alter table ${away} rename to ${table.split(".").at(-1)}`),
    );
    expect([refusal.code, await names()]).toEqual(["UNAVAILABLE", ["Lamp", "Desk"]]);
  });

  it("records no success for a commit that is refused, and frees its idempotency key", async () => {
    commitBy = refusedAtCommit;
    const context = keyed("refused");
    expect((await refusalOf(update(context))).code).toBe("VALIDATION_ERROR");
    expect(await outcomesOf(context)).toEqual(["update VALIDATION_ERROR"]);
    commitBy = undefined;
    await update(keyed("refused"));
    expect(await names()).toEqual(["New", "Desk"]);
  });

  it("marks an approved request as failed when its write does not commit", async () => {
    const { approval } = await update(as("clerk"));
    commitBy = refusedAtCommit;
    await refusalOf(operations.approveRequest(as(), { id: approval.id }));
    commitBy = undefined;
    expect((await operations.getApproval(as(), { id: approval.id })).approval.status).toBe("failed");
    expect(await names()).toEqual(["Lamp", "Desk"]);
  });

  it("finds out how a cut-off commit ended where the engine can tell, and else says that it is unknown", async () => {
    commitBy = cutOffAfterCommit;
    const context = keyed("cut off");
    const outcome = await update(context).then(
      () => "ok",
      ({ code }) => code,
    );
    commitBy = undefined;
    const expected = engine === "postgres" ? "ok" : "OUTCOME_UNKNOWN";
    expect(outcome).toBe(expected);
    const records = await logOf(context);
    expect(new Set(records.map(({ error }) => error?.code ?? "ok"))).toEqual(new Set([expected]));
    expect(records.map(({ after_snapshot }) => after_snapshot?.name)).toContain("New");
    const retried = await update(keyed("cut off")).then(
      () => "replayed",
      ({ details }) => details.idempotency,
    );
    expect(retried).toBe(engine === "postgres" ? "replayed" : "outcome_unknown");
  });

  it.each([
    ["knows", "ok"],
    ["has forgotten", engine === "postgres" ? "ok" : "OUTCOME_UNKNOWN"],
  ])("settles later a write whose ending this process %s", async (memory, expected) => {
    const [table, away] = ["unsettled_writes", "away"].map(stateTable);
    commitBy = (transaction, work) =>
      transaction(work).finally(() => state.run(`alter table ${table} rename to ${away.split(".").at(-1)}`));
    const context = as();
    await update(context);
    commitBy = undefined;
    await state.run(`alter table ${away} rename to ${table.split(".").at(-1)}`);
    expect(await outcomesOf(context)).toEqual([]);
    if (memory !== "knows") inHand.clear();
    await settleLeftWrites(services);
    expect(await outcomesOf(context)).toEqual([`update ${expected}`]);
    expect(await operations.verifyAudit(as(), {})).toMatchObject({ progress: 1, faults: [] });
  });
});
