import { expect, test } from "vitest";
import { policyOf, SHOP_TABLES } from "../../../test/support/paper-catalogue.ts";
import { reviewViews } from "../../operations/named-views/review-views.ts";
import { loadPolicy } from "../load-policy.ts";

/** The views of orders are on line 3, those of customers on line 4, and the role's models on line 6. */
const text = (orders: string, customers = "", models = "") => `version: 1
models:
  orders: { views: { ${orders} } }
  customers: { views: { ${customers} } }
default_field_action: allow
roles: { support: { models: { ${models} } } }`;

const withCode = (yaml: string, views) =>
  loadPolicy(
    { file: "policy.yaml", text: yaml },
    { defaultSchema: "public", tables: SHOP_TABLES },
    { file: "louver.config.ts", models: { orders: { views } } },
  );
const viewOf = (policy, name) => policy.viewsOf(policy.models.get("orders")).get(name);

test.each([
  [text("a: { include_fields: [staus] }"), /:3: .*Did you mean "status"/],
  [text("a: { exclude_fields: [customer] }"), /:3: .*It is a relation/],
  [text("a: { include_field: [id] }"), /:3: .*Did you mean "include_fields"/],
  [text("a: { include_relations: [custmer] }"), /:3: .*Did you mean "customer"/],
  [text("a: { include_relations: { customer: crad } }", "card: {}"), /:3: .*Did you mean "card"/],
  [text("a: { include_relations: 3 }"), /:3: Expected a list of relations/],
  [text("a: { relation_depth: 11 }"), /:3: .*from 0 to 10/],
  [text("brief: {}, a: { extends: breif }"), /:3: .*Did you mean "brief"/],
  [text("a: { extends: b }, b: { extends: a }, c: { extends: a }"), /:3: .*a → b → a/],
  [text("", "load: {}"), /:4: "load" is reserved/],
  [text('"a/b": {}'), /:3: A view's name/],
  [
    text("a: { include_relations: { customer: b } }", "b: { include_relations: { orders: a } }"),
    /:3: .*orders.a → customers.b → orders.a/,
  ],
  [text("brief: {}", "", "orders: { views: { list: breif } }"), /:6: .*Did you mean "brief"/],
  [text("brief: {}", "", '"*": { views: { detail: breif } }'), /:6: No model has a view.*"brief"/],
])("a faulty view gives the line and what to do: %#", (yaml, message) => {
  expect(() => policyOf(yaml)).toThrow(message);
});

test("a view adds to the one that it extends, across the policy file and code", () => {
  const policy = withCode(text("a: { include_fields: [status, id], redact: false }, c: { extends: b }"), {
    b: { extends: "a", includeFields: ["created_by"], excludeFields: ["id"], includeRelations: ["customer"] },
  });
  expect(viewOf(policy, "c")).toMatchObject({ fields: ["status", "created_by"], redact: false });
  expect([...viewOf(policy, "c").relations.keys()]).toEqual(["customer"]);
});

test("a fault in code names that file", () => {
  expect(() => withCode(text(""), { a: { includeFields: ["staus"] } })).toThrow(/^louver\.config\.ts: .*"status"/);
  expect(() => withCode(text(""), { a: { include_fields: [] } })).toThrow(/^louver\.config\.ts: .*include_fields/);
  expect(() => withCode(text("a: {}"), { a: {} })).toThrow(/^policy\.yaml:3: .*also defined in louver\.config\.ts/);
});

test.each([
  ["a: { redact: false }", "orders: { fields: { status: mask }, views: { list: a } }", "status (mask)"],
  [
    "a: { redact: false, include_fields: [status] }",
    "orders: { fields: { status: deny }, views: { list: a } }",
    "status (deny)",
  ],
  [
    "a: { include_relations: { customer: open } }",
    "orders: { views: { detail: a } }, customers: { fields: { ssn: hash } }",
    "customer.ssn (hash)",
  ],
  [
    "a: { redact: false, include_relations: [customer] }",
    "orders: { views: { detail: a } }, customers: { fields: { ssn: redact } }",
    "customer.ssn (redact)",
  ],
  ["a: { redact: false }", "orders: { fields: { status: deny }, views: { list: a } }", undefined],
  [
    "a: { redact: false, exclude_fields: [status] }",
    "orders: { fields: { status: mask }, views: { list: a } }",
    undefined,
  ],
  ["a: { redact: false }, b: {}", "orders: { fields: { status: mask }, views: { list: b } }", undefined],
])("an unredacted default view is reported when it holds a protected field: %#", (views, models, field) => {
  const faults = reviewViews(policyOf(text(views, "open: { redact: false }", models)));
  expect(faults).toEqual(field ? [{ line: 6, message: expect.stringContaining(field) }] : []);
});
