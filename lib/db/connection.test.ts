import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { type OpenedDatabase, openTestDatabase } from "../../test/support/open-test-database.ts";
import { migrate } from "./state/migrate.ts";

const RECURSIVE = sql`with recursive n (i) as (select 1 union all select i from n) select count(*) as total from n`;
// MySQL bounds a recursion by itself.
const SLEEPING = sql`select sleep(600) as total`;

describe.each(ENGINES)("a connection to %s", (engine) => {
  const endless = engine === "mysql" ? SLEEPING : RECURSIVE;
  let opened: OpenedDatabase;
  const add = (session, id) => session.execute(sql`insert into notes (id) values (${id})`);
  const has = async (id) => (await opened.plain.run(`select 1 from notes where id = ${id}`)).length === 1;

  beforeAll(async () => {
    opened = await openTestDatabase(engine, "create table notes (id integer primary key, tally integer default 0)");
    await migrate(opened.database, []);
  });
  afterAll(() => opened.close());

  it("counts the rows that a statement writes, whatever word it starts with", async () => {
    const { database } = opened;
    expect((await database.execute(sql`insert into notes (id) values (1), (2)`)).affected).toBe(2);
    expect((await database.execute(sql`update notes set tally = 0 where id <= 2`)).affected).toBe(2);
    expect((await database.execute(sql`select id from notes`)).affected).toBe(0);
    // MariaDB has no delete that starts with `with`, and MySQL no `returning`.
    if (engine === "mysql") return;
    const removed = await database.execute(
      sql`with old as (select 2 as id) delete from notes where id in (select id from old) returning id`,
    );
    expect(removed).toMatchObject({ affected: 1, rows: { length: 1 } });
  });

  it("commits when the work returns, rolls back when it throws, and ends the session either way", async () => {
    const { database } = opened;
    const kept = await database.transaction(async (session) => add(session, 10).then(() => session));
    const failing = database.transaction((session) => add(session, 11).then(() => Promise.reject(new Error("stop"))));
    await expect(failing).rejects.toThrow("stop");
    await expect(add(kept, 12)).rejects.toMatchObject({ code: "SESSION_ENDED" });
    expect([await has(10), await has(11), await has(12)]).toEqual([true, false, false]);
  });

  // MySQL gives one up only in a deadlock, which its own tests bring about.
  it.skipIf(engine === "mysql")(
    "never reports a commit, or writes on, after the engine has given the transaction up",
    async () => {
      const fatal = engine === "sqlite" ? sql`insert or rollback into notes (id) values (20)` : sql`select 1 / 0`;
      const swallowing = opened.database.transaction(async (session) => {
        await add(session, 20);
        await session.execute(fatal).catch(() => {});
        await add(session, 21).catch(() => {});
      });
      await expect(swallowing).rejects.toMatchObject({ name: "DatabaseFault" });
      expect([await has(20), await has(21)]).toEqual([false, false]);
    },
  );

  it("loses no update among transactions that lock the same row", async () => {
    const { database } = opened;
    await add(database, 30);
    const raise = async (session) => {
      const { rows } = await session.execute(sql`select tally from notes where id = 30 ${database.dialect.forUpdate}`);
      await session.execute(sql`update notes set tally = ${Number(rows[0].tally) + 1} where id = 30`);
    };
    await Promise.all(Array.from({ length: 20 }, () => database.transaction(raise)));
    expect(await opened.plain.run("select tally from notes where id = 30")).toEqual([{ tally: 20 }]);
  });

  it("stops an endless statement, and rolls back the transaction that it was in", async () => {
    const { database } = opened;
    await expect(database.execute(endless, { timeoutMs: 100 })).rejects.toMatchObject({ kind: "timeout" });
    const slow = database.transaction((session) =>
      add(session, 40).then(() => session.execute(endless, { timeoutMs: 100 })),
    );
    await expect(slow).rejects.toMatchObject({ kind: "timeout" });
    await add(database, 40);
    expect((await database.execute(sql`select id from notes where id = 40`)).rows).toHaveLength(1);
    if (engine === "postgres") {
      const running =
        "select 1 from pg_stat_activity where datname = current_database() and state = 'active' and query like 'with%'";
      expect(await opened.plain.run(running)).toEqual([]);
    }
    if (engine === "mysql") {
      const running =
        "select 1 from information_schema.processlist where db = database() and info like 'select sleep%'";
      expect(await opened.plain.run(running)).toEqual([]);
    }
  });

  it("waits only so long for another program's lock, and reads meanwhile", async () => {
    const { database, plain } = opened;
    await add(database, 50);
    await plain.run("begin; update notes set tally = 1 where id = 50");
    const blocked = database.transaction((session) => session.execute(sql`update notes set tally = 2 where id = 50`));
    const reading = database.execute(sql`select tally from notes where id = 50`);
    expect(Number((await Promise.race([reading, blocked])).rows[0].tally)).toBe(0);
    await expect(blocked).rejects.toMatchObject({ kind: "locked" });
    await plain.run("rollback");
  });

  // mysql/connection.test.ts has the same for MySQL.
  it.runIf(engine === "postgres")("outlives connections that the server ends, idle or in a transaction", async () => {
    const { database, plain } = opened;
    const endAll =
      "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and application_name = 'louver'";
    const cut = database.transaction(async (session) => {
      await add(session, 60);
      await plain.run(endAll);
    });
    await expect(cut).rejects.toMatchObject({ kind: "unavailable" });
    await add(database, 60);
    expect(await has(60)).toBe(true);
  });
});
