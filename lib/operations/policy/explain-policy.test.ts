import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { EXPLAINED_DDL, EXPLAINED_POLICY, explainedLine } from "../../../test/support/explained-fixture.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import {
  describePolicy,
  describeRoleView,
  describeView,
  listUnnamedColumns,
  queryAudit,
  searchPolicy,
} from "../index.ts";

// None of this reads a row, so one engine is enough.
let louver: TestLouver;
beforeAll(async () => {
  louver = await openTestLouver("sqlite", { ddl: EXPLAINED_DDL, policy: EXPLAINED_POLICY });
});
afterAll(() => louver.close());

const ask = (question: string) => searchPolicy(louver.as("admin"), { question });

async function answerOf(question: string, role: string) {
  return (await ask(question)).answers[0].roles.find((answer) => answer.role === role);
}

async function roleOn(model: string, role: string) {
  return (await describePolicy(louver.as("admin"), { model })).model.roles.find(({ name }) => name === role);
}

describe("the grid", () => {
  test("gives each budget the rule that set it", async () => {
    expect((await roleOn("orders", "auditor")).budget).toMatchObject([
      { limit: "max_rows", value: 200, line: explainedLine("max_rows"), why: expect.stringMatching(/from support/) },
      { limit: "max_include_depth", value: 3, line: null },
      { limit: "max_selected_fields", value: 100, line: null },
      { limit: "statement_timeout_ms", value: 3000, line: explainedLine("statement_timeout_ms") },
      { limit: "max_complexity_score", value: 100, line: null },
      { limit: "rate_limit", value: 60_000, line: null },
    ]);
  });

  test("gives row policies, write rules and default views their lines", async () => {
    const { access } = await roleOn("orders", "support");
    const policy = (name: string) => access.row_policies.find((decision) => decision.name === name);
    expect(policy("own_drafts")).toMatchObject({ bypass: false, description: "Drafts are private" });
    expect(policy("own_drafts").why).toContain("unless the bypass on_call holds");
    expect(policy("on_call")).toMatchObject({ bypass: true, line: explainedLine("on_call") });
    expect(access.writes.delete).toMatchObject({ permission: "require_approval", line: explainedLine("delete: req") });
    expect(access.write_limits).toMatchObject([
      { kind: "require_reason", line: explainedLine("require_reason") },
      { kind: "fields", fields: ["customer_id", "status"], line: explainedLine("[customer_id, status]") },
      { kind: "immutable_fields", fields: ["customer_id"], line: explainedLine("immutable_fields") },
    ]);
    expect(access.default_views).toMatchObject([{ use: "list", view: "summary", line: explainedLine("list:") }]);
  });

  test("gives a relation's limits, and the rule that shuts a role out", async () => {
    expect((await roleOn("customers", "support")).access.relations).toMatchObject([
      {
        allowed: true,
        max_depth: { depth: 1, line: explainedLine("max_depth: 1") },
        fields: { names: ["id", "status"] },
      },
    ]);
    expect((await roleOn("customers", "auditor")).access.relations).toMatchObject([{ allowed: false }]);
    expect((await roleOn("orders", "auditor")).reach.line).toBe(explainedLine("allowed: false"));
    expect((await roleOn("orders", "guest")).reach.why).toContain("none of its rules lists it");
  });
});

