import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openTestLouver, TEST_SECRET, type TestLouver } from "../../test/support/louver.ts";
import { STAFF_POLICY, STAFF_ROWS, staffDdl } from "../../test/support/staff.ts";
import { createPolicyEngine, createRedactor, queryRecords } from "../index.ts";
import type { EngineOptions, PolicyEngine } from "./policy-engine.ts";

const VIEWS = `    views:
      card: { include_fields: [id, name, email], include_relations: [team, reviews] }
      deep: { relation_depth: 3 }
`;
const text = `${STAFF_POLICY.replace("    label: [salary]\n", `    label: [salary]\n${VIEWS}`)}
  frugal:
    extends: clerk
    budget: { max_rows: 3, max_include_depth: 1, max_selected_fields: 2, max_complexity_score: 12 }
    models:
      people: { views: { list: card } }
  coach:
    extends: clerk
    models:
      people:
        row_policies:
          - { name: sales, condition: "team.name = 'Sales' AND age < team.budget" }
          - { name: own, condition: email = principal.email OR age IS NULL, bypass: true }
  half_scoped:
    models:
      people: { fields: { "*": allow } }
      teams: { fields: { "*": allow }, scoping: { budget: principal.metadata.budget } }
`;

let louver: TestLouver;
let options: EngineOptions;
let engine: PolicyEngine;
beforeAll(async () => {
  louver = await openTestLouver("sqlite", { ddl: staffDdl("sqlite") + STAFF_ROWS, policy: text });
  options = { catalogue: await louver.services.database.readCatalogue(), policy: { file: "policy.yaml", text } };
  engine = createPolicyEngine(options);
});
afterAll(() => louver.close());

const as = (role, tenant_id: string | null = "1") => louver.as(role, { tenant_id });
const violationsOf = (role, query) => engine.validateQuery(as(role).principal, { model: "people", ...query });
const placesOf = (role, query) => violationsOf(role, query).map(({ path, code }) => `${path} ${code}`.trim());

describe("validateQuery", () => {
  it("gives every violation, each with its place", () => {
    const query = {
      limit: 3,
      select: ["id", "salary", "nothing"],
      include: [{ relation: "team" }, { relation: "reviews", select: ["id"], include: [{ relation: "person" }] }],
      filters: [
        {
          or: [
            { field: "age", op: "eq", value: "old" },
            { field: "ssn", op: "is_null" },
          ],
        },
      ],
      search: "a b c d e f g h i j k",
      order: [{ field: "name" }, { field: "email" }],
    };
    expect(placesOf("careful", query)).toEqual([
      "QUERY_BUDGET_EXCEEDED",
      "select[1] FIELD_NOT_ALLOWED",
      "select[2] FIELD_NOT_ALLOWED",
      "include[0] RELATION_NOT_ALLOWED",
      "include[1] RELATION_NOT_ALLOWED",
      "include[1].select[0] FIELD_NOT_ALLOWED",
      "filters[0].or[0] VALIDATION_ERROR",
      "filters[0].or[1] FIELD_NOT_ALLOWED",
      "search BAD_REQUEST",
      "order[1] FIELD_NOT_ALLOWED",
    ]);
  });

  it("gives every fault of form, and stops at a role or a model that is out of reach", () => {
    expect(placesOf("clerk", { limit: 0, select: "id" })).toEqual(["select BAD_REQUEST", "limit BAD_REQUEST"]);
    expect(placesOf("clerk", { model: "nothing" })).toEqual(["model MODEL_NOT_ALLOWED"]);
    expect(engine.validateQuery(as("clerk").principal, { model: "people" }, { role: "admin" })).toMatchObject([
      { code: "FORBIDDEN" },
    ]);
  });

  it("finds none exactly when queryRecords accepts, and otherwise finds its refusal", async () => {
    const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 6 }, rare);
    const some = (item, maxLength = 2) => fc.array(item, { maxLength });
    const optional = (shape, requiredKeys = []) => fc.record(shape, { requiredKeys, noNullPrototype: true });
    const field = mostly(
      fc.constantFrom("id", "id", "name"),
      fc.constantFrom("score", "email", "ssn", "salary", "pin", "profile", "nothing"),
    );
    const fieldFilter = optional(
      {
        field,
        op: mostly(fc.constantFrom("eq", "gt"), fc.constantFrom("in", "contains", "is_null", "between", "like")),
        value: mostly(fc.constant("1"), fc.constantFrom("x", null, true, [1, 2])),
      },
      ["field", "op", "value"],
    );
    const include = (relations, inner?) =>
      optional({ relation: fc.constantFrom(...relations), select: some(field, 1), ...inner }, ["relation"]);
    const query = optional(
      {
        model: mostly(fc.constant("people"), fc.constantFrom("teams", "nothing")),
        select: some(field),
        include: some(include(["team", "reviews"], { include: some(include(["person", "people"]), 1) })),
        view: mostly(fc.constant(undefined), fc.constantFrom("card", "deep", "load", "nothing")),
        filters: some(mostly(fieldFilter, optional({ or: some(fieldFilter) }, ["or"]))),
        search: mostly(fc.constant("ada"), fc.constantFrom("\0", "a b c d e f g h i j k")),
        order: some(optional({ field }, ["field"])),
        limit: mostly(fc.constant(2), fc.constantFrom(0, 4, 101, 1001)),
        labels: fc.boolean(),
      },
      ["model"],
    );
    const role = fc.constantFrom("admin", "clerk", "careful", "frugal", "coach", "half_scoped");
    const outcomes = new Set();
    const agrees = fc.asyncProperty(role, mostly(fc.constant("1"), fc.constant(null)), query, async (...drawn) => {
      const context = as(drawn[0], drawn[1]);
      const refusal = await queryRecords(context, drawn[2]).then(
        () => undefined,
        ({ code, message, details }) => ({ code, message, details }),
      );
      const violations = engine.validateQuery(context.principal, drawn[2]);
      if (refusal) expect(violations).toContainEqual(expect.objectContaining(refusal));
      else expect(violations).toEqual([]);
      outcomes.add(refusal?.code ?? "accepted");
    });
    await fc.assert(agrees, { seed: 4, numRuns: 400 });
    expect([...outcomes].sort()).toEqual([
      "BAD_REQUEST",
      "FIELD_NOT_ALLOWED",
      "MODEL_NOT_ALLOWED",
      "QUERY_BUDGET_EXCEEDED",
      "RELATION_NOT_ALLOWED",
      "TENANT_SCOPE_REQUIRED",
      "VALIDATION_ERROR",
      "accepted",
    ]);
  });
});

