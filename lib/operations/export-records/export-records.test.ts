import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { bytesOf, jsonLines } from "../../../test/support/export-bytes.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { MOST_SNAPSHOTS } from "../../db/snapshot.ts";
import * as operations from "../index.ts";

const ddl = (engine) => `
  create table people (id integer primary key, tenant_id text, name text, email text, salary integer,
    balance numeric(12, 2), "2024" bigint);
  insert into people values (1, 'a', '=1+1', 'ann@example.com', 10, -5.25, 9007199254740993),
    (2, 'a', '', null, 20, null, -5), (3, 'b', null, 'cy@example.com', 30, 1.75, null);
  create table files (id int primary key, person_id integer references people (id), body text,
    bytes ${engine === "postgres" ? "bytea" : "blob"});
  create table events (id integer primary key, kind text);
  with recursive n (i) as (select 1 union all select i + 1 from n where i < 25000)
    insert into events select i, 'same' from n;
  create table ticks (parity integer, note text);
  insert into ticks select id % 2, 'note ' || id from events where id <= 2500;`;

const policy = `
version: 1
models:
  people: { views: { with_files: { include_fields: [id], include_relations: [files] } } }
roles:
  admin:
    console: [audit, preview]
    models: { "*": { fields: { "*": allow }, export: true, write_policy: { create: allow, update: allow } } }
  narrow: { extends: admin, budget: { max_rows: 2 }, models: { events: { export: false } } }
  clerk:
    models:
      people: { export: true, scoping: { tenant_id: a }, fields: { "*": allow, email: mask, salary: deny } }
      ticks: { export: true, fields: { parity: allow, note: hash } }
      events: { fields: { "*": allow } }`;

