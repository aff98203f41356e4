import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { policyLine, REVIEW_DDL, REVIEW_POLICY } from "../../../test/support/review-fixture.ts";
import { describeModel, describePolicy, describeView, queryAudit } from "../index.ts";

describe.each(ENGINES)("describePolicy on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: REVIEW_DDL, policy: REVIEW_POLICY });
  });
  afterAll(() => louver.close());

  async function roleOn(model: string, role: string) {
    const description = await describePolicy(louver.as("admin"), { model });
    return description.model.roles.find(({ name }) => name === role);
  }

  test("gives the source, every model's name, and the rules of the first alone", async () => {
    const { source, models, model } = await describePolicy(louver.as("admin"), {});
    expect(source.text).toBe(REVIEW_POLICY);
    expect(models.map(({ name }) => name)).toEqual(["badges", "customers", "orders", "payroll"]);
    expect(model.name).toBe("badges");
  });

  test("points each decision at the line that made it", async () => {
    const { access } = await roleOn("customers", "auditor");
    const field = (name: string) => access.fields.find((decision) => decision.field === name);
    expect(field("ssn")).toMatchObject({ action: "redact", line: policyLine("ssn: redact") });
    expect(field("email")).toMatchObject({ action: "mask", lookup: true, line: policyLine("email: {") });
    expect(field("email").why).toContain("inherits from support");
    expect(access.scopes).toMatchObject([
      { field: "tenant_id", value: "principal.tenant_id", line: policyLine("scoping") },
    ]);
    expect(access.writes.update).toMatchObject({ permission: "deny", line: policyLine("update: deny") });
    expect(access.writes.delete).toMatchObject({ permission: "deny", line: null });
    expect((await roleOn("payroll", "auditor")).access).toBeNull();
  });

  test.each(["admin", "support", "auditor", "rep"])("agrees with what %s really gets", async (role) => {
    const context = louver.as(role, { tenant_id: "north", user_id: "7" });
    const { access } = await roleOn("customers", role);
    const loaded = await describeModel(context, { model: "customers" });
    const update = await describeView(context, { model: "customers", view: "update" });
    expect(access.fields.filter(({ views }) => views.load).map(({ field, action }) => [field, action])).toEqual(
      loaded.fields.map(({ name, action }) => [name, action]),
    );
    expect(access.fields.filter(({ views }) => views.update).map(({ field }) => field)).toEqual(
      Object.keys(update.properties),
    );
  });

  test("needs the policy section, and records both a reading and a refusal", async () => {
    const as = (role: string) => ({ ...louver.as(role), traceId: "policy-trace" });
    await describePolicy(as("auditor"), { model: "orders" });
    await expect(describePolicy(as("support"), {})).rejects.toMatchObject({ code: "FORBIDDEN" });
    expect((await queryAudit(louver.as("admin"), { trace_id: "policy-trace" })).rows).toMatchObject([
      { tool_name: "describe_policy", active_role: "support", success: false },
      { tool_name: "describe_policy", active_role: "auditor", success: true, inputs: { model: "orders" } },
    ]);
  });

  test("names the nearest model to an unknown one", async () => {
    await expect(describePolicy(louver.as("admin"), { model: "ordres" })).rejects.toThrow(/Did you mean "orders"/);
  });
});
