// The shared tests prove little on MySQL unless their SQL means the same there.
import { describe, expect, it, onTestFinished } from "vitest";
import { createTestDatabase, ENGINES } from "./support/databases.ts";

const DDL = `
  create table teams (code text primary key, "a, (b" text not null default 'it''s; text'); -- it's a comment
  create table people (id integer primary key, team text references teams (code) on delete cascade, big bigint, seen timestamp);
  insert into teams (code) values ('a'), ('A'), ('a '), ('\\');
  with recursive n (i) as (select 0 union all select i + 1 from n where i < 1999)
    insert into people select i, 'a', 9007199254740993, '2024-01-31 10:00:00.5' from n`;

describe.each(ENGINES)("a test database on %s", (engine) => {
  async function create() {
    const database = await createTestDatabase(engine, DDL);
    onTestFinished(database.drop);
    return database;
  }

  it("gives plain values", async () => {
    const { run } = await create();
    expect(await run("select id, team || '!' as team, big, seen, null as nil from people where id = 0")).toEqual([
      { id: 0, team: "a!", big: "9007199254740993", seen: "2024-01-31 10:00:00.5", nil: null },
    ]);
    expect(await run("select count(*) as n, sum(id) as total from people")).toEqual([{ n: 2000, total: 1999000 }]);
    expect(await run("select * from people where id < 0")).toEqual([]);
  });

  it("compares text by code point, and keeps defaults and foreign keys", async () => {
    const { run } = await create();
    const teams = ["A", "\\", "a", "a "].map((code) => ({ code, "a, (b": "it's; text" }));
    expect(await run("select * from teams order by code")).toEqual(teams);
    await run("delete from teams where code = 'a'");
    expect(await run("select id from people")).toEqual([]);
  });
});
