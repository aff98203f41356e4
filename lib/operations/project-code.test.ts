import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import { column, table } from "../../test/support/paper-catalogue.ts";
import { refusalOf } from "../../test/support/staff.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import { hidden } from "../views/field-modes.ts";
import { createRecord, getRecord, queryRecords, updateRecord } from "./index.ts";

const models = {
  jobs: {
    schema: z
      .object({
        title: z.string().min(3),
        low: z.int(),
        high: z.int(),
        level: z.string().default("junior"),
        seed: hidden(z.string().nullable()),
      })
      .refine((job) => job.low <= job.high, { path: ["high"], message: "Must not be below the low end." }),
    computed: {
      spread: { reads: ["low", "high"], schema: z.int(), compute: ({ low, high }) => high - low },
      code: { reads: ["seed"], schema: z.string(), compute: (row) => `${Object.keys(row)}:${row.seed.length}` },
    },
    validators: [
      async (job, { before }) =>
        before?.level === "senior" && job.level === "junior" ? { level: "Nobody is demoted here." } : undefined,
    ],
  },
};
const POLICY = `
version: 1
models: { jobs: { label: [title, spread] } }
roles:
  admin: { models: { jobs: { fields: { "*": allow }, write_policy: { create: allow, update: allow } } } }
  clerk: { extends: admin, models: { jobs: { fields: { high: deny } } } }
  planner: { extends: clerk, models: { jobs: { fields: { spread: allow } } } }`;

describe.each(ENGINES)("a project's code, on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    const ddl = `create table jobs (id ${engine === "postgres" ? "serial" : "integer"} primary key, title text, low integer, high integer, level text, seed text);
      insert into jobs (title, low, high, level, seed) values ('x', 10, 25, 'senior', 'abc');`;
    louver = await openTestLouver(engine, { ddl, policy: POLICY, models });
  });
  afterAll(() => louver.close());
  const job = { model: "jobs", key: "1" };
  const update = (data, role = "admin") => updateRecord(louver.as(role), { ...job, data });

  it("computes a field from what it declares, hidden fields too", async () => {
    const [row] = (await queryRecords(louver.as("admin"), { model: "jobs", select: ["spread", "code"], labels: true }))
      .rows;
    expect(row).toMatchObject({ label: "x 15", values: { spread: 15, code: "seed:3" } });
  });

  it("denies it to a role that can't read its inputs, unless the policy names it", async () => {
    expect((await getRecord(louver.as("clerk"), job)).values).not.toHaveProperty("spread");
    expect((await getRecord(louver.as("planner"), job)).values).toEqual({
      id: 1,
      title: "x",
      low: 10,
      level: "senior",
      spread: 15,
      code: "seed:3",
    });
  });

  it("never writes, filters or sorts it", async () => {
    const query = (request) => queryRecords(louver.as("admin"), { model: "jobs", ...request });
    for (const attempt of [
      () => update({ spread: 1 }),
      () => query({ order: [{ field: "spread" }] }),
      () => query({ filters: [{ field: "code", op: "is_null" }] }),
    ]) {
      expect((await refusalOf(attempt())).code).toBe("FIELD_NOT_ALLOWED");
    }
  });

  it("holds writes to the model and the validators, and rolls back what they refuse", async () => {
    expect(Object.keys((await refusalOf(update({ title: "ab" }))).details.fields)).toEqual(["title"]);
    expect((await refusalOf(update({ low: 30 }))).details.fields).toEqual({ high: "Must not be below the low end." });
    expect((await refusalOf(update({ level: "junior" }))).details.fields).toEqual({ level: "Nobody is demoted here." });
    expect((await getRecord(louver.as("admin"), job)).values).toMatchObject({ low: 10, level: "senior" });
  });

  it("does not name a denied field whose rule was broken", async () => {
    expect(JSON.stringify(await refusalOf(update({ low: 30 }, "clerk")))).not.toMatch(/high|below/);
  });

  it("saves an old row that breaks a rule in another field", async () => {
    expect((await update({ high: 26 })).values.spread).toBe(16);
  });

  it("fills in the model's default on create, and gives NULL for a computed field that throws", async () => {
    const { values } = await createRecord(louver.as("admin"), {
      model: "jobs",
      data: { title: "Cook", low: 1, high: 2 },
    });
    expect(values).toMatchObject({ level: "junior", spread: 1, code: null });
  });
});

it.each([
  [{ home: {} }, "{}", 'louver.config.ts: There is no model "home". Did you mean "homes"?'],
  [{ homes: { columns: { adress: z.object({}) } } }, "{}", 'Did you mean "address"?'],
  [{ homes: { columns: { id: z.object({}) } } }, "{}", "not a JSON column"],
  [{ homes: { computed: { a: { reads: ["idd"], schema: z.int(), compute: () => 1 } } } }, "{}", 'Did you mean "id"?'],
  [
    { homes: { columns: { address: z.object({ street: z.string() }) } } },
    "{ address.stret: mask }",
    'Did you mean "address.street"?',
  ],
  [{}, "{ id.part: mask }", 'no column "id.part"'],
])("refuses a name that does not fit (%#)", (code, fields, message) => {
  const tables = [table("homes", ["id", column("address", { type: { kind: "json" } })])];
  const text = `{ version: 1, roles: { a: { models: { homes: { fields: ${fields} } } } } }`;
  const load = () =>
    loadPolicy(
      { file: "policy.yaml", text },
      { defaultSchema: "public", tables },
      { file: "louver.config.ts", models: code },
    );
  expect(load).toThrow(message);
});
