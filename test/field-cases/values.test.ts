import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { getAuditRecord, queryAudit } from "../../lib/operations/index.ts";
import { parseJson, stringifyJson } from "../../lib/views/json-text.ts";
import { ENGINES } from "../support/databases.ts";
import { type Admin, openAsAdmin } from "../support/open-as-admin.ts";
import { everyType } from "./every-type.ts";

const shared = (engine) => `
  create table cases (
    id bigint primary key, a text, b text, status text default 'new', day date, at timestamp, zoned timestamptz,
    amount ${engine === "mysql" ? "numeric(30, 2)" : "numeric"}, price numeric(6, 2), ratio ${engine === "mysql" ? "float" : "real"}, doc jsonb);
  insert into cases (id, a) values (9007199254740992, 'first'), (9007199254740993, 'second');`;
const STORED_DATES = `
  create table forms (id integer primary key, count integer, at datetime, day date, note text);
  insert into forms (id, count, at, day) values (1, 'n/a', 1710037800000, 993945600), (2, 1, 1710037800, '2001-07-01'),
    (3, 1, '2024-03-10 02:30:00', '2001-07-01 00:00:00'), (4, 1, '2024-03-10T02:30:00.000Z', '2001-07-01T00:00:00.000Z'),
    (5, 1, '2024-03-10 02:30:00.000 +00:00', 2452091.5), (6, 1, 0, '');`;

