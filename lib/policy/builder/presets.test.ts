import { expect, it } from "vitest";
import { policyOf } from "../../../test/support/paper-catalogue.ts";
import { PolicyBuilder } from "./policy-builder.ts";

const withOrders = (preset, define) => new PolicyBuilder(preset).role("clerk", (role) => role.model("orders", define));
const ordersOf = (builder, role = "clerk") => policyOf(builder.toYaml()).accessTo(role, "orders");
const scoped = () => withOrders("production", (model) => model.scopeByTenant());
const lead = (builder, name, define) => builder.role("lead", (role) => role.extends("clerk").model(name, define));

it.each([
  ["production", [100, 1, 2000], true],
  ["internal", [500, 2, 5000], true],
  ["development", [1000, 3, 10_000], false],
])("%s sets its budget and its need for reasons, and leaves writes off", (preset, budget, requireReason) => {
  const { role, writes } = ordersOf(withOrders(preset, (model) => model.scopeByTenant()));
  expect([role.budget.max_rows, role.budget.max_include_depth, role.budget.statement_timeout_ms]).toEqual(budget);
  expect(Object.values(writes).map((write) => write.permission)).toEqual(["deny", "deny", "deny"]);
  const writable = ordersOf(withOrders(preset, (model) => model.scopeByTenant().allowWrites()));
  expect(writable).toMatchObject({ requireReason, writes: { update: { permission: "allow" } } });
});

it("requires a reason for a write that comes from a wildcard or an extending role", () => {
  expect(
    ordersOf(
      lead(scoped(), "*", (model) => model.scopeByTenant().allowWrites()),
      "lead",
    ).requireReason,
  ).toBe(true);
  const waived = lead(scoped(), "orders", (model) => model.allowWrites({ requireReason: false }));
  expect(() => waived.build()).toThrow("The production preset requires a reason for every write.");
});

it.each([
  ["no scope", () => withOrders("production", (model) => model.allow("*")), 'clerk role has none on "orders"'],
  ["a user scope alone", () => withOrders("production", (model) => model.scopeByUser("created_by")), "has none"],
  ["an unscoped wildcard", () => lead(scoped(), "*", (model) => model.allow("*")), 'lead role has none on "*"'],
  ["a lifted scope", () => lead(scoped(), "orders", (model) => model.scope("tenant_id", null)), "lead role has none"],
  ["a replaced scope", () => lead(scoped(), "orders", (model) => model.scope("tenant_id", "a")), "lead role has none"],
  [
    "another role's exemption",
    () =>
      withOrders("production", (model) => model.exemptFromTenantScope()).role("other", (role) => role.model("orders")),
    'other role has none on "orders"',
  ],
])("production refuses %s", (_case, builder, message) => {
  expect(() => builder().build()).toThrow(message);
});

it("production takes a scope that is inherited, an exemption, and a model that is taken away", () => {
  expect(
    ordersOf(
      lead(scoped(), "orders", (model) => model.allow("*")),
      "lead",
    ).scopes,
  ).toHaveLength(1);
  const exempted = withOrders("production", (model) => model.exemptFromTenantScope());
  expect(
    ordersOf(
      lead(exempted, "orders", (model) => model.allow("*")),
      "lead",
    ).scopes,
  ).toEqual([]);
  expect(ordersOf(withOrders("production", (model) => model.allowed(false)))).toBeUndefined();
});

it("lets a budget be changed key by key, and refuses an unknown preset", () => {
  expect(ordersOf(scoped().budget({ maxRows: 7 })).role.budget).toMatchObject({ max_rows: 7, max_include_depth: 1 });
  expect(() => new PolicyBuilder("prod")).toThrow("Choose one of: production, internal, development.");
});
