import fc from "fast-check";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { type OpenedDatabase, openTestDatabase } from "../../test/support/open-test-database.ts";

const SHARED = `
  create table words (id integer primary key, word text);
  insert into words values (1, 'Émile'), (2, '50% off'), (3, '50 x off'), (4, 'a_b\\c'), (5, 'axb'), (6, 'é*[?]');
  create table "a.b" (id integer primary key, "c.d" text not null, "E, f" text, unique ("c.d", "E, f"));
  insert into "a.b" values (1, 'x', 'y');`;
const OWN = {
  sqlite: `
    create table cells (id integer primary key, ratio real, bytes blob, label string, doc json); insert into cells (id) values (1);
    create table moments (id integer primary key, at datetime, loose); create index moments_at on moments (at);
    insert into moments values (1, '2024-03-10 02:30:00', 7), (2, '2024-03-09T21:30:00.000-05:00', '7'), (3, 1710037800, '007'),
      (4, 1710037800000, 10), (5, julianday('2024-03-10 02:30:00'), null), (6, '2024-03-10 02:30:00.000001', null),
      (7, '2024-03-10', null), (8, 'soon', null);`,
  postgres: `
    create domain short as varchar(3);
    create table cells (id integer primary key, ratio float8, bytes bytea, tags text[], code char(3), bits bit(3), short short, shorts short[]);
    insert into cells (id) values (1);`,
  mysql: `
    create table cells (
      id integer primary key, ratio double, single float, cents double(6, 2), bytes blob, hash binary(3), code char(3),
      latin varchar(9) character set latin1, word text, spot point);
    insert into cells (id) values (1);`,
};

describe.each(ENGINES)("the dialect of %s", (engine) => {
  let opened: OpenedDatabase;
  beforeAll(async () => {
    opened = await openTestDatabase(engine, SHARED + OWN[engine]);
  });
  afterAll(() => opened.close());

  async function roundTrip(name, value) {
    const { database } = opened;
    const column = opened.column("cells", name);
    const { dialect } = database;
    await database.execute(sql`update cells set ${sql.id(name)} = ${dialect.encode(column, value)}`);
    const cell = dialect.selected?.(column, sql.id(name)) ?? sql.id(name);
    return dialect.decode(column, (await database.execute(sql`select ${cell} as cell from cells`)).rows[0].cell);
  }

  async function ids(table, name, method, ...rest) {
    const condition = opened.database.dialect[method](opened.column(table, name), sql.id(name), ...rest);
    const { rows } = await opened.database.execute(sql`select id from ${sql.id(table)} where ${condition} order by id`);
    return rows.map(({ id }) => Number(id));
  }

  const survives = (name, values) =>
    fc.assert(
      fc.asyncProperty(values, async (value) => void expect(await roundTrip(name, value)).toEqual(value)),
      { seed: 1, numRuns: 50 },
    );

  it("gives back any float and any bytes as they were written", async () => {
    await survives(
      "ratio",
      fc.oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
        fc.constant(engine === "mysql" ? -Number.MAX_VALUE : "-Infinity"),
      ),
    );
    await survives(
      "bytes",
      fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("base64")),
    );
  });

  it.runIf(engine === "postgres")("gives back any array of text, in one dimension or two", async () => {
    const item = fc.option(fc.string({ unit: fc.constantFrom('"', "\\", "{", "}", ",", " ", "\n", "NULL", "é") }));
    await survives("tags", fc.oneof(fc.array(item), fc.array(fc.tuple(item, item))));
  });

  it.runIf(engine === "mysql")("gives back any text, and any 32-bit float", async () => {
    await survives(
      "word",
      fc.string({ unit: fc.constantFrom("'", '"', "\\", "?", "`", "\0", "\x1a", "\r", "%", "🙂") }),
    );
    const floats = fc.float({ noNaN: true, noDefaultInfinity: true });
    const isKept = async (number) => Math.fround(await roundTrip("single", number)) === number;
    await fc.assert(fc.asyncProperty(floats, isKept), { seed: 1, numRuns: 50 });
  });

  it("refuses a value that the engine would cut or change", async () => {
    const altered = {
      postgres: { code: "abcd", bits: "1010", short: "abcd", shorts: ["abcd"] },
      sqlite: { label: "00501", ratio: "NaN" },
      mysql: { ratio: "NaN", cents: 1.005, hash: "AAE=", code: "abcd", latin: "Ω", spot: "POINT(1" },
    };
    for (const [name, value] of Object.entries(altered[engine])) {
      await expect(roundTrip(name, value), name).rejects.toMatchObject({ kind: "bad_value" });
    }
  });

  it.each([
    ["contains", "éMI", [1]],
    ["starts_with", "É", [1, 6]],
    ["contains", "0%", [2]],
    ["starts_with", "A_", [4]],
    ["ends_with", "\\c", [4]],
    ["ends_with", "É*[?]", [6]],
    ["contains", "é?", []],
  ])("matches text that %s %j, in any case and with no wildcards", async (position, text, expected) => {
    expect(await ids("words", "word", "matchText", position, text)).toEqual(expected);
  });

  it.runIf(engine === "sqlite")("compares dates by meaning, to the microsecond, in every stored form", async () => {
    const compared = (comparison, value) => ids("moments", "at", "compare", comparison, value);
    expect(await compared("=", "2024-03-10T02:30:00")).toEqual([1, 2, 3, 4, 5]);
    expect(await compared(">", "2024-03-10T11:30:00+09:00")).toEqual([6]);
    expect(await compared("<", "2024-03-10T02:30:00Z")).toEqual([7]);
    const many = Array.from({ length: 1000 }, (_, index) => `${1025 + index}-03-10T00:00:00`);
    expect(await ids("moments", "at", "isIn", many)).toEqual([7]);
  });

  it.runIf(engine === "sqlite")(
    "compares an untyped column with numbers as numbers and with text as text",
    async () => {
      expect(await ids("moments", "loose", "compare", "=", "7")).toEqual([1, 2]);
      expect(await ids("moments", "loose", "compare", "=", "007")).toEqual([3]);
      expect(await ids("moments", "loose", "compare", ">", "8")).toEqual([4]);
    },
  );

  it("names the columns of a fault, whatever characters they hold", async () => {
    const faultOf = (values) =>
      opened.database.execute(sql`insert into "a.b" values (${sql.join(values)})`).catch((fault) => fault);
    const [unique, notNull] = [await faultOf([2, "x", "y"]), await faultOf([2, null, "y"])];
    // MySQL names the index alone, and no table.
    const index = opened.table("a.b").constraints.find(({ name }) => name === unique.site.constraint);
    const table = engine === "mysql" ? {} : { table: "a.b" };
    expect(unique).toMatchObject({ kind: "unique", site: table });
    expect(engine === "mysql" ? index.columns : unique.site.columns).toEqual(["c.d", "E, f"]);
    expect(notNull).toMatchObject({ kind: "not_null", site: { ...table, columns: ["c.d"] } });
  });

  it("estimates rows only once the engine has counted them", async () => {
    const estimate = () => opened.database.dialect.estimateRows(opened.database, opened.table("words"));
    // InnoDB counts all the time.
    if (engine !== "mysql") expect(await estimate()).toBeUndefined();
    await opened.plain.run(engine === "mysql" ? "analyze table words" : "analyze words");
    expect(await estimate()).toBe(6);
  });
});
