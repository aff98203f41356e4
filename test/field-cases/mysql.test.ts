import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { aggregateRecords, createRecord, queryRecords, updateRecord } from "../../lib/operations/index.ts";
import { parseJson } from "../../lib/views/json-text.ts";
import { asWritten, ENGINES } from "../support/databases.ts";
import { importText } from "../support/import-text.ts";
import { openTestLouver } from "../support/louver.ts";
import { type Admin, openAsAdmin } from "../support/open-as-admin.ts";

const LOOSE = "collate utf8mb4_general_ci";
const DDL = `
  create table words (word varchar(20) primary key, twin varchar(20), body text, latin varchar(9) character set latin1) ${LOOSE};
  insert into words values ('a', 'x', concat(repeat('é', 700), 'c'), '?'), ('B', 'X', concat(repeat('é', 700), 'a'), 'é'),
    ('c', 'x ', concat(repeat('é', 700), 'b'), null), ('D', 'w', 'z', null);
  create table huge (id bigint unsigned auto_increment primary key, note text) auto_increment = 18446744073709551000;
  create table sorted (
    id int primary key, size enum('small', 'large', 'huge'), tags set('z', 'a'), ratio float, bits bit(9), born year,
    span time, day date not null, flag tinyint(1));
  insert into sorted values
    (1, 'huge', 'z,a', 1.0000002, 256, 2001, '100:00:00', '2001-01-01', 2), (2, 'small', 'z', 0.1, 3, 1901, '09:00:00', '0000-00-00', 1),
    (3, 'large', 'a', 1.0000001, 49, 1999, '20:00:00', '2001-00-00', 1), (4, 'small', '', 0.1, 2, 0, '-01:00:00', '0000-00-00', 0);
  create table by_size (size enum('small', 'large') primary key, note text);
  create table tokens (id char(36) primary key default (uuid()), note text);
  create table guids like tokens; alter table guids comment 'A uuid in MariaDB' /*M!, modify id uuid default uuid() */;
  create table blobs (id binary(16) primary key default (unhex(replace(uuid(), '-', ''))), note text);
  create table stamps (kind varchar(9) default 'it''s', at timestamp(6) default current_timestamp(6), note text, primary key (kind, at));
  create table shifted (id int primary key, note text); insert into shifted values (1, 'first');
  create trigger shift before insert on shifted for each row set new.id = new.id + 100;
  create table guarded (id int primary key, doc json, note text); insert into guarded values (1, null, null);
  create trigger guard before update on guarded for each row
    if new.note = 'no' then signal sqlstate '45000' set message_text = 'secret'; end if;
  create table numbered (id int auto_increment primary key, note text);
  create table documents (id int primary key, place int, doc json);
  insert into documents values (1, 2, json_array(repeat('x', 3000000))), (2, 1, null);
  create table old (id int primary key, note text) engine = MyISAM; insert into old values (1, 'kept');`;

