import { describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { refusalOf, useStaff } from "../../test/support/staff.ts";
import { createRecord, deleteRecord, getRecord, updateRecord } from "./index.ts";

describe.each(ENGINES)("writing on %s", (engine) => {
  const staff = useStaff(engine);
  const create = (data, role = "clerk") => createRecord(staff.as(role), { model: "people", data });
  const update = (key, request, role = "clerk") => updateRecord(staff.as(role), { model: "people", key, ...request });
  const newPerson = async (data = {}) => (await create({ name: "New", age: 20, ...data })).key;
  const stored = async (key) => (await staff.sql(`select * from people where id = ${key}`))[0];

  it("sets scope and auto-set fields on create, and shows a read-only-on-creation value once", async () => {
    const { key, values } = await create({ name: "Ed", age: 21, pin: "9999", tenant_id: "1" });
    expect(values).toMatchObject({
      tenant_id: 1,
      created_by: "clerk@example.com",
      invite_code: "made-by-the-database",
    });
    expect(values).not.toHaveProperty("pin");
    expect((await stored(key)).pin).toBe("9999");
    expect((await getRecord(staff.as("clerk"), { model: "people", key })).values).not.toHaveProperty("invite_code");
  });

  it("names every missing and faulty field at once", async () => {
    expect((await refusalOf(create({ team_id: "x" }))).details.fields).toEqual({
      team_id: "Enter a whole number.",
      name: "This field is required.",
      age: "This field is required.",
    });
    expect((await refusalOf(update("1", { data: { age: null } }))).details.fields).toEqual({
      age: "This field is required.",
    });
  });

  it.each(["id", "tenant_id", "name", "ssn", "notes", "salary", "created_by", "invite_code", "nothing"])(
    "refuses a whole update that holds %s",
    async (field) => {
      const before = await stored(1);
      expect((await refusalOf(update("1", { data: { age: 99, [field]: "2" } }))).code).toBe("FIELD_NOT_ALLOWED");
      expect(await stored(1)).toEqual(before);
    },
  );

  it("keeps writes within the scope", async () => {
    expect((await refusalOf(create({ name: "X", age: 20, tenant_id: 2 }))).code).toBe("FIELD_NOT_ALLOWED");
    expect((await refusalOf(update("3", { data: { age: 51 } }))).code).toBe("NOT_FOUND");
    expect((await refusalOf(deleteRecord(staff.as("clerk"), { model: "people", key: "3" }))).code).toBe("NOT_FOUND");
    const outside = await refusalOf(update("1", { data: { team_id: 3 } }));
    expect(Object.keys(outside.details.fields)).toEqual(["team_id"]);
    expect(await refusalOf(update("1", { data: { team_id: 999 } }))).toEqual(outside);
  });

  it("refuses writes that the role lacks, and asks for a reason where one is required", async () => {
    const key = await newPerson();
    expect((await refusalOf(deleteRecord(staff.as("careful"), { model: "people", key, reason: "x" }))).code).toBe(
      "WRITE_DISABLED",
    );
    expect((await refusalOf(update(key, { data: { age: 22 }, reason: " " }, "careful"))).details).toHaveProperty(
      "reason",
    );
    expect((await update(key, { data: { age: 22 }, reason: "Birthday" }, "careful")).values.age).toBe(22);
  });

  it.each(["a***@***.com", "[REDACTED]"])("never takes %s as a value, from any role", async (email) => {
    for (const role of ["clerk", "admin"]) {
      expect((await refusalOf(update("1", { data: { email } }, role))).details.fields.email).toMatch(/mask/);
    }
  });

  it("writes a masked field that is writable, and replies with its mask", async () => {
    const key = await newPerson();
    expect((await update(key, { data: { email: "zed@example.net" } })).values.email).toBe("z***@***.net");
    expect((await stored(key)).email).toBe("zed@example.net");
  });

  it("merges objects and applies operators at any depth", async () => {
    const key = await newPerson({ profile: { keep: 1, gone: 2, tags: ["a"], inner: { n: 1 } } });
    const profile = { gone: { $unset: true }, tags: { $append: ["b"] }, inner: { n: { $increment: 2 } } };
    expect((await update(key, { data: { profile, age: { $decrement: 1 } } })).values).toMatchObject({ age: 19 });
    const { values } = await getRecord(staff.as("clerk"), { model: "people", key });
    expect(values.profile).toEqual({ keep: 1, tags: ["a", "b"], inner: { n: 3 } });
  });

  it("refuses an operator that would probe a value which the role can't see", async () => {
    const refusal = await refusalOf(update("1", { data: { pin: { $append: ["1"] } } }));
    expect(refusal.details.fields.pin).toMatch(/can't see/);
  });

  it("lets edits of different fields both stand, and stops a stale edit of the same field", async () => {
    const key = await newPerson({ team_id: 1 });
    await update(key, { data: { age: 25 }, expected: { age: "20" } });
    await update(key, { data: { team_id: 2 }, expected: { team_id: 1 } });
    expect(await refusalOf(update(key, { data: { age: 26 }, expected: { age: 20 } }))).toMatchObject({
      code: "CONFLICT",
      details: { current: { age: 25 } },
    });
    expect((await getRecord(staff.as("clerk"), { model: "people", key })).values).toMatchObject({
      age: 25,
      team_id: 2,
    });
  });

  it("loses no update among concurrent editors", async () => {
    const key = await newPerson();
    const edits = await Promise.allSettled(
      [21, 22, 23, 24, 25].map((age) => update(key, { data: { age }, expected: { age: 20 } })),
    );
    expect(edits.filter((edit) => edit.status === "fulfilled")).toHaveLength(1);
    const counter = await newPerson();
    await Promise.all(Array.from({ length: 30 }, () => update(counter, { data: { age: { $increment: 1 } } })));
    expect(Number((await stored(counter)).age)).toBe(50);
  });

  it("deletes a record, and says which records block another", async () => {
    const key = await newPerson();
    await deleteRecord(staff.as("clerk"), { model: "people", key });
    expect(await stored(key)).toBeUndefined();
    expect(await refusalOf(deleteRecord(staff.as("clerk"), { model: "people", key: "1" }))).toMatchObject({
      code: "CONFLICT",
      details: {
        blocked_by: [{ model: "reviews", label: "Reviews", filters: [{ field: "person_id", op: "eq", value: 1 }] }],
      },
    });
  });
});
