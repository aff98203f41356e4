import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { asWritten, ENGINES } from "../../../test/support/databases.ts";
import { type OpenedDatabase, openTestDatabase } from "../../../test/support/open-test-database.ts";
import { freePort } from "../../../test/support/servers.ts";
import { openDatabase } from "../open-database.ts";

const DDL = `
  create table notes (id int primary key, tally int default 0, doc json);
  create table lines_of (a int, b int, note int, doc json, primary key (a, b), foreign key (note) references notes (id) on delete cascade);
  insert into notes (id) values (1), (2);`;

describe.runIf(ENGINES.includes("mysql"))("a connection to MySQL", () => {
  let opened: OpenedDatabase;
  const urlWith = (parts) => Object.assign(new URL(opened.plain.url), parts).href;
  const refusal = (parts) =>
    openDatabase(urlWith(parts)).then(
      () => expect.unreachable("It connected."),
      (error) => error.message,
    );
  beforeAll(async () => {
    opened = await openTestDatabase("mysql", asWritten(DDL));
  });
  afterAll(() => opened.close());

  let accounts = 0;
  /** The tables as a new account sees them. `grants` are given the names of the account and of the database. */
  async function tablesFor(grants: (account: string, database: string) => string) {
    const database = new URL(opened.plain.url).pathname.slice(1);
    const username = `${database}_${++accounts}`;
    await opened.plain.run(`create user ${username} identified by 'hush'; ${grants(username, database)}`);
    onTestFinished(() =>
      opened.plain.run(`drop user ${username}; drop role if exists ${username}_role`).then(() => {}),
    );
    const own = await openDatabase(urlWith({ username, password: "hush" }));
    const { tables } = await own.readCatalogue().finally(() => own.close());
    return Object.fromEntries(tables.map((table) => [table.name, table]));
  }

  it("tells an unreachable server, a wrong password and a missing database apart", async () => {
    const port = await freePort();
    expect(await refusal({ port })).toContain(`Can't reach MySQL at 127.0.0.1:${port}`);
    expect(await refusal({ password: "hush" })).toMatch(/^(?!.*hush).*refused the password of the user/);
    expect(await refusal({ pathname: "/absent" })).toMatch(/has no database "absent"/);
  });

  it("never goes without TLS, or with an unknown certificate, when the URL says so", async () => {
    const [{ Value: cipher }] = (await opened.database.execute(sql`show status like 'Ssl_cipher'`)).rows;
    expect(await refusal({ search: "?ssl-mode=verify_ca" })).toMatch(cipher ? /Can't set up TLS/ : /offers no TLS/);
  });

  it("writes nothing more in a transaction that a deadlock has rolled back", async () => {
    const { database, plain } = opened;
    // The server gives up the transaction that has written less.
    await plain.run(
      "begin; insert into notes (id) values (10), (11), (12), (13); update notes set tally = 1 where id = 1",
    );
    const swallowing = database.transaction(async (session) => {
      await session.execute(sql`update notes set tally = 2 where id = 2`);
      await Promise.allSettled([
        session.execute(sql`update notes set tally = 2 where id = 1`),
        plain.run("update notes set tally = 1 where id = 2"),
      ]);
      await session.execute(sql`insert into notes (id) values (3)`).catch(() => {});
    });
    await expect(swallowing).rejects.toMatchObject({ kind: "deadlock" });
    await plain.run("rollback");
    expect(await plain.run("select id, tally from notes order by id")).toEqual([
      { id: 1, tally: 0 },
      { id: 2, tally: 0 },
    ]);
  });

  it("outlives a connection that the server ends, in a statement or between two", async () => {
    const { database, plain } = opened;
    for (const last of [sql`select 1`, sql`select sleep(600)`]) {
      const cut = database.transaction(async (session) => {
        await session.execute(sql`insert into notes (id) values (60)`);
        const { rows } = await session.execute(sql`select connection_id() as id`);
        await Promise.all([session.execute(last), plain.run(`kill ${rows[0].id}`)]);
      });
      await expect(cut).rejects.toMatchObject({ kind: "unavailable" });
    }
    expect((await database.execute(sql`select id from notes where id = 60`)).rows).toEqual([]);
  });

  it("reads two cursors of one snapshot by turns, and gives its connection up unread", async () => {
    const { database, plain } = opened;
    const digits = sql`(${sql.join(
      Array.from({ length: 50 }, (_, n) => sql`select ${n} as n`),
      sql` union all `,
    )})`;
    const many = sql`select a.n * 50 + b.n as n, tally, repeat('x', 1000) as filler from notes, ${digits} a, ${digits} b where id = 1 order by 1`;
    const snapshot = await database.openSnapshot();
    await plain.run("update notes set tally = 9");
    const cursors = [await snapshot.openCursor(many), await snapshot.openCursor(many)];
    const seen = [[], []];
    for (let turn = 0; turn < 8; turn += 1) seen[turn % 2].push(...(await cursors[turn % 2].fetch(700)));
    const expected = Array.from({ length: 2500 }, (_, n) => `${n} 0`);
    expect(seen.map((rows) => rows.map(({ n, tally }) => `${n} ${tally}`))).toEqual([expected, expected]);
    const unread = await snapshot.openCursor(sql`select sleep(600)`);
    await snapshot.close();
    await expect(unread.fetch(1)).rejects.toMatchObject({ kind: "unavailable" });
  });

  it("gives an account that only reads its keys and types, and no right to write", async () => {
    const { lines_of } = await tablesFor((account, database) => `grant select on ${database}.* to ${account}`);
    expect(lines_of).toMatchObject({ primaryKey: ["a", "b"], foreignKeys: [{}], privileges: { delete: false } });
    expect(lines_of.columns.at(-1)).toMatchObject({
      type: { kind: "json" },
      privileges: { select: true, insert: false, update: false },
    });
  });

  it("follows grants on single tables, and sees the cascade into one that it only reads", async () => {
    const { notes, lines_of } = await tablesFor(
      (account) =>
        `grant select, update (tally), delete on notes to ${account}; grant select on lines_of to ${account}`,
    );
    expect([notes.privileges.delete, lines_of.privileges.delete]).toEqual([true, false]);
    expect(notes.columns.map(({ privileges }) => privileges.update)).toEqual([false, true, false]);
    expect([notes.columns.at(-1).type, lines_of.columns.at(-1).type]).toEqual([{ kind: "json" }, { kind: "json" }]);
    expect(lines_of.foreignKeys).toMatchObject([{ onDelete: "cascade" }]);
  });

  it("never takes the part of a key that it may see for the whole", async () => {
    const { lines_of } = await tablesFor(
      (account) => `grant select (a, note), update (note) on lines_of to ${account}`,
    );
    expect(lines_of.primaryKey).toEqual([]);
  });

  it("counts the privileges of the account's default role", async () => {
    const [{ version }] = await opened.plain.run("select version() as version");
    const { notes } = await tablesFor(
      (account, database) => `
        create role ${account}_role; grant select, insert, delete on \`${database.replace("_", "\\_")}\`.* to ${account}_role;
        grant ${account}_role to ${account}; set default role ${account}_role ${/MariaDB/.test(version) ? "for" : "to"} ${account}`,
    );
    expect(notes.privileges.delete).toBe(true);
    expect(notes.columns[0].privileges).toEqual({ select: true, insert: true, update: false });
  });
});