describe.runIf(ENGINES.includes("mysql"))("what only MySQL has", () => {
  let admin: Admin;
  beforeAll(async () => {
    admin = await openAsAdmin("mysql", asWritten(DDL));
  });
  afterAll(() => admin.close());

  async function keysByPage(model, order = []) {
    const keys = [];
    let cursor: string | null | undefined;
    while (cursor !== null) {
      const page = await admin.page(model, { order, limit: 1, cursor });
      keys.push(...page.rows.map(({ key }) => key));
      cursor = page.next_cursor;
    }
    return keys.join(" ");
  }
  const found = async (model, field, op, value?) =>
    (await admin.list(model, { filters: [{ field, op, value }] })).map(({ key }) => key).join(" ");

  it.each([
    ["words", "word", "a B c D"],
    ["words", "twin", "D a B c"],
    ["words", "body", "B c a D"],
    ["documents", "place", "2 1"],
    ["sorted", "size", "2 4 3 1"],
    ["sorted", "ratio", "2 4 3 1"],
    ["sorted", "bits", "4 2 3 1"],
    ["sorted", "born", "4 2 3 1"],
    ["sorted", "span", "4 2 3 1"],
    ["sorted", "day", "2 4 3 1"],
    ["sorted", "flag", "4 2 3 1"],
  ])("pages %s by %s in the server's own order", async (model, field, keys) => {
    expect(await keysByPage(model, [{ field }])).toBe(keys);
    const backwards = await keysByPage(model, [{ field, direction: "desc" }]);
    expect(backwards.split(" ").sort()).toEqual(keys.split(" ").sort());
  });

  it("filters under the column's collation, and matches no letter that its character set lacks", async () => {
    expect(await found("words", "twin", "eq", "X")).toBe("a B c");
    expect(await found("words", "latin", "in", ["Ω", "é"])).toBe("B");
    expect(await found("words", "latin", "contains", "🙂")).toBe("");
    expect(await found("sorted", "day", "is_null", true)).toBe("");
  });

  it("takes a change of letter case for a change, and a key in another case for a duplicate", async () => {
    await expect(admin.update("words", "B", { twin: "y" }, { twin: "x" })).rejects.toMatchObject({ code: "CONFLICT" });
    expect((await admin.update("words", "D", { twin: "W" }, { twin: "w" })).values.twin).toBe("W");
    await expect(admin.create("words", { word: "A" })).rejects.toMatchObject({
      details: { fields: { word: "Another record already has this value." } },
    });
  });

  it.each([
    ["sorted", "1x"],
    ["sorted", "_t"],
    ["sorted", "_x01"],
    ["words", "_i0"],
    ["by_size", "medium"],
  ])("finds no row of %s by the key %s, which the server would convert", async (model, key) => {
    await expect(admin.get(model, key)).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  it.each([
    ["huge", {}],
    ["tokens", {}],
    ["guids", {}],
    ["blobs", {}],
    ["stamps", {}],
    ["by_size", { size: "large" }],
  ])("creates, pages, saves and deletes rows of %s, and knows their keys", async (model, data) => {
    const first = await admin.create(model, { ...data, note: "first" });
    const second = await admin.create(model, model === "by_size" ? { size: "small" } : {});
    expect((await keysByPage(model)).split(" ").sort()).toEqual([first.key, second.key].sort());
    await admin.update(model, second.key, { note: "second" });
    await admin.remove(model, first.key);
    expect(await admin.run(`select note from ${model}`)).toEqual([{ note: "second" }]);
  });

  it("lets no dry run use up a table's numbers", async () => {
    const request = { model: "numbered", mode: "dry_run" };
    const { outcome } = await importText(admin.context(), request, "id,note\n2147483647,last\n");
    expect(outcome.counts).toMatchObject({ created: 1, refused: 0 });
    expect((await admin.create("numbered", {})).key).toBe("2");
  });

  it("never answers with another row when a trigger sets the key", async () => {
    const outcome = await admin.create("shifted", { id: 1, note: "new" }).catch((error) => error);
    const stored = await admin.run("select id from shifted order by id");
    // MariaDB tells the key. MySQL does not, and the row is refused.
    expect([outcome.key ?? outcome.code, stored.length]).toBeOneOf([
      ["101", 2],
      ["VALIDATION_ERROR", 1],
    ]);
  });

  it("keeps a trigger's own words back, and never rounds a number in JSON", async () => {
    await expect(admin.update("guarded", "1", { note: "no" })).rejects.toMatchObject({
      code: "VALIDATION_ERROR",
      message: "A rule in the database refused this change.",
    });
    const doc = parseJson("[12345678901234567890.1]");
    const outcome = await admin.update("guarded", "1", { doc }).catch((error) => error);
    expect(outcome.values?.doc ?? Object.keys(outcome.details.fields)).toBeOneOf([doc, ["doc"]]);
  });

  it("browses a table without transactions read-only, and says why", async () => {
    expect((await admin.describe("old")).read_only_reason).toMatch(/MyISAM, has no transactions/);
    expect((await admin.get("old", "1")).values.note).toBe("kept");
    for (const write of [
      admin.update("old", "1", { note: "x" }),
      admin.create("old", { id: 2 }),
      admin.remove("old", "1"),
    ].map((each) => each.catch((error) => error.code))) {
      expect(await write).toBe("WRITE_DISABLED");
    }
  });

  it("groups labels in their own order, zero dates in no month, and sums floats by their digits", async () => {
    const table = async (group, name, field) => {
      const request = { model: "sorted", group_by: [group], aggregations: [{ function: name, field, alias: "it" }] };
      return (await aggregateRecords(admin.context(), request)).rows.flatMap(Object.values);
    };
    expect(await table("size", "max", "bits")).toEqual(["small", 3, "large", 49, "huge", 256]);
    expect((await table("size", "sum", "ratio")).slice(0, 2)).toEqual(["small", 0.2]);
    expect(await table("date_trunc('month', day)", "count", "id")).toEqual(["2001-01-01", 1, null, 3]);
  });
});

it.runIf(ENGINES.includes("mysql"))(
  "keeps a tenant from those whose names its collation takes for its own",
  async () => {
    const writable = { fields: { "*": "allow" }, write_policy: { create: "allow", update: "allow" } };
    const models = { "*": { ...writable, scoping: { tenant: "principal.tenant_id" } } };
    const louver = await openTestLouver("mysql", {
      ddl: asWritten(`
      create table notes (id int primary key, tenant varchar(9), parent int, foreign key (parent) references notes (id)) ${LOOSE};
      insert into notes (id, tenant) values (1, 'acme'), (2, 'ACME'), (3, 'acmé'), (4, 'acme ');`),
      policy: JSON.stringify({ version: 1, roles: { clerk: { models } } }),
    });
    try {
      const clerk = louver.as("clerk", { tenant_id: "acme" });
      const model = "notes";
      expect((await queryRecords(clerk, { model })).rows.map(({ key }) => key)).toEqual(["1"]);
      await expect(updateRecord(clerk, { model, key: "2", data: { parent: 1 } })).rejects.toMatchObject({
        code: "NOT_FOUND",
      });
      await expect(createRecord(clerk, { model, data: { id: 5, parent: 2 } })).rejects.toMatchObject({
        code: "VALIDATION_ERROR",
      });
    } finally {
      await louver.close();
    }
  },
);
