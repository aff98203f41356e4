import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { openApprovalDesk } from "../../../test/support/approval-desk.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { importText } from "../../../test/support/import-text.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { refusalOf } from "../../../test/support/staff.ts";
import { approveRequest, createRecord, getRecord, queryAudit } from "../index.ts";

const STATUS = {
  postgres: "item_status",
  sqlite: "text check (status in ('new', 'sold'))",
  mysql: "enum('new', 'sold')",
};
const RESTART = {
  postgres: "select setval('items_id_seq', 3);",
  sqlite: "",
  mysql: "alter table items auto_increment = 4;",
};
const ddl = (engine) => `
  ${engine === "postgres" ? "create type item_status as enum ('new', 'sold');" : ""}
  create table items (
    id ${engine === "postgres" ? "serial" : "integer"} primary key, tenant_id integer not null default 1,
    name text unique, code text, note text, email text, pin text, cost integer, price numeric(10, 2), specs json,
    status ${STATUS[engine]} not null default 'new'
  );
  create table prices (tenant_id integer, sku text, amount integer, primary key (tenant_id, sku));
  create table parts (id integer primary key, tenant_id integer, item_id integer references items (id), tax_id text);`;
const ROWS = `
  delete from items; delete from prices;
  insert into items (id, tenant_id, name, note, email, pin, cost, price, specs) values
    (1, 1, 'Lamp', '', 'ada@example.com', '1234', 5, 10.50, '{"a": 1, "b": 2}'), (2, 1, 'Desk', null, null, null, 6, 20, null),
    (3, 2, 'Sofa', null, null, null, 7, 30, null);
  insert into prices values (1, 'a', 1), (2, 'a', 2), (2, 'b', 3);`;
const POLICY = `
version: 1
models: { items: { fields: { pin: { access: write_only } } } }
roles:
  admin:
    console: [audit]
    models: { "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow } } }
  clerk:
    models:
      "*": { scoping: { tenant_id: principal.tenant_id }, write_policy: { create: allow, update: allow } }
      prices: { fields: { "*": allow } }
      items:
        fields: { "*": allow, email: mask, cost: deny }
        write_policy: { immutable_fields: [name] }
  keeper:
    models:
      items:
        fields: { "*": allow, email: { action: hash, writable: true }, cost: { action: mask, writable: true } }
        write_policy: { create: allow, update: allow }
  reader: { models: { items: { fields: { "*": allow } } } }
`;

