import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/support/arbitrary-json.ts";
import { policyOf } from "../../test/support/paper-catalogue.ts";
import { FIELD_ACTIONS } from "../views/field.ts";

const policy = policyOf(`version: 1
budget: { max_rows: 500, max_include_depth: 2 }
roles:
  support:
    console: [audit]
    budget: { max_rows: 50 }
    models:
      "*":
        scoping: { tenant_id: principal.tenant_id }
        fields: { api_secret: deny }
      customers:
        fields:
          "*": allow
          ssn: { action: mask, mask_pattern: "***-**-{last4}" }
          email: { action: mask, lookup: true }
        write_policy: { update: allow, require_reason: true }
  lead:
    extends: support
    models:
      customers:
        fields: { email: allow, ssn: { lookup: true } }
        write_policy: { delete: allow }
      orders: { allowed: false }
  head:
    extends: lead
    console: []
    models: { customers: { scoping: { tenant_id: null } } }
  stranger: {}
`);
const field = (role: string, name: string) => policy.accessTo(role, "customers")?.fields.get(name);

test("a role reaches only what it lists, less what it disallows", () => {
  const reached = (role: string) =>
    ["customers", "orders", "constructor"].filter((name) => policy.accessTo(role, name));
  expect(["support", "lead", "stranger", "nobody"].map(reached)).toEqual([
    ["customers", "orders"],
    ["customers"],
    [],
    [],
  ]);
});

test("a field that no rule names is denied, and one denied everywhere stays denied under a model's wildcard", () => {
  expect(policy.accessTo("support", "orders")?.fields.get("status")?.action).toBe("deny");
  expect(field("support", "api_secret")?.action).toBe("deny");
});

test("a role is merged over the one that it extends, key by key", () => {
  expect(field("head", "ssn")).toMatchObject({ action: "mask", maskPattern: "***-**-{last4}", lookup: true });
  expect(field("head", "email")).toMatchObject({ action: "allow", lookup: false });
  expect(field("support", "email")?.action).toBe("mask");
  expect(policy.accessTo("lead", "customers")).toMatchObject({
    requireReason: true,
    writes: { create: { permission: "deny" }, update: { permission: "allow" }, delete: { permission: "allow" } },
  });
  expect(policy.roles.get("head")?.budget).toMatchObject({ max_rows: 50, max_include_depth: 2 });
  expect(["lead", "head"].map((role) => policy.roles.get(role)?.console)).toEqual([["audit"], []]);
});

test("a scope is inherited until a role lifts it by name", () => {
  expect(["lead", "head"].map((role) => policy.accessTo(role, "customers")?.scopes.length)).toEqual([1, 0]);
});

test("a decision names the rule and the line that made it", () => {
  expect(field("head", "ssn")?.rule).toEqual({ path: "roles.support.models.customers.fields.ssn", line: 14 });
  expect(field("head", "ssn")?.why).toContain("inherits from support");
});

test("a field is protected when any role that reaches its model lacks it in clear", () => {
  const customers = policy.models.get("customers");
  expect(customers && [...policy.protectedFields(customers)].sort()).toEqual(["api_secret", "email", "ssn"]);
});

function reversed(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, item]) => [key, reversed(item)]),
  );
}

test("decisions equal a plain merge of the entries, in whatever order the file has them", () => {
  const fields = fc.dictionary(fc.constantFrom("*", "email", "ssn"), fc.constantFrom(...FIELD_ACTIONS));
  const models = fc.dictionary(fc.constantFrom("*", "customers"), fc.record({ fields }));
  fc.assert(
    fc.property(models, models, (parent, child) => {
      const entries = [parent["*"], child["*"], parent.customers, child.customers].filter((entry) => entry);
      const merged = Object.assign({}, ...entries.map((entry) => entry?.fields));
      const document = {
        version: 1,
        roles: { parent: { models: parent }, child: { extends: "parent", models: child } },
      };
      for (const written of [document, reversed(document)]) {
        const access = policyOf(JSON.stringify(written)).accessTo("child", "customers");
        for (const name of ["name", "email", "ssn"]) {
          const expected = entries.length === 0 ? undefined : (merged[name] ?? merged["*"] ?? "deny");
          expect(access?.fields.get(name)?.action).toBe(expected);
        }
      }
    }),
    { ...SEEDED, numRuns: 150 },
  );
});
