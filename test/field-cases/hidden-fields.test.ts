import { describe, expect, it } from "vitest";
import {
  countRecords,
  describeModel,
  getRecord,
  queryAudit,
  queryRecords,
  updateRecord,
} from "../../lib/operations/index.ts";
import { stringifyJson } from "../../lib/views/json-text.ts";
import { ENGINES } from "../support/databases.ts";
import { openTestLouver } from "../support/louver.ts";
import { refusalOf, useStaff } from "../support/staff.ts";

describe.each(ENGINES)("a role that can't read salary, on %s", (engine) => {
  const staff = useStaff(engine);
  const clerk = () => staff.as("clerk");

  it("finds nothing by text that only salary holds", async () => {
    const request = { model: "people", search: "ninety" };
    expect((await queryRecords(staff.as("admin"), request)).rows).toHaveLength(1);
    expect((await queryRecords(clerk(), request)).rows).toEqual([]);
    expect((await countRecords(clerk(), request)).count).toBe(0);
  });

  it.each([
    ["select", (field) => queryRecords(clerk(), { model: "people", select: [field] })],
    ["filter", (field) => queryRecords(clerk(), { model: "people", filters: [{ field, op: "is_null" }] })],
    [
      "count",
      (field) => countRecords(clerk(), { model: "people", filters: [{ or: [{ field, op: "gt", value: 1 }] }] }),
    ],
    ["sort", (field) => queryRecords(clerk(), { model: "people", order: [{ field }] })],
    [
      "include",
      (field) => queryRecords(clerk(), { model: "teams", include: [{ relation: "people", select: [field] }] }),
    ],
    ["write", (field) => updateRecord(clerk(), { model: "people", key: "1", data: { [field]: "1" } })],
    ["expect", (field) => updateRecord(clerk(), { model: "people", key: "1", data: {}, expected: { [field]: "1" } })],
  ])("is refused a %s as for a field that does not exist", async (_use, attempt) => {
    const denied = await refusalOf(attempt("salary"));
    expect(denied.code).toBe("FIELD_NOT_ALLOWED");
    expect(JSON.stringify(denied).replaceAll("salary", "celery")).toBe(
      JSON.stringify(await refusalOf(attempt("celery"))),
    );
  });

  it("gets a readable field as a referenced row's label", async () => {
    const labelFor = async (role) =>
      (await getRecord(staff.as(role), { model: "reviews", key: "1", labels: true })).references.person.label;
    expect(await labelFor("admin")).toBe("ninety thousand");
    expect(await labelFor("clerk")).toBe("Ada One");
  });

  it("sees neither value of someone else's change, in a conflict or in the log", async () => {
    await updateRecord(staff.as("admin", "1"), { model: "people", key: "2", data: { salary: "a million", age: 41 } });
    const conflict = await refusalOf(
      updateRecord(clerk(), { model: "people", key: "2", data: { age: 42 }, expected: { age: 40 } }),
    );
    const log = await queryAudit(staff.as("reviewer"), { user_id: "admin@example.com", action: "update" });
    expect(conflict.details.current).toEqual({ age: 41 });
    expect(log.rows[0].after_snapshot).toMatchObject({ age: 41 });
    expect(stringifyJson([conflict, log])).not.toMatch(/salary|million|eighty/);
  });

  it("gets none of the database's text when it trips a check", async () => {
    expect(await refusalOf(updateRecord(clerk(), { model: "people", key: "1", data: { age: 3 } }))).toEqual({
      code: "VALIDATION_ERROR",
      message: "age: This value breaks one of the database's rules.",
      details: { fields: { age: "This value breaks one of the database's rules." } },
    });
  });

  it("is denied a column that its policy does not name, and a view's order by a hidden one", async () => {
    const louver = await openTestLouver(engine, {
      ddl: `create table pay (id integer primary key, name text, salary integer);
        insert into pay values (1, 'a', 30), (2, 'b', 10), (3, 'c', 20);
        create view ranked as select name, salary from pay order by salary;`,
      policy: `{ version: 1, roles: { named: { models: { "*": { fields: { id: allow, name: allow } } } }, starred: { models: { pay: { fields: { "*": allow } } } } } }`,
    });
    const fieldsOf = async (role) =>
      (await describeModel(louver.as(role), { model: "pay" })).fields.map((field) => field.name);
    try {
      expect(await fieldsOf("named")).toEqual(["id", "name"]);
      expect(await fieldsOf("starred")).toEqual(["id", "name", "salary"]);
      const { rows } = await queryRecords(louver.as("named"), { model: "ranked" });
      expect(rows.map((row) => row.values.name)).toEqual(["a", "b", "c"]);
    } finally {
      await louver.close();
    }
  });
});
