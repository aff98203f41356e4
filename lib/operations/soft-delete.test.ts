import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { column, policyOf, table } from "../../test/support/paper-catalogue.ts";
import { refusalOf } from "../../test/support/staff.ts";
import { openWithAccounts, type WithAccounts } from "../../test/support/with-accounts.ts";
import * as operations from "./index.ts";

const BY_NAME = { ...operations };
const DDL = `
  create table shelves (id integer primary key);
  create table authors (id integer primary key, name text, pin text not null, deleted_at timestamp);
  create table books (
    id integer primary key, title text, is_gone boolean not null,
    author_id integer references authors (id) on delete cascade,
    shelf_id integer references shelves (id) on delete cascade
  );`;
const ROWS = `
  delete from books; delete from authors; delete from shelves;
  insert into shelves values (1);
  insert into authors values (1, 'First', '1234', null), (2, 'Second', '5678', null);
  insert into books values (1, 'One', false, 1, 1), (2, 'Two', false, 2, null);`;
const POLICY = `
version: 1
models:
  authors: { soft_delete: deleted_at, fields: { pin: { access: write_only } } }
  books: { soft_delete: is_gone }
roles:
  clerk:
    console: [audit]
    models: { "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } } }
  lead: { extends: clerk, console: [approvals] }
  junior: { extends: clerk, models: { "*": { write_policy: { create: require_approval, delete: require_approval } } } }
  narrow: { extends: clerk, models: { authors: { allowed: false } } }
`;

describe.each(ENGINES)("soft_delete on %s", (engine) => {
  let louver: WithAccounts;
  beforeAll(async () => {
    louver = await openWithAccounts(engine, { ddl: DDL, policy: POLICY });
  });
  afterAll(() => louver.close());
  beforeEach(() => louver.database.run(ROWS));
  const run = (name, input, role = "clerk") => BY_NAME[name](louver.as(role), input);
  const codeOf = async (...call) => (await refusalOf(run(...call))).code;
  const [author, book] = [
    { model: "authors", key: "1" },
    { model: "books", key: "1" },
  ];

  it("marks the row, which then exists for no read or write, and cascades nothing", async () => {
    expect(await run("previewDelete", { model: "authors", ids: [1] })).toMatchObject({ is_soft: true, deleted: [] });
    await run("deleteRecord", author);
    expect(await louver.ids("authors where deleted_at is not null")).toEqual([1]);
    expect((await run("queryRecords", { model: "authors" })).rows.map(({ key }) => key)).toEqual(["2"]);
    expect((await run("countRecords", { model: "authors" })).count).toBe(1);
    const read = await run("getRecord", { ...book, include: [{ relation: "author" }], labels: true });
    expect([read.values.author, read.references.author]).toEqual([null, undefined]);
    for (const name of ["getRecord", "deleteRecord"]) expect(await codeOf(name, author)).toBe("NOT_FOUND");
    for (const role of ["clerk", "narrow"])
      expect(await codeOf("updateRecord", { ...book, key: "2", data: { author_id: 1 } }, role)).toBe(
        "VALIDATION_ERROR",
      );
  });

  it("lets no write set the column, and starts a new row live", async () => {
    expect(await codeOf("updateRecord", { ...book, data: { is_gone: true } })).toBe("FIELD_NOT_ALLOWED");
    expect(await codeOf("createRecord", { model: "books", data: { is_gone: true } })).toBe("FIELD_NOT_ALLOWED");
    const data = { title: "Three", ...(engine === "postgres" && { id: 3 }) };
    expect((await run("createRecord", { model: "books", data })).values.is_gone).toBe(false);
  });

  it("stops a cascade from removing such rows for good", async () => {
    expect(await codeOf("deleteRecord", { model: "shelves", key: "1" })).toBe("CONFLICT");
    await run("bulkDelete", { model: "books", ids: [1] });
    expect(await codeOf("deleteRecord", { model: "shelves", key: "1" })).toBe("CONFLICT");
    expect(await louver.ids("books")).toEqual([1, 2]);
  });

  it("keeps the history and the log's lists in reach, and restores the row whole", async () => {
    const reading = louver.as("clerk");
    await operations.queryRecords(reading, { model: "authors" });
    await run("deleteRecord", author);
    expect((await run("queryAudit", { request_id: reading.requestId })).rows[0].record_keys).toEqual(["1", "2"]);
    expect((await run("recordHistory", author)).rows[0].action).toBe("delete");
    const { id, plan } = await run("describeRestore", author);
    expect(plan).toMatchObject({ is_soft: true, needs_new_key: false });
    expect(plan.values).toEqual({ id: 1, name: "First", deleted_at: null });
    const restore = { model: "authors", data: {}, restores: id };
    expect(await codeOf("createRecord", { ...restore, data: { name: "Other" } })).toBe("FIELD_NOT_ALLOWED");
    expect(await run("createRecord", restore)).toEqual({ key: "1", values: plan.values });
    expect(await louver.ids("authors where pin = '1234' and deleted_at is null")).toEqual([1]);
    expect((await run("describeRestore", author)).why_not).toMatch(/restored already/);
  });

  it("does not restore a row whose parent is still deleted", async () => {
    for (const record of [book, author]) await run("deleteRecord", record);
    const { id } = await run("describeRestore", book);
    expect(await codeOf("createRecord", { model: "books", data: {}, restores: id })).toBe("VALIDATION_ERROR");
  });

  it("deletes and restores under approval", async () => {
    const approve = async ({ approval }) => (await run("approveRequest", { id: approval.id }, "lead")).approval.status;
    const asked = await run("deleteRecord", book, "junior");
    expect(await louver.ids("books where is_gone")).toEqual([]);
    expect(await approve(asked)).toBe("approved");
    const { id } = await run("describeRestore", book);
    const again = await run("createRecord", { model: "books", data: {}, restores: id }, "junior");
    expect(await louver.ids("books where is_gone")).toEqual([1]);
    expect(await approve(again)).toBe("approved");
    expect(await louver.ids("books where is_gone")).toEqual([]);
  });
});

it.each([
  ["gone", /no column "gone"/],
  ["title", /must be a boolean/],
  ["day", /can be NULL/],
])("refuses soft_delete: %s", (name, message) => {
  const tables = [table("notes", ["id", "title", column("day", { type: { kind: "date" }, nullable: false })])];
  expect(() => policyOf(`{ version: 1, models: { notes: { soft_delete: ${name} } } }`, tables)).toThrow(message);
});