it("allows the fields that a read gives", async () => {
  const { rows } = await queryRecords(as("clerk"), { model: "people" });
  const fields = engine.allowedFields("clerk", "people");
  expect(fields.map(({ name }) => name)).toEqual(Object.keys(rows[0].values));
  expect(fields).toContainEqual({ name: "ssn", action: "mask", why: expect.stringContaining("clerk") });
  expect(() => engine.allowedFields("clerc", "people")).toThrow('Did you mean "clerk"?');
  expect(() => engine.allowedFields("half_scoped", "reviews")).toThrow('no model "reviews"');
});

describe("scopeFilters", () => {
  it("gives the scope in the column's type", () => {
    expect(engine.scopeFilters(as("clerk").principal, "people")).toMatchObject({
      scopes: { tenant_id: 1 },
      where: { and: [{ field: "tenant_id", op: "eq", value: 1 }] },
    });
  });

  it("joins the row policies to it, with the principal's values in place", () => {
    const { rowPolicies, where } = engine.scopeFilters(as("coach").principal, "people");
    const own = {
      or: [
        { field: "email", op: "eq", value: "coach@example.com" },
        { field: "age", op: "is_null", value: true },
      ],
    };
    const sales = {
      and: [
        { relation: "team", where: { and: [{ field: "name", op: "eq", value: "Sales" }] } },
        { left: ["age"], op: "lt", right: ["team", "budget"] },
      ],
    };
    expect(rowPolicies).toEqual([
      { name: "own", bypass: true, where: own },
      { name: "sales", bypass: false, where: sales },
    ]);
    expect(where).toEqual({ and: [{ field: "tenant_id", op: "eq", value: 1 }, { or: [own, sales] }] });
  });

  it("throws where a query would be refused", () => {
    expect(() => engine.scopeFilters(as("clerk", null).principal, "people")).toThrow("needs principal.tenant_id");
    expect(() => engine.scopeFilters(as("clerk").principal, "people", { role: "admin" })).toThrow("don't hold");
  });
});

describe("the redactor", () => {
  const redactor = () => createRedactor({ ...options, secret: TEST_SECRET });

  it.each(["clerk", "careful"])("turns a row in clear into what the %s role reads", async (role) => {
    const read = async (reader, include) => {
      const query = { model: "people", filters: [{ field: "id", op: "eq", value: 2 }], include };
      return (await queryRecords(as(reader), query)).rows[0].values;
    };
    const clear = await read("admin", [{ relation: "team" }]);
    const expected = await read(role, role === "clerk" ? [{ relation: "team" }] : []);
    expect(redactor().redact(role, "people", { ...clear, pin: "8765", unknown: 1 })).toEqual(expected);
  });

  it("holds related rows to their own model's rules and the relation's fields", () => {
    const row = { reviews: [{ id: 1, score: 5, person: { ssn: "900-11-2222", salary: "high" } }] };
    expect(redactor().redact("careful", "people", row)).toEqual({
      reviews: [{ score: 5, person: { ssn: "***-**-2222" } }],
    });
  });

  it("refuses what it can't protect as the console would", () => {
    expect(() => redactor().redact("clerk", "people", { badge: new Date() })).toThrow("people.badge must be a JSON");
    expect(() => redactor().redact("clerk", "people", { team: "Sales" })).toThrow("must be a plain object");
    expect(() => createRedactor(options)).toThrow("needs a secret");
  });
});
