import { expect, test } from "vitest";
import { policyOf } from "../../test/support/paper-catalogue.ts";
import { staysInTenant } from "./stays-in-tenant.ts";

const orders = (rules = "", fields = '"*": allow') => `{ models: { orders: { fields: { ${fields} }, ${rules} } } }`;
const where = (condition: string, more = "") => `row_policies: [{ name: a, condition: "${condition}" }, ${more}]`;
const IN_TENANT = "scoping: { tenant_id: principal.tenant_id }";
const OWN = "scoping: { created_by: principal.user_id }";
const BY_CUSTOMER = "customer.tenant_id = principal.tenant_id";
const BYPASS = `{ name: b, bypass: true, condition: "status = 'open'" }`;

test.each([
  ["scoped by tenant", "{}", orders(IN_TENANT), true],
  ["scoped by tenant, with a bypass inside it", "{}", orders(`${IN_TENANT}, ${where("id > 1", BYPASS)}`), true],
  ["held to the tenant by a row policy", "{}", orders(where(`id > 1 AND ${BY_CUSTOMER}`)), true],
  ["held to it by a row policy with a bypass", "{}", orders(where(BY_CUSTOMER, BYPASS)), false],
  ["held to it on one side of an OR", "{}", orders(where(`id > 1 OR ${BY_CUSTOMER}`)), false],
  ["held to other tenants", "{}", orders(where("tenant_id != principal.tenant_id")), false],
  ["not scoped", orders(IN_TENANT), orders(), false],
  ["scoped by a user id that the admin would choose", orders(OWN), orders(OWN), false],
  ["scoped by metadata", "{}", orders("scoping: { tenant_id: principal.metadata.shop }"), false],
  ["scoped by user id, where the admin reaches every row", orders(), orders(OWN), true],
  ["reading less of a shared table than the admin", orders(), orders("", "id: allow"), true],
  ["reading more of it", orders("", "id: allow"), orders(), false],
  ["writing it, which the admin can't", orders(), orders("write_policy: { update: allow }"), false],
  ["with sections that keep to a tenant", "{}", "{ console: [audit, approvals, people, preview] }", true],
  ["with the policy section", "{}", "{ console: [policy] }", false],
  ["with the policy section, as the admin has", "{ console: [policy] }", "{ console: [policy] }", true],
  ["with custom tools", "{}", '{ tools: ["*"] }', false],
  ["with custom tools, as the admin has", '{ tools: ["*"] }', '{ tools: ["*"] }', true],
])("a role %s", (_, held, role, expected) => {
  const policy = policyOf(`version: 1\nroles:\n  held: ${held}\n  asked: ${role}`);
  expect(staysInTenant(policy, policy.roles.get("asked"), ["held"])).toBe(expected);
});