describe.each(ENGINES)("importing on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: ddl(engine), policy: POLICY });
  });
  afterAll(() => louver.close());
  beforeEach(() => louver.database.run(ROWS + RESTART[engine]));
  const as = (role) => louver.as(role, { tenant_id: "1" });
  const send =
    (mode) =>
    (text, { role = "admin", context = as(role), ...request } = {}) =>
      importText(context, { model: "items", mode, ...request }, text);
  const commit = send("commit");
  const dryRun = async (text, request?) => (await send("dry_run")(text, request)).outcome;
  const stored = (columns = "*", where = "1 = 1") =>
    louver.database.run(`select ${columns} from items where ${where} order by id`);

  it("shows in a dry run what a commit then does, and stores and draws nothing", async () => {
    const text = "\uFEFFid,Name,PRICE\n1,Lamp,10.5\n2,Desk,25\n,Chair,5\n";
    const before = await stored();
    const outcome = await dryRun(text);
    expect(outcome).toMatchObject({
      counts: { created: 1, changed: 1, unchanged: 1, refused: 0 },
      created: [{ row: 4, key: null }],
      changed: [{ row: 3, key: "2", changes: [{ field: "price", old: expect.stringMatching(/^20/), new: "25" }] }],
      unchanged: [{ row: 2, key: "1" }],
    });
    expect(await stored()).toEqual(before);

    const context = as("admin");
    expect((await commit(text, { plan: outcome.plan, context, reason: "New list" })).outcome).toEqual(outcome);
    expect(await stored("id, name", "price in (5, 25)")).toEqual([
      { id: 2, name: "Desk" },
      // InnoDB never takes a number back.
      { id: engine === "mysql" ? 5 : 4, name: "Chair" },
    ]);
    const { rows } = await queryAudit(as("admin"), { request_id: context.requestId });
    expect(
      rows.map(({ action, tool_name, reason, row_count }) => [action, tool_name, reason, row_count]).sort(),
    ).toEqual([
      ["create", "import", "New list", 1],
      ["import", "import", "New list", 2],
      ["update", "import", "New list", 1],
    ]);
  });

  it("stops when a record has changed since the dry run", async () => {
    const text = "id,name\n1,Lamp\n2,Table\n";
    const { plan } = await dryRun(text);
    await louver.database.run("update items set name = 'Lantern' where id = 1");
    expect((await refusalOf(commit(text, { plan }))).code).toBe("CONFLICT");
    expect(await stored("name", "id < 3")).toEqual([{ name: "Lantern" }, { name: "Desk" }]);
  });

  it("keeps leading zeros, and tells NULL from the empty string and the word", async () => {
    await commit('id,name,code,note,email\n9,00501,,"",NULL\n');
    expect(await stored("name, code, note, email", "id = 9")).toEqual([
      { name: "00501", code: null, note: "", email: "NULL" },
    ]);
  });

  it("stores nothing when row 700 of 1,000 is refused, and names its row and column", async () => {
    const lines = Array.from({ length: 999 }, (_, at) => `Item ${at},${at === 698 ? "lost" : "sold"}`);
    const context = as("admin");
    const { message, details } = await refusalOf(commit(["name,Status", ...lines].join("\n"), { context }));
    expect(message).toContain('row 700, column "Status"');
    expect(details.refused).toEqual([{ row: 700, column: "Status", message: expect.any(String) }]);
    expect(await stored("id")).toHaveLength(3);
    const { rows } = await queryAudit(as("admin"), { request_id: context.requestId });
    expect(rows.map(({ success, error }) => [success, error.details.refused])).toEqual([[false, undefined]]);
  });

  it("names every refused row, the database's own refusals and repeated keys included", async () => {
    const { refused, counts } = await dryRun(
      "id,name,cost\n7,Lamp,1\n8,Stool,x\n2,Desk,1\n2,Desk,2\n9,Bench,1\n9,Bed,1\n,Bench,1\n",
    );
    expect(refused.map(({ row, column }) => [row, column])).toEqual([
      [2, "name"],
      [3, "cost"],
      [5, null],
      [7, null],
      [8, "name"],
    ]);
    expect(refused[2].message).toBe("Row 4 has the same key.");
    expect(counts).toEqual({ created: 1, changed: 1, unchanged: 0, refused: 5 });
  });

  it("lets neither a later row of the file nor the form collide with an explicit id", async () => {
    await commit("id,name\n,Unnumbered\n4,Four\n50,Fifty\n");
    const { key } = await createRecord(as("admin"), { model: "items", data: { name: "From the form" } });
    expect(key).toBe("52");
    expect((await stored("name", "id > 3")).map(({ name }) => name)).toEqual([
      "Four",
      "Fifty",
      "Unnumbered",
      "From the form",
    ]);
  });

  it("takes a mask, a locked field and a blank that come back unchanged for no change", async () => {
    const { email } = (await getRecord(as("clerk"), { model: "items", key: "1" })).values;
    const file = (name, mail) => `id,tenant_id,name,note,email,pin\n1,1,${name},,${mail},\n`;
    expect((await dryRun(file("Lamp", email), { role: "clerk" })).counts.unchanged).toBe(1);
    const refusedIn = async (text) => (await dryRun(text, { role: "clerk" })).refused.map(({ column }) => column);
    expect(await refusedIn(file("Torch", email))).toEqual(["name"]);
    // A right guess at the masked value is treated as a wrong one is.
    expect(await refusedIn(file("Lamp", "ada@example.com"))).toEqual(["email"]);
  });

  it("never stores a hash or a mask that is out of date, or was copied to another row", async () => {
    const { email, cost } = (await getRecord(as("keeper"), { model: "items", key: "1" })).values;
    await louver.database.run("update items set email = 'new@example.com' where id = 1");
    const text = `id,email,cost\n1,${email},${cost}\n2,${email},7\n,${email},${cost}\n3,real@example.com,8\n`;
    const { refused, counts } = await dryRun(text, { role: "keeper" });
    expect(refused.map(({ row, column }) => `${row} ${column}`)).toEqual(["2 email", "3 email", "4 email", "4 cost"]);
    for (const { message } of refused) expect(message).toContain("This is a mask");
    expect(counts.changed).toBe(1);
  });

  it("matches a key that has the empty string as a part", async () => {
    await louver.database.run("insert into prices values (1, '', 4)");
    const { counts } = await dryRun('tenant_id,sku,amount\n1,"",5\n', { model: "prices" });
    expect(counts).toEqual({ created: 0, changed: 1, unchanged: 0, refused: 0 });
  });

  it("knows a reference by the header that its list gives it", async () => {
    const { layout } = await send("inspect")("ID,Item,Tax\n1,1,20\n", { model: "parts" });
    expect(layout.columns.map(({ field }) => field)).toEqual(["id", "item_id", null]);
  });

  it("replaces a JSON value whole, and takes operators in it as data", async () => {
    await commit('id,specs\n1,"{""a"": 1}"\n2,"{""$unset"": true}"\n');
    const specs = async (key) => (await getRecord(as("admin"), { model: "items", key })).values.specs;
    expect([await specs("1"), await specs("2")]).toEqual([{ a: 1 }, { $unset: true }]);
  });

  it("keeps within the scope, and does not tell whether a number is taken outside it", async () => {
    const { refused } = await dryRun("id,note\n3,Mine\n99,Mine\n", { role: "clerk" });
    expect(refused).toEqual([2, 3].map((row) => ({ row, column: "id", message: refused[0].message })));
    await commit("sku,amount\na,10\nb,11\n", { role: "clerk", model: "prices" });
    expect(
      (await louver.database.run("select amount from prices order by tenant_id, sku")).map(({ amount }) => amount),
    ).toEqual([10, 11, 2, 3]);
  });

  it("asks about a denied column as about an unknown one, and commits nothing meanwhile", async () => {
    const { details } = await refusalOf(commit("id,cost,colour\n1,5,red\n", { role: "clerk" }));
    expect(details.questions.map(({ option, column }) => [option, column])).toEqual([
      ["mapping", "cost"],
      ["mapping", "colour"],
    ]);
    expect(JSON.stringify(details.questions[1])).not.toContain("cost");
  });

  it("refuses a role that can't write before it reads the file", async () => {
    expect((await refusalOf(dryRun("", { role: "reader" }))).code).toBe("WRITE_DISABLED");
  });

  it("reports progress, and rolls back when it is stopped", async () => {
    const stop = new AbortController();
    const seen = [];
    const watcher = { signal: stop.signal, onProgress: (progress) => seen.push(progress) && stop.abort() };
    const text = ["name", ...Array.from({ length: 150 }, (_, at) => `Item ${at}`)].join("\n");
    expect((await refusalOf(importText(as("admin"), { model: "items", mode: "commit" }, text, watcher))).code).toBe(
      "UNAVAILABLE",
    );
    expect(seen).toEqual([{ done: 100, total: 150 }]);
    expect(await stored("id")).toHaveLength(3);
  });

  it("becomes one request where approval is needed", async () => {
    const desk = await openApprovalDesk(engine);
    try {
      await desk.reset();
      const { approval } = await importText(
        desk.as("clerk"),
        { model: "accounts", mode: "commit" },
        "id,name\n1,Renamed\n2,Second\n,Added\n",
      );
      expect(approval.batch).toMatchObject({ tool: "import", count: 2 });
      const written = () => desk.count("accounts where name in ('Renamed', 'Added')");
      expect(await written()).toBe(0);
      expect((await approveRequest(desk.as("lead"), { id: approval.id })).approval.status).toBe("approved");
      expect(await written()).toBe(2);
    } finally {
      await desk.close();
    }
  });
});
