import { sql } from "kysely";
import { describe, expect, it, onTestFinished } from "vitest";
import { createTestDatabase, ENGINES } from "../../../test/support/databases.ts";
import { SetupError } from "../../wire/errors.ts";
import { openDatabase } from "../open-database.ts";
import { migrate, NEWEST_FORMAT } from "./migrate.ts";

const creating = (version, name) => ({
  version,
  name,
  statements: ({ dialect }) => [sql`create table ${sql.table(dialect.stateTable(name))} (id integer primary key)`],
});

async function fresh(engine) {
  const plain = await createTestDatabase(engine, "create table notes (id integer primary key)");
  onTestFinished(() => plain.drop());
  return plain;
}

async function open(url) {
  const database = await openDatabase(url);
  onTestFinished(() => database.close());
  return database;
}

describe.each(ENGINES)("migrate on %s", (engine) => {
  const ledger = engine === "postgres" ? "louver.migrations" : "louver_migrations";

  it("applies each migration once when several processes start together, out of the catalogue's sight", async () => {
    const plain = await fresh(engine);
    const databases = await Promise.all([open(plain.url), open(plain.url), open(plain.url)]);
    await Promise.all(databases.map((database) => migrate(database, [creating(2, "b"), creating(1, "a")])));
    await migrate(databases[0], [creating(1, "a")]);

    expect(await plain.run(`select version, name from ${ledger} order by version`)).toEqual([
      { version: 1, name: "a" },
      { version: 2, name: "b" },
    ]);
    expect((await databases[0].readCatalogue()).tables.map(({ name }) => name)).toEqual(["notes"]);
  });

  it("keeps nothing of a run that fails where the engine can undo it, and refuses a newer format", async () => {
    const plain = await fresh(engine);
    const database = await open(plain.url);
    await expect(migrate(database, [creating(1, "a"), creating(2, "a")])).rejects.toThrow(SetupError);
    if (engine === "mysql") expect(await plain.run(`select version from ${ledger}`)).toEqual([{ version: 1 }]);
    else await expect(plain.run(`select * from ${ledger}`)).rejects.toThrow(/no such table|does not exist/);

    await migrate(database, [creating(1, "a"), creating(NEWEST_FORMAT + 1, "later")]);
    await expect(migrate(database, [creating(1, "a")])).rejects.toThrow(/Upgrade Louver/);
  });
});

it("switches SQLite to a write-ahead log when it migrates, and not when it only opens", async () => {
  const plain = await fresh("sqlite");
  const mode = async () =>
    (await plain.run("select journal_mode from pragma_journal_mode, (select count(*) from notes)"))[0].journal_mode;
  const database = await open(plain.url);
  await database.readCatalogue();
  expect(await mode()).toBe("delete");
  await migrate(database, [creating(1, "a")]);
  expect(await mode()).toBe("wal");
});

it("tells a PostgreSQL account that may not create the schema what to ask for, and needs no more than that", async () => {
  const plain = await fresh("postgres");
  const account = `${new URL(plain.url).pathname.slice(1)}_user`;
  await plain.run(`create role ${account} login password 'hush-hush'`);
  const database = await open(Object.assign(new URL(plain.url), { username: account, password: "hush-hush" }).href);

  await expect(migrate(database, [creating(1, "a")])).rejects.toThrow(/CREATE SCHEMA louver AUTHORIZATION/);
  await plain.run(`create schema louver authorization ${account}`);
  await migrate(database, [creating(1, "a")]);
  expect(await plain.run("select count(*) as count from louver.a")).toEqual([{ count: 0 }]);
});
