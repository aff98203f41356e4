import { describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { refusalOf, useStaff } from "../../test/support/staff.ts";
import { countRecords, getRecord, listModels, queryRecords } from "./index.ts";

describe.each(ENGINES)("reading on %s", (engine) => {
  const staff = useStaff(engine);
  const people = (request, role = "clerk") => queryRecords(staff.as(role), { model: "people", ...request });
  const keysOf = async (request, role?: string) => (await people(request, role)).rows.map((row) => row.key);

  it("applies each field action, and leaves out what no load view holds", async () => {
    const { rows } = await people({ limit: 2 });
    expect(rows[0].values).toEqual({
      id: 1,
      tenant_id: 1,
      team_id: 1,
      name: "Ada One",
      email: "a***@***.com",
      ssn: "***-**-2222",
      badge: expect.stringMatching(/^[0-9a-f]{64}$/),
      notes: "[REDACTED]",
      age: 30,
      created_by: null,
      touched_by: null,
      profile: { a: 1 },
    });
    expect(rows[1].values).toMatchObject({ ssn: null, notes: "[REDACTED]", badge: rows[0].values.badge });
  });

  it("keeps lists, counts and single records within the scope", async () => {
    expect(await keysOf({})).toEqual(["1", "2", "4"]);
    expect(await countRecords(staff.as("clerk"), { model: "people" })).toEqual({ count: 3, accuracy: "exact" });
    const get = (key: string) => refusalOf(getRecord(staff.as("clerk"), { model: "people", key }));
    expect((await get("3")).code).toBe("NOT_FOUND");
    for (const key of ["999", "abc", "1~2", "_00", "99999999999999999999999", "~junk", ""])
      expect(await get(key)).toEqual(await get("3"));
  });

  it("can't be taken out of the scope by an or group", async () => {
    const filters = [
      {
        or: [
          { field: "tenant_id", op: "eq", value: 2 },
          { field: "id", op: "eq", value: 1 },
        ],
      },
    ];
    expect(await keysOf({ filters })).toEqual(["1"]);
  });

  it.each([null, "", "not-a-number"])("refuses a scoped role whose tenant is %j", async (tenant) => {
    const refusal = await refusalOf(queryRecords(staff.as("clerk", tenant), { model: "people" }));
    expect(refusal.code).toBe("TENANT_SCOPE_REQUIRED");
  });

  it("refuses a role that the caller does not hold", async () => {
    const context = { ...staff.as("clerk"), role: "admin" };
    expect((await refusalOf(queryRecords(context, { model: "people" }))).code).toBe("FORBIDDEN");
    expect((await refusalOf(listModels(context))).code).toBe("FORBIDDEN");
  });

  it.each([
    ["age", "eq", 30, ["1"]],
    ["age", "neq", "30", ["2"]],
    ["age", "lt", 40, ["1"]],
    ["age", "lte", 40, ["1", "2"]],
    ["age", "gt", 30, ["2"]],
    ["age", "gte", 30, ["1", "2"]],
    ["age", "in", [30, 50], ["1"]],
    ["age", "in", [], []],
    ["age", "not_in", [30], ["2"]],
    ["age", "between", [35, 45], ["2"]],
    ["age", "is_null", true, ["4"]],
    ["age", "is_null", false, ["1", "2"]],
    ["age", "eq", null, ["4"]],
    ["name", "contains", "O T", ["2"]],
    ["name", "contains", "%", []],
    ["name", "starts_with", "ada", ["1"]],
    ["name", "ends_with", "four", ["4"]],
    ["email", "eq", "bo@example.org", ["2"]],
  ])("filters by %s %s %j", async (field, op, value, keys) => {
    expect(await keysOf({ filters: [{ field, op, value }] })).toEqual(keys);
  });

  it.each([
    [{ filters: [{ field: "age", op: "like", value: 1 }] }, "BAD_REQUEST"],
    [{ filters: [{ field: "age", op: "eq", value: 1, extra: 1 }] }, "BAD_REQUEST"],
    [{ filters: [{ field: "age", op: "between", value: [1] }] }, "BAD_REQUEST"],
    [{ filters: [{ field: "age", op: "eq", value: "thirty" }] }, "VALIDATION_ERROR"],
    [{ filters: [{ field: "email", op: "contains", value: "ada" }] }, "FIELD_NOT_ALLOWED"],
    [{ filters: [{ field: "ssn", op: "eq", value: "900-11-2222" }] }, "FIELD_NOT_ALLOWED"],
    [{ filters: [{ field: "notes", op: "is_null" }] }, "FIELD_NOT_ALLOWED"],
    [{ filters: [{ field: "pin", op: "eq", value: "4321" }] }, "FIELD_NOT_ALLOWED"],
    [{ order: [{ field: "email" }] }, "FIELD_NOT_ALLOWED"],
    [{ include: [{ relation: "nothing" }] }, "RELATION_NOT_ALLOWED"],
    [{ cursor: "junk" }, "BAD_REQUEST"],
    [{ limit: 0 }, "BAD_REQUEST"],
    [{ limit: 1001 }, "QUERY_BUDGET_EXCEEDED"],
    [{ offset: 5 }, "BAD_REQUEST"],
    [{ model: "louver_audit" }, "MODEL_NOT_ALLOWED"],
  ])("refuses %j", async (request, code) => {
    expect((await refusalOf(people(request))).code).toBe(code);
  });

  it("finds every word in some readable field, a key, or a whole lookup value", async () => {
    expect(await keysOf({ search: "one ADA" })).toEqual(["1"]);
    expect(await keysOf({ search: "#2" })).toEqual(["2"]);
    expect(await keysOf({ search: "ada@example.com" })).toEqual(["1"]);
    expect(await keysOf({ search: "example" })).toEqual([]);
  });

  it("includes related rows under their own model's policy", async () => {
    const { rows } = await people({
      select: ["id"],
      include: [{ relation: "team" }, { relation: "reviews", select: ["id"] }],
    });
    expect(rows.map((row) => row.values)).toEqual([
      { id: 1, team: { id: 1, name: "Sales" }, reviews: [{ id: 1 }, { id: 2 }] },
      { id: 2, team: { id: 2, name: "Support" }, reviews: [] },
      { id: 4, team: null, reviews: [] },
    ]);
  });

  it("holds includes to the relation's fields and depth", async () => {
    const { rows } = await people({ select: [], include: [{ relation: "reviews" }] }, "careful");
    expect(rows[0].values).toEqual({ reviews: [{ score: 5 }, { score: 3 }] });
    const codeOf = async (include) => (await refusalOf(people({ include: [include] }, "careful"))).code;
    expect(await codeOf({ relation: "team" })).toBe("RELATION_NOT_ALLOWED");
    expect(await codeOf({ relation: "reviews", select: ["id"] })).toBe("FIELD_NOT_ALLOWED");
    expect(await codeOf({ relation: "reviews", include: [{ relation: "person" }] })).toBe("RELATION_NOT_ALLOWED");
  });

  it("names referenced rows", async () => {
    const { rows } = await people({ labels: true });
    expect(rows.map((row) => row.references)).toEqual([
      { team: { key: "1", label: "Sales" } },
      { team: { key: "2", label: "Support" } },
      {},
    ]);
  });

  it("says what was asked and what the budget allows", async () => {
    expect(await refusalOf(people({ limit: 3 }, "careful"))).toMatchObject({
      code: "QUERY_BUDGET_EXCEEDED",
      details: { limit: "max_rows", requested: 3, allowed: 2 },
    });
  });
});
