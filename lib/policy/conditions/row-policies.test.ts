import { expect, test } from "vitest";
import { column, table } from "../../../test/support/paper-catalogue.ts";
import { loadPolicy } from "../load-policy.ts";
import { canonicalText } from "./condition.ts";

const typed = (name, type) => column(name, { type, databaseType: type.kind });
const catalogue = {
  defaultSchema: "public",
  tables: [
    table("customers", ["id", "region"]),
    table(
      "orders",
      [
        "id",
        "customer_id",
        "note",
        typed("status", { kind: "enum", values: ["draft", "sent"] }),
        typed("paid", { kind: "boolean" }),
        typed("due", { kind: "date" }),
        typed("extra", { kind: "json" }),
      ],
      { references: { customer_id: "customers" } },
    ),
  ],
};

const load = (roles: string) => loadPolicy({ file: "policy.yaml", text: `version: 1\nroles:\n${roles}` }, catalogue);
const withCondition = (condition: string) =>
  load(
    `  support:\n    models:\n      orders:\n        row_policies:\n          - name: rule\n            condition: ${JSON.stringify(condition)}`,
  );

test.each([
  ["staus = 'draft'", 'Did you mean "status"?'],
  ['status = "draft"', "Text goes in single quotes"],
  ["status = 'drafted'", 'does not fit "status"'],
  ["id = 'abc'", 'does not fit "id"'],
  ["note = 5", "Put the value in single quotes"],
  ["note = NULL", "IS NULL"],
  ["note > now()", "now() does not fit"],
  ["note = id", "can't be compared with"],
  ["paid > false", "has no order"],
  ["extra = 'a'", "only with IS NULL"],
  ["extra.level = 1", "can't look inside"],
  ["note", "not true or false by itself"],
  ["custmer.region = 'eu'", 'Did you mean "customer"?'],
  ["customer = 1", "is a relation"],
  ["customer.orders.id = 1", "only to-one"],
  ["note = principal.roles", "is a list"],
  ["note IN principal.email", "Expected a list"],
  ["note IN (status)", "A list holds values"],
  ["1 = 'a'", "different types"],
])("%s is a fault at its line", (condition, words) => {
  expect(() => withCondition(condition)).toThrow(/^policy.yaml:8: At character \d+ of the condition/);
  expect(() => withCondition(condition)).toThrow(words);
});

test("two spellings of one condition have one canonical text", () => {
  const textOf = (condition) =>
    canonicalText(withCondition(condition).accessTo("support", "orders").rowPolicies[0].condition);
  expect(textOf("not (5 > id or paid)")).toBe(textOf("paid = false AND id >= 5"));
  expect(textOf("note = '5'")).not.toBe(textOf("note <> '5'"));
});

test("row policies merge by name and key, and null lifts one", () => {
  const policy = load(`  base:
    models:
      "*": { row_policies: [{ name: real, condition: id > 0 }] }
      orders:
        row_policies:
          - { name: sent, condition: "status = 'sent'", description: No drafts }
          - { name: paid, condition: paid }
  lead:
    extends: base
    models:
      orders:
        row_policies:
          - { name: sent, bypass: true }
          - { name: paid, condition: null }`);
  expect(policy.accessTo("lead", "orders").rowPolicies).toMatchObject([
    { name: "real", bypass: false, rule: { line: 5 } },
    {
      name: "sent",
      bypass: true,
      description: "No drafts",
      rule: { path: "roles.base.models.orders.row_policies.sent", line: 8 },
    },
  ]);
});

test.each([
  [`orders: { row_policies: [{ name: a }] }`, "needs a condition"],
  [`orders: { row_policies: [{ name: a, condition: paid }, { name: a, condition: paid }] }`, "Two row policies"],
  [`"*": { row_policies: [{ name: a, condition: paid }] }`, 'Give "customers" its own "a"'],
])("%s is refused", (models, words) => {
  expect(() => load(`  support: { models: { ${models} } }`)).toThrow(words);
});