describe.each(ENGINES)("values on %s", (engine) => {
  const types = everyType(engine);
  let admin: Admin;
  const stored = async (id, columns) => (await admin.run(`select ${columns} from cases where id = ${id}`))[0];

  beforeAll(async () => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    admin = await openAsAdmin(engine, shared(engine) + types.ddl + (engine === "sqlite" ? STORED_DATES : ""));
  });
  afterAll(async () => {
    vi.unstubAllEnvs();
    await admin.close();
  });

  it("edits one column of a row that holds every type, and leaves the others byte for byte", async () => {
    const before = await admin.run(types.dump);
    const { values } = await admin.get("every_type", "1");
    expect(values).toEqual({
      id: 1,
      note: "first",
      ...Object.fromEntries(types.columns.map(({ name, wire }) => [name, wire])),
    });
    await admin.update("every_type", "1", { note: "edited" }, values);
    expect(await admin.run(types.dump)).toEqual(before);
    expect(await admin.run("select note from every_type where id = 1")).toEqual([{ note: "edited" }]);
  });

  it.each(types.columns)("writes, finds and clears $name, of type $type", async ({ name, wire, other }) => {
    const { values } = await admin.update("every_type", "2", { [name]: { $set: other } }, { [name]: wire });
    expect(values[name]).toEqual(other);
    const { sortable, type } = (await admin.describe("every_type")).fields.find((field) => field.name === name);
    if (sortable && !["json", "array", "binary"].includes(type.kind)) {
      const found = await admin.list("every_type", { filters: [{ field: name, op: "eq", value: other }] });
      expect(found.map(({ key }) => key)).toEqual(["2"]);
    }
    expect((await admin.update("every_type", "2", { [name]: null })).values[name]).toBeNull();
  });

  it("shows zone-less dates as stored in the list, the record and the audit log, whatever the server's zone", async () => {
    const dates = { day: "2001-07-01", at: "2024-03-10T02:30:00" };
    await admin.create("cases", { id: 1, ...dates });
    const [created] = (await queryAudit(admin.context(), { model: "cases", action: "create" })).rows;

    expect(await stored(1, "day, at")).toEqual({ day: "2001-07-01", at: "2024-03-10 02:30:00" });
    expect((await admin.get("cases", "1")).values).toMatchObject(dates);
    expect(await admin.list("cases", { filters: [{ field: "at", op: "eq", value: dates.at }] })).toMatchObject([
      { values: dates },
    ]);
    expect(stringifyJson(await getAuditRecord(admin.context(), { id: created.id }))).toContain(
      stringifyJson(dates).slice(1, -1),
    );
  });

  it("keeps six digits of a second, and raises a conflict only when one of them changed", async () => {
    const utc = engine === "mysql" ? "" : "+00:00";
    await admin.run(`insert into cases (id, zoned) values (2, '2024-03-10 02:30:00.123456${utc}')`);
    const { zoned } = (await admin.get("cases", "2")).values;
    expect(zoned).toBe("2024-03-10T02:30:00.123456+00:00");
    await admin.update("cases", "2", { zoned: "2024-03-10T02:30:00.123457Z" }, { zoned });
    expect((await stored(2, "zoned")).zoned).toContain(`2024-03-10 02:30:00.123457${utc.slice(0, 3)}`);
    await expect(admin.update("cases", "2", { zoned: null }, { zoned })).rejects.toMatchObject({ code: "CONFLICT" });
  });

  it("tells apart keys that a float can't", async () => {
    const rows = await admin.list("cases", { filters: [{ field: "id", op: "gt", value: 1000 }] });
    expect(rows.map(({ key, values }) => [key, values.id])).toEqual([
      ["9007199254740992", "9007199254740992"],
      ["9007199254740993", "9007199254740993"],
    ]);
    await admin.update("cases", rows[1].key, { a: "edited" });
    expect(await admin.run("select a from cases where id > 1000 order by id")).toEqual([
      { a: "first" },
      { a: "edited" },
    ]);
  });

  it("stores a number digit for digit, or refuses it where the engine would round", async () => {
    const refused = (field) => ({ code: "VALIDATION_ERROR", details: { fields: { [field]: expect.any(String) } } });
    await admin.create("cases", { id: 3 });
    await expect(admin.update("cases", "3", { price: "1.005" })).rejects.toMatchObject(refused("price"));
    const long = admin.update("cases", "3", { amount: "12345678901234567890.10" });
    if (engine === "sqlite") {
      await expect(long).rejects.toMatchObject(refused("amount"));
      expect((await admin.update("cases", "3", { amount: "1234567890123.45" })).values.amount).toBe("1234567890123.45");
    } else {
      await long;
      expect(await stored(3, "amount")).toEqual({ amount: "12345678901234567890.10" });
      await expect(admin.update("cases", "3", { ratio: 51.5073509 })).rejects.toMatchObject(refused("ratio"));
    }
  });

  it("keeps NULL and the empty string apart, and sets either on purpose", async () => {
    expect((await admin.create("cases", { id: 4, a: null, b: "" })).values).toMatchObject({ a: null, b: "" });
    await expect(admin.update("cases", "4", { a: "x" }, { a: "" })).rejects.toMatchObject({ code: "CONFLICT" });
    await admin.update("cases", "4", { a: "", b: null }, { a: null, b: "" });
    expect(await stored(4, "a, b")).toEqual({ a: "", b: null });
  });

  it("keeps CRLF when a letter is added", async () => {
    const { a } = (await admin.create("cases", { id: 5, a: "one\r\ntwo\n" })).values;
    await admin.update("cases", "5", { a: `${a}x` }, { a });
    expect(await stored(5, "a")).toEqual({ a: "one\r\ntwo\nx" });
  });

  it("keeps a long number in JSON when its neighbour changes", async () => {
    await admin.run(`insert into cases (id, doc) values (6, '{"x": 1, "id": 9007199254740993}')`);
    const { values } = await admin.update("cases", "6", { doc: { x: 2 } }, { doc: { x: 1 } });
    const changed = parseJson('{"x": 2, "id": 9007199254740993}');
    expect(values.doc).toEqual(changed);
    expect(parseJson((await stored(6, "doc")).doc)).toEqual(changed);
  });

  it("gives a column its default on create, and never writes it when a patch leaves it out", async () => {
    expect((await admin.create("cases", { id: 7 })).values.status).toBe("new");
    await admin.run("update cases set status = null where id = 7");
    await admin.update("cases", "7", { a: "edited" });
    expect(await stored(7, "status")).toEqual({ status: null });
  });

  it.runIf(engine === "sqlite")(
    "saves a row with text in an integer column, and writes each date in its stored form",
    async () => {
      expect((await admin.update("forms", "1", { note: "seen" })).values).toMatchObject({ count: "n/a", note: "seen" });
      expect((await admin.list("forms", { limit: 5 })).map(({ values }) => values.day)).toEqual(
        Array(5).fill("2001-07-01"),
      );
      const dates = { at: "2024-03-11T02:30:00", day: "2001-07-02" };
      for (const key of "123456") await admin.update("forms", key, dates);
      await admin.create("forms", dates);

      expect((await admin.run("select at, day from forms order by id")).map(Object.values)).toEqual([
        [1710124200000, 994032000],
        [1710124200, "2001-07-02"],
        ["2024-03-11 02:30:00", "2001-07-02 00:00:00"],
        ["2024-03-11T02:30:00.000Z", "2001-07-02T00:00:00.000Z"],
        ["2024-03-11 02:30:00.000 +00:00", 2452092.5],
        // A blank cell and a new row follow the column's first row.
        [1710124200000, 994032000],
        [1710124200000, 994032000],
      ]);
    },
  );
});
