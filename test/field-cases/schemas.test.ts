import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../support/databases.ts";
import { type Admin, openAsAdmin } from "../support/open-as-admin.ts";
import { SCHEMAS } from "./schemas-ddl.ts";

describe.each(ENGINES)("schemas on %s", (engine) => {
  let admin: Admin;
  beforeAll(async () => {
    admin = await openAsAdmin(engine, SCHEMAS[engine]);
  });
  afterAll(() => admin.close());

  const notes = async (table) => (await admin.run(`select note from ${table} order by note`)).map(({ note }) => note);
  const fieldOf = async (model, name) => (await admin.describe(model)).fields.find((field) => field.name === name);

  async function rowByRow(model, query = {}) {
    const rows = [];
    let cursor: string | null | undefined;
    while (cursor !== null) {
      const page = await admin.page(model, { ...query, limit: 1, cursor });
      rows.push(...page.rows);
      cursor = page.next_cursor;
    }
    return rows;
  }

  async function blamedFields(write) {
    const error = await write.catch((thrown) => thrown);
    expect(error.code).toBe("VALIDATION_ERROR");
    expect(JSON.stringify([error.message, error.details])).not.toMatch(/constraint|violat|example\.com|in_order/i);
    return Object.keys(error.details.fields);
  }

  it.each(["pairs", "readings"])("changes exactly one row of %s, whose keys nearly match", async (model) => {
    const [first] = await admin.list(model);
    await admin.update(model, first.key, { note: "edited" });
    expect(await notes(model)).toEqual(["edited", "second"]);
  });

  // MySQL has neither inherited tables nor a trigger that can skip a row.
  it.skipIf(engine === "mysql")("rolls back a write that reaches any other number of rows", async () => {
    await expect(admin.update("miscounted", "1", { note: "edited" })).rejects.toMatchObject({
      code: "VALIDATION_ERROR",
    });
    expect(await notes("miscounted")).not.toContain("edited");
    expect(await notes("pairs")).not.toContain("touched");
  });

  it.each([
    ["keyless", /primary key/, 3],
    ["pair_notes", /view/, 2],
    ...(engine === "postgres" ? [["pair_totals", /view/, 1]] : []),
  ])("browses %s read-only, and says why", async (model, reason, count) => {
    expect(await admin.describe(model)).toMatchObject({
      has_key: false,
      read_only_reason: expect.stringMatching(reason),
    });
    expect((await rowByRow(model)).map(({ key }) => key)).toEqual(Array(count).fill(null));
    await expect(admin.create(model, {})).rejects.toMatchObject({ code: "WRITE_DISABLED" });
  });

  it.each([
    ...["a/b", "50%", "..", "new", "", "~é ?#", "007"].map((slug) => ["slugs", { slug }]),
    ["hashes", { hash: "AP8vLg==" }],
  ])("opens, saves and deletes the row of %s with the key %j", async (model, data) => {
    const { key } = await admin.create(model, data);
    expect(new URL(`http://localhost/records/${key}`).pathname).toBe(`/records/${encodeURIComponent(key)}`);
    expect(await admin.list(model)).toMatchObject([{ key }]);
    expect((await admin.get(model, key)).values).toMatchObject(data);
    await admin.update(model, key, { note: "edited" });
    expect(await notes(model)).toEqual(["edited"]);
    await admin.remove(model, key);
    expect(await notes(model)).toEqual([]);
  });

  it("neither asks for nor takes what the database generates", async () => {
    const view = await admin.view("lines", "create");
    expect([Object.keys(view.properties), view.required]).toEqual([["price"], ["price"]]);
    const { key, values } = await admin.create("lines", { price: 2 });
    expect(values).toEqual({ id: 1, price: 2, doubled: 4 });
    expect((await admin.update("lines", key, { price: 3 })).values.doubled).toBe(6);
    for (const data of [{ doubled: 1 }, { id: 9 }]) {
      await expect(admin.update("lines", key, data)).rejects.toMatchObject({ code: "FIELD_NOT_ALLOWED" });
    }
  });

  it("offers, checks, filters and pages by an enum", async () => {
    expect((await fieldOf("shirts", "size")).type).toEqual({ kind: "enum", values: ["small", "large"] });
    expect(await blamedFields(admin.update("shirts", "1", { size: "huge" }))).toEqual(["size"]);
    expect(await admin.list("shirts", { filters: [{ field: "size", op: "in", value: ["large"] }] })).toMatchObject([
      { key: "2" },
    ]);
    const paged = await rowByRow("shirts", { order: [{ field: "size" }] });
    expect(paged.map(({ key }) => key).join("")).toBe({ postgres: "1324", sqlite: "4213", mysql: "4132" }[engine]);
  });

  it.runIf(engine === "postgres")("edits arrays and domains by their type, and unknown types as text", async () => {
    const kinds = (await admin.describe("oddities")).fields.map(({ type }) => type.kind);
    expect(kinds).toEqual(["enum", "array", "integer", "other", "other", "text"]);
    expect(await admin.list("oddities")).toMatchObject([{ values: { place: "(Oslo,2)", words: "'a' 'b'" } }]);
    const { values } = await admin.update("oddities", "small", { sizes: { $append: ["small"] }, place: "(Bern,3)" });
    expect(values).toMatchObject({ sizes: ["large", "small"], place: "(Bern,3)" });
    expect(await blamedFields(admin.update("oddities", "small", { stock: 0, note: "x" }))).toEqual(["stock"]);
    expect(await blamedFields(admin.update("oddities", "small", { place: "Bern", note: "x" }))).toEqual(["place"]);
  });

  // On MySQL a schema is a database, and Louver reads only that of its URL.
  it.runIf(engine === "postgres")("keeps tables of one name in two schemas apart", async () => {
    expect((await fieldOf("orders", "user_id")).reference.model).toBe("a.users");
    expect((await admin.get("orders", "1", { labels: true })).references).toEqual({
      user: { key: "1", label: "In a" },
    });
    expect(await admin.list("b.users")).toHaveLength(2);
    expect(await blamedFields(admin.update("orders", "1", { user_id: 2 }))).toEqual(["user_id"]);
  });

  it.each(["a.b", "x[0]", "__proto__", 'No. of "items"?'])(
    "saves, filters and sorts a column named %s",
    async (field) => {
      await admin.update("odd.names", "1", { [field]: "a" });
      await admin.update("odd.names", "2", { [field]: field });
      const rows = await rowByRow("odd.names", { filters: [{ field, op: "neq", value: "a" }], order: [{ field }] });
      expect(rows.map(({ key, values }) => [key, new Map(Object.entries(values)).get(field)])).toEqual([["2", field]]);
    },
  );

  it.each([
    ["unique", { email: "two@example.com" }, ["email"]],
    ["check", { age: -1 }, ["age"]],
    ["two-column check", { low: 2, high: 1 }, ["low", "high"]],
    ["not-null", { name: null }, ["name"]],
    ["foreign-key", { team_id: 9 }, ["team_id"]],
  ])("puts a %s violation beside its field, in Louver's words", async (_kind, data, fields) => {
    expect(await blamedFields(admin.update("members", "1", { note: "x", ...data }))).toEqual(fields);
    expect(await blamedFields(admin.create("members", { id: 3, name: "Three", ...data }))).toEqual(fields);
    expect(await notes("members")).toEqual([null, null]);
  });

  it("refuses a duplicate in a partitioned table, or in one that would replace the other row", async () => {
    const [first] = await admin.list("handles");
    expect(await blamedFields(admin.create("handles", { id: 3, handle: "two" }))).toEqual(["handle"]);
    if (engine === "sqlite")
      expect(await blamedFields(admin.update("handles", first.key, { handle: "two" }))).toEqual(["handle"]);
    expect(await admin.run("select id from handles order by id")).toEqual([{ id: 1 }, { id: 2 }]);
  });

  it("says which rows block a delete", async () => {
    await expect(admin.remove("teams", "1")).rejects.toMatchObject({
      code: "CONFLICT",
      details: { blocked_by: [{ model: "members" }] },
    });
  });
});
