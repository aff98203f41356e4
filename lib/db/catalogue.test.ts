import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { asWritten, ENGINES } from "../../test/support/databases.ts";
import { type OpenedDatabase, openTestDatabase } from "../../test/support/open-test-database.ts";
import { openDatabase } from "./open-database.ts";

const SHARED = `
  create table teams (region text, code integer, primary key (code, region));
  create table people (
    id integer primary key, name varchar(40) not null default 'x', pay numeric(10, 2) constraint fair check (pay > id),
    twice integer generated always as (id * 2) stored, region text, code integer, boss integer references PEOPLE on delete set null,
    foreign key (code, region) references teams (CODE, region) on delete cascade);
  create unique index people_name on people (lower(name));
  create view names as select id, name from people;`;

// MySQL names a table in its own case, computes no column from an auto-increment, and MariaDB indexes no expression.
const MYSQL = `
  create table teams (region varchar(9), code integer, primary key (code, region));
  create table people (
    id int not null primary key, name varchar(40) not null default 'x', pay numeric(10, 2), constraint fair check (pay > id),
    twice integer generated always as (id * 2) stored, region varchar(9), code integer, boss integer,
    foreign key (boss) references people (ID) on delete set null,
    foreign key (code, region) references teams (CODE, region) on delete cascade, unique key people_name (name(9)));
  create view names as select id, name from people;
  create table shapes (
    id bigint unsigned auto_increment primary key, small tinyint, flag tinyint(1), one bit, bits bit(9), born year, doc json,
    mood enum('sad', 'it''s, (\\)') default 'sad', moods set('a', 'b'), face enum('🙂', '🙁'), spot point, bytes varbinary(3),
    at timestamp(3) null default current_timestamp(3) comment 'When', local datetime, noon time(6), note text
  ) comment 'Many types';
  create table dropped (id int); create view broken as select id from dropped; drop table dropped;
  create table louver_audit (id int); create table louverture (id int primary key) engine = MyISAM;`;

const OWN = {
  sqlite: `
    create table shapes (
      id integer primary key desc, flag BOOLEAN, day DATE, at DATETIME, doc JSON, ref UUID, big UNSIGNED BIG INT, ratio DOUBLE, bytes BLOB, loose,
      "the size" text collate nocase /* check (x) */ check ("the size" is null or "the size" in ('s', 'it''s, (big)')),
      narrow text check (narrow in ('a') or id > 1), body text check (json_valid(body)));
    create table pairs (id integer primary key, value any, lost integer references nowhere) strict, without rowid;
    create view loosely as select loose, bytes, count(*) as total from shapes;
    create view broken as select * from dropped;
    create virtual table search using fts5 (words);
    create table louver_audit (id integer primary key autoincrement); create table louverture (id);`,
  postgres: `
    create type mood as enum ('sad', 'glad');
    create domain code as varchar(3) not null default 'abc' check (value <> '');
    create table shapes (
      id bigint generated always as identity, counter serial, moods mood[], code code, at timestamptz(3), noon time, doc json, spot point,
      net cidr, span int4range, letters char(2)[], rounded numeric(4, -2));
    comment on table shapes is 'Many types'; comment on column shapes.at is 'When';
    create table events (id integer primary key) partition by range (id);
    create table early_events partition of events for values from (0) to (10);
    create table sightings (event integer references events);
    create materialized view totals as select count(*) from people;
    create schema louver; create table louver.audit (id integer);
    create schema closed; create table closed.secrets (id integer);`,
};

