import { sql } from "kysely";
import { expect, it, onTestFinished } from "vitest";
import { openInMemory } from "../../db/sqlite/open-in-memory.ts";
import { createTestToolset } from "./create-test-toolset.ts";

const schema =
  "create table notes (id integer primary key, hits integer not null default 0, tags json) -- No semicolon";
const policy = `version: 1
roles:
  writer:
    models:
      notes: { fields: { "*": allow }, write_policy: { update: allow } }`;

async function open(seed) {
  const toolset = await createTestToolset({ schema, policy, seed });
  onTestFinished(toolset.close);
  return toolset;
}

it("gives each toolset a database of its own, with no file, that takes concurrent calls", async () => {
  const [first, second] = await Promise.all([
    open("insert into notes (id) values (1)"),
    open({ notes: [{ tags: ["a"] }, {}] }),
  ]);
  const writer = first.as({ user_id: "w", roles: ["writer"] });
  const hit = () => writer.call("update", { model: "notes", id: 1, data: { hits: { $increment: 1 } } });
  await Promise.all(Array.from({ length: 10 }, hit));
  expect(await first.sql("select hits from notes")).toEqual([{ hits: 10 }]);
  expect((await first.audit({ action: "update" })).map((record) => record.after_snapshot.hits)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
  ]);
  expect(await second.sql("select hits, tags from notes")).toEqual([
    { hits: 0, tags: '["a"]' },
    { hits: 0, tags: null },
  ]);
  expect(await first.sql("select distinct file from pragma_database_list")).toEqual([{ file: "" }]);
});

it.each([
  ["insert into nots values (1)", /refused the schema or the seed: no such table: nots/],
  [{ notes: [{}, { hits: null }] }, /refused row 2 of notes in the seed: NOT NULL/],
])("says what is wrong with the seed %j", async (seed, message) => {
  await expect(open(seed)).rejects.toThrow(message);
});

it("does not go on with an empty database once a statement has run out of time", async () => {
  const database = await openInMemory(schema);
  onTestFinished(database.close);
  const endless = sql`with recursive n (i) as (select 1 union all select i from n) select count(*) from n`;
  await expect(database.execute(endless, { timeoutMs: 20 })).rejects.toMatchObject({ kind: "timeout" });
  await expect(database.execute(sql`select 1`)).rejects.toThrow(/was lost/);
});