describe.each(ENGINES)("exporting a list on %s", (engine) => {
  let louver: TestLouver;
  const open = (role, request) => operations.exportRecords(louver.as(role), { format: "jsonl", ...request });
  const exported = async (role, request) => jsonLines(await bytesOf(await open(role, request)));
  const files = [3_000_000, 0, 9000, 3_000_000, 5].map((length, id) => ({
    id,
    person_id: 1,
    body: String(id).repeat(length),
    bytes: id % 2 === 0 ? Buffer.alloc(id * 5000, id).toString("base64") : null,
  }));

  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: ddl(engine), policy });
    for (const data of files) await operations.createRecord(louver.as("admin"), { model: "files", data });
  });
  afterAll(() => louver.close());

  it("writes the role's rows, masked, with inert text and bare numbers", async () => {
    const csv = await bytesOf(await open("clerk", { model: "people", format: "csv" }));
    expect(String(csv).split("\r\n")).toEqual([
      "\uFEFFid,tenant_id,name,email,balance,2024",
      `1,"a","'=1+1","a***@***.com",-5.25,9007199254740993`,
      '2,"a","",,,-5',
      "",
    ]);
  });

  it("follows the list's filters, search, order and columns", async () => {
    const list = { model: "people", format: "csv", select: ["salary", "id"], search: "example.com" };
    const order = [{ field: "salary", direction: "desc" }];
    expect(String(await bytesOf(await open("admin", { ...list, order })))).toBe("\uFEFFsalary,id\r\n30,3\r\n10,1\r\n");
    const filters = [{ field: "salary", op: "gt", value: 99 }];
    expect(String(await bytesOf(await open("admin", { ...list, filters })))).toBe("\uFEFFsalary,id\r\n");
  });

  it("refuses a role without the right, a hidden field, no columns and a preview", async () => {
    for (const role of ["clerk", "narrow"]) {
      await expect(open(role, { model: "events" })).rejects.toMatchObject({ code: "FORBIDDEN" });
      expect(await operations.describeModel(louver.as(role), { model: "events" })).toMatchObject({ can_export: false });
    }
    await expect(open("clerk", { model: "people", select: ["salary"] })).rejects.toMatchObject({
      code: "FIELD_NOT_ALLOWED",
    });
    await expect(open("clerk", { model: "people", select: [] })).rejects.toMatchObject({ code: "BAD_REQUEST" });
    const previewing = { ...louver.as("admin"), previewing: louver.as("clerk") };
    for (const operation of [operations.exportRecords, operations.prepareExport]) {
      await expect(operation(previewing, { model: "people", format: "csv" })).rejects.toMatchObject({
        code: "WRITE_DISABLED",
      });
    }
  });

  it("gives whole values, those of a view's related rows too, or else fails", async () => {
    expect(await exported("admin", { model: "files" })).toEqual(files);
    const [first] = await exported("admin", { model: "people", view: "with_files" });
    expect(first).toEqual({ id: 1, files });
    await expect(exported("narrow", { model: "people", view: "with_files" })).rejects.toThrow('2 rows of "files"');
    expect(await exported("narrow", { model: "people", view: "with_files", select: ["id"] })).toHaveLength(3);
  });

  it("gives each of 25,000 tied rows once, as they stood at the start, while others write", async () => {
    const file = await open("admin", { model: "events", order: [{ field: "kind" }] });
    const rename = (key) => operations.updateRecord(louver.as("admin"), { model: "events", key, data: { kind: "z" } });
    await rename(25_000);
    let pieces = 0;
    const rows = jsonLines(await bytesOf(file, () => rename(++pieces)));
    expect(pieces).toBeGreaterThan(1);
    expect(file.total).toBe(25_000);
    expect(rows).toEqual(Array.from({ length: 25_000 }, (_, at) => ({ id: at + 1, kind: "same" })));
  });

  it("gives each row of a keyless table once", async () => {
    const notes = (await exported("clerk", { model: "ticks" })).map(({ note }) => note);
    expect([notes.length, new Set(notes).size]).toEqual([2500, 2500]);
    const alike = await exported("clerk", { model: "ticks", select: ["parity"] });
    expect(alike.map(({ parity }) => parity).join("")).toBe("0".repeat(1250) + "1".repeat(1250));
  });

  it("records its start, rows and end, so that a record's readers include it", async () => {
    const context = louver.as("clerk", { user_id: "reader" });
    await bytesOf(
      await operations.exportRecords(context, { model: "people", format: "xlsx", select: ["name", "email"] }),
    );
    const { rows } = await operations.queryAudit(louver.as("admin"), { user_id: "reader" });
    expect(rows.map((row) => [row.tool_name, row.row_count, row.record_keys])).toEqual([
      ["export_end", 2, []],
      ["export_part", 2, ["1", "2"]],
      ["export", null, []],
    ]);
    const readerOf = async (key) => {
      const { people } = await operations.recordReaders(louver.as("admin"), { model: "people", key });
      return people.find(({ user_id }) => user_id === "reader");
    };
    expect(await readerOf(1)).toMatchObject({ kinds: [{ kind: "exported", count: 1 }], fields_in_clear: ["name"] });
    expect(await readerOf(3)).toBeUndefined();
  });

  it("can be cancelled, and records that it was cut off", async () => {
    const context = louver.as("admin", { user_id: "canceller" });
    const request = { model: "events", format: "xlsx" };
    const { id } = await operations.prepareExport(context, request);
    const file = await operations.downloadRecords(context, { ...request, progress_id: id });
    await operations.cancelExport(context, { id });
    await expect(bytesOf(file)).rejects.toThrow("it was cancelled");
    const { rows } = await operations.queryAudit(context, { user_id: "canceller", tool_name: "export_end" });
    expect(rows).toMatchObject([{ success: false }]);
  });

  it("refuses one export too many, and frees the place of each that ends or fails", async () => {
    const tooLong = { model: "files", format: "xlsx" };
    const running = await Promise.all(Array.from({ length: MOST_SNAPSHOTS }, () => open("admin", tooLong)));
    await expect(open("admin", { model: "people" })).rejects.toThrow("exports are running already");
    for (const file of running) await expect(bytesOf(file)).rejects.toThrow('"body" is longer');
    expect(await exported("admin", { model: "people" })).toHaveLength(3);
  });
});