describe("search", () => {
  test.each([
    ["who can read `customers.ssn`?", "read", ["customers.ssn"]],
    ["customers.ssn", "read", ["customers.ssn"]],
    ["  Who can see a customer's SSN ? ", "read", ["customers.ssn"]],
    ["who has access to the date of birth of customers", "read", ["customers.date_of_birth"]],
    ["Support code", "read", ["customers.pin"]],
    ["email", "read", ["customers.email", "vendors.email"]],
    ["street", "read", ["customers.address.street"]],
    ["Customers › Address › street", "read", ["customers.address.street"]],
    ["customers.address.geo.Lat", "read", ["customers.address.geo.Lat"]],
    ["update", "read", ["vendors.update"]],
    ["who can update update", "update", ["vendors.update"]],
    ["which roles may change orders.status?", "update", ["orders.status"]],
    ["who can delete an order?", "delete", ["orders"]],
    ["who can delete orders.note?", "delete", ["orders"]],
    ["who can look up customers.email", "lookup", ["customers.email"]],
    ["customers.ssn.part", "read", []],
    ["who can read?", "read", []],
    ["__proto__", "read", []],
  ])("takes %j", async (question, verb, names) => {
    const found = await ask(question);
    expect(found.verb).toBe(verb);
    expect(found.answers.map(({ model, field }) => (field ? `${model}.${field}` : model))).toEqual(names);
  });

  test("says how each role gets a field, on which rows, and why", async () => {
    const [{ summary, roles }] = (await ask("who can read customers.ssn?")).answers;
    expect(summary).toBe("In clear: admin. Masked: support. No other role can.");
    expect(roles).toMatchObject([
      { role: "admin", verdict: "yes", rows: { scopes: [], row_policies: [] } },
      {
        role: "support",
        verdict: "limited",
        notes: ["The mask is ***-**-{last4}.", "Can reveal it, with approval."],
        rows: { scopes: [{ field: "tenant_id" }] },
        line: explainedLine("ssn: { action"),
        entry: "field:ssn",
      },
      { role: "auditor", how: "Denied", notes: [], rows: null, line: explainedLine("ssn: deny") },
      { role: "guest", how: "No access", entry: "read" },
    ]);
  });

  test.each([
    ["customers.address", "In part", '"*": allow'],
    ["customers.address.street.number", "Masked", "address.street"],
    ["customers.address.city", "In clear", '"*": allow'],
    ["customers.pin", "Never read", "write_only"],
    ["who can reveal customers.email", "Allowed", "email: {"],
    ["who can reveal customers.ssn", "With approval", "ssn: {"],
    ["who can reveal customers.address", "No", '"*": allow'],
    ["who can look up customers.ssn", "No", "ssn: {"],
    ["who can change customers.email", "Allowed", "update: allow"],
    ["who can change customers.ssn", "No", "ssn: {"],
    ["who can change customers.tenant_id", "No", "scoping"],
    ["who can change orders.customer_id", "No", "immutable_fields"],
    ["who can change orders.note", "No", "[customer_id, status]"],
    ["who can delete orders", "With approval", "delete: require_approval"],
  ])("answers %j for support with %j", async (question, how, text) => {
    const answer = await answerOf(question, "support");
    expect(answer.how).toBe(how);
    expect(EXPLAINED_POLICY.split("\n")[answer.line - 1]).toContain(text);
  });

  test.each([
    ["who can change customers.snn?", "who can change customers.ssn?"],
    ["custmers.ssn", "who can read customers.ssn?"],
    ["emial", "who can read email?"],
    ["birth", "who can read date_of_birth?"],
    ["who can delete ordres", "who can delete orders?"],
  ])("suggests the nearest name to %j", async (question, suggested) => {
    expect((await ask(question)).suggestions[0].question).toBe(suggested);
    expect((await ask(suggested)).match_count).toBeGreaterThan(0);
  });
});

describe("a role's views", () => {
  test.each(["create", "create_result", "update", "load", "summary"])("%s is what the role gets", async (view) => {
    expect(await describeRoleView(louver.as("admin"), { role: "support", model: "orders", view })).toEqual(
      await describeView(louver.as("support", { tenant_id: "north" }), { model: "orders", view }),
    );
  });

  test("keep a column's default from a reader who does not read the field in clear", async () => {
    const request = { role: "admin", model: "customers", view: "create" };
    expect(JSON.stringify(await describeRoleView(louver.as("admin"), request))).toContain("gold");
    expect(JSON.stringify(await describeRoleView(louver.as("auditor"), request))).not.toContain("gold");
  });

  test.each([
    [{ role: "suport" }, /Did you mean "support"/],
    [{ role: "guest" }, /can't open orders/],
    [{ view: "sumary" }, /summary/],
  ])("refuse %j in words", async (change, message) => {
    const request = { role: "support", model: "orders", view: "load", ...change };
    await expect(describeRoleView(louver.as("admin"), request)).rejects.toThrow(message);
  });
});

test("lists the columns that no rule names, the likeliest to matter first", async () => {
  const { models, page, column_count } = await listUnnamedColumns(louver.as("admin"), { page: 9 });
  expect({ page, column_count }).toEqual({ page: 1, column_count: 13 });
  expect(models.map(({ name }) => name)).toEqual(["vendors", "customers", "orders"]);
  expect(models[0].columns).toEqual([
    { name: "email", likely: "personal", readers: [{ action: "allow", roles: ["admin"] }] },
    { name: "api_key", likely: "secret", readers: [{ action: "allow", roles: ["admin"] }] },
    { name: "update", readers: [{ action: "allow", roles: ["admin"] }] },
  ]);
});

test.each([
  ["search_policy", searchPolicy, { question: "ssn" }],
  ["list_unnamed_columns", listUnnamedColumns, {}],
  ["describe_role_view", describeRoleView, { role: "admin", model: "orders", view: "load" }],
])("%s needs the policy section, and is recorded", async (tool, operation, request) => {
  const as = (role: string) => ({ ...louver.as(role), traceId: tool });
  await operation(as("auditor"), request);
  await expect(operation(as("support"), request)).rejects.toMatchObject({ code: "FORBIDDEN" });
  expect((await queryAudit(louver.as("admin"), { trace_id: tool })).rows).toMatchObject([
    { tool_name: tool, success: false },
    { tool_name: tool, success: true },
  ]);
});