describe.each(ENGINES)("the catalogue of %s", (engine) => {
  let opened: OpenedDatabase;
  const typesOf = (name) => Object.fromEntries(opened.table(name).columns.map((column) => [column.name, column.type]));
  beforeAll(async () => {
    opened = await openTestDatabase(engine, engine === "mysql" ? asWritten(MYSQL) : SHARED + OWN[engine]);
  });
  afterAll(() => opened.close());

  it("lists the user's tables and views, and nothing else", () => {
    const own = {
      sqlite: ["loosely", "louverture", "pairs", "search"],
      postgres: ["events", "secrets", "sightings", "totals"],
      mysql: ["louverture"],
    };
    expect(opened.tables.map(({ name }) => name).sort()).toEqual(
      ["names", "people", "shapes", "teams", ...own[engine]].sort(),
    );
    expect(opened.table("names")).toMatchObject({ kind: "view", primaryKey: [] });
  });

  it("gives columns, keys in their own order, and the columns of each constraint", () => {
    const { column, table } = opened;
    expect(column("people", "name")).toMatchObject({
      type: { max_length: 40 },
      nullable: false,
      default: expect.stringContaining("'x'"),
    });
    expect(column("people", "pay")).toMatchObject({
      type: { kind: "decimal", precision: 10, scale: 2 },
      nullable: true,
    });
    expect(column("people", "twice")).toMatchObject({ generated: "always", default: null });
    expect(table("teams").primaryKey).toEqual(["code", "region"]);
    expect(table("people").foreignKeys).toMatchObject([
      { columns: ["boss"], target: { name: "people" }, targetColumns: ["id"], onDelete: "set_null" },
      {
        columns: ["code", "region"],
        target: { name: "teams" },
        targetColumns: ["code", "region"],
        onDelete: "cascade",
      },
    ]);
    const constraints = new Map(
      table("people").constraints.map(({ name, kind, columns }) => [
        name.split(".").at(-1),
        [kind, ...columns.toSorted()],
      ]),
    );
    expect([constraints.get("fair"), constraints.get("people_name")]).toEqual([
      ["check", "id", "pay"],
      ["unique", "name"],
    ]);
  });

  it.runIf(engine === "sqlite")(
    "reads types from declarations and checks, and knows a rowid from other integer keys",
    () => {
      const kinds = (name) =>
        Object.values(typesOf(name))
          .map(({ kind }) => kind)
          .join(" ");
      expect(kinds("shapes")).toBe(
        "integer boolean date timestamp json uuid integer float binary other enum text json",
      );
      expect(kinds("loosely")).toBe("other binary other");
      expect(typesOf("shapes")["the size"].values).toEqual(["s", "it's, (big)"]);
      expect(["people", "shapes", "pairs"].map((name) => opened.column(name, "id").generated)).toEqual([
        "by_default",
        null,
        null,
      ]);
      expect(opened.table("pairs").foreignKeys).toEqual([]);
      expect(Object.keys(typesOf("search"))).toEqual(["words"]);
    },
  );

  it.runIf(engine === "mysql")("reads widths, signs, labels, JSON, comments and storage engines", () => {
    const { column, table } = opened;
    expect(typesOf("shapes")).toMatchObject({
      id: { kind: "integer", min: "0", max: "18446744073709551615" },
      small: { min: "-128", max: "127" },
      flag: { kind: "boolean" },
      one: { kind: "boolean" },
      bits: { kind: "integer", min: "0", max: "511" },
      born: { min: "1901", max: "2155" },
      doc: { kind: "json" },
      mood: { kind: "enum", values: ["sad", "it's, (\\)"] },
      moods: { kind: "array", item: { kind: "enum", values: ["a", "b"] }, is_set: true },
      face: { kind: "other" },
      spot: { kind: "other" },
      bytes: { kind: "binary" },
      at: { kind: "timestamp", zone: "required", fraction_digits: 3 },
      local: { kind: "timestamp", zone: "none", fraction_digits: 0 },
      noon: { kind: "time", fraction_digits: 6 },
    });
    expect(column("shapes", "id")).toMatchObject({ generated: "by_default", default: null });
    expect(["mood", "note", "at"].map((name) => column("shapes", name).default?.toLowerCase())).toEqual([
      "'sad'",
      undefined,
      "current_timestamp(3)",
    ]);
    expect([table("shapes").comment, column("shapes", "at").comment]).toEqual(["Many types", "When"]);
    expect(["louverture", "shapes", "names"].map((name) => table(name).engineWithoutTransactions)).toEqual([
      "MyISAM",
      undefined,
      undefined,
    ]);
  });

  it.runIf(engine === "postgres")("sees through domains, arrays and partitions", () => {
    const { column, table } = opened;
    expect(typesOf("shapes")).toMatchObject({
      moods: { kind: "array", item: { kind: "enum", values: ["sad", "glad"] } },
      at: { kind: "timestamp", zone: "required", fraction_digits: 3 },
      noon: { kind: "time", zone: "none", fraction_digits: 6 },
      spot: { kind: "other" },
      letters: { kind: "array", item: { kind: "text", max_length: 2 } },
      rounded: { precision: 4, scale: -2 },
    });
    expect(column("shapes", "code")).toMatchObject({
      type: { max_length: 3 },
      nullable: false,
      default: "'abc'::character varying",
    });
    expect(table("shapes").columns.flatMap(({ name, comparable }) => (comparable ? [] : name))).toEqual([
      "doc",
      "spot",
    ]);
    expect([column("shapes", "id").generated, column("shapes", "counter").generated]).toEqual(["always", "by_default"]);
    expect([table("shapes").comment, column("shapes", "at").comment]).toEqual(["Many types", "When"]);
    expect(table("sightings").foreignKeys).toMatchObject([{ target: { schema: "public", name: "events" } }]);
    expect(table("totals").kind).toBe("materialized_view");
  });

  // MySQL's privileges are tested in mysql/connection.test.ts.
  it.runIf(engine === "postgres")(
    "tells what the account may do, and leaves out schemas that it can't enter",
    async () => {
      const { plain } = opened;
      const account = `${new URL(plain.url).pathname.slice(1)}_user`;
      await plain.run(
        `create role ${account} login password 'hush'; grant select (code), update (region) on teams to ${account}`,
      );
      const database = await openDatabase(
        Object.assign(new URL(plain.url), { username: account, password: "hush" }).href,
      );
      onTestFinished(() => database.close());
      const { tables } = await database.readCatalogue();

      expect(tables.map(({ schema }) => schema)).not.toContain("closed");
      expect(tables.find(({ name }) => name === "teams")).toMatchObject({
        privileges: { delete: false },
        columns: [
          { name: "region", privileges: { select: false, insert: false, update: true } },
          { name: "code", privileges: { select: true, insert: false, update: false } },
        ],
      });
    },
  );
});
