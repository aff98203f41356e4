import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonValue, SEEDED } from "../../test/support/arbitrary-json.ts";
import { policyOf, SHOP_TABLES, table } from "../../test/support/paper-catalogue.ts";
import { stringifyJson } from "../views/json-text.ts";
import { PolicyError } from "./policy-error.ts";

function faultOf(text: string, tables = SHOP_TABLES): string {
  try {
    policyOf(text, tables);
  } catch (error) {
    if (error instanceof PolicyError) return error.message;
    throw error;
  }
  return "loaded";
}

/** The rule is on line 6. */
const onCustomers = (rule: string) =>
  `version: 1\nroles:\n  support:\n    models:\n      customers:\n        ${rule}\n`;
/** The entry is on line 4. */
const inRole = (entry: string) => `version: 1\nroles:\n  support:\n    ${entry}\n`;
/** The entry is on line 3. */
const atTop = (entry: string) => `version: 1\nroles: { support: {} }\n${entry}\n`;

test.each([
  [onCustomers("fields: { emial: allow }"), 6, "email"],
  [onCustomers("fields: { email: maks }"), 6, "mask"],
  [onCustomers("fields: { email: { acton: mask } }"), 6, "action"],
  [onCustomers("scopeing: { tenant_id: principal.tenant_id }"), 6, "scoping"],
  [onCustomers("scoping: { tenant: principal.tenant_id }"), 6, "tenant_id"],
  [onCustomers("scoping: { tenant_id: principal.tenantid }"), 6, "principal.tenant_id"],
  [onCustomers("scoping: { tenant_id: principle.tenant_id }"), 6, "principal.tenant_id"],
  [onCustomers("relations: { order: deny }"), 6, "orders"],
  [onCustomers("relations: { orders: { fields: [staus] } }"), 6, "status"],
  [onCustomers("write_policy:\n          immutable_fields:\n            - name\n            - snn"), 9, "ssn"],
  [onCustomers("write_policy: { auto_set: { nmae: principal.email } }"), 6, "name"],
  [inRole("models: { Customer: {} }"), 4, "customers"],
  [inRole('models: { "*": { fields: { emial: deny } } }'), 4, "email"],
  [inRole("console: [audti]"), 4, "audit"],
  [`${inRole("extends: viewr")}  viewer: {}`, 4, "viewer"],
  [atTop("budget: { max_row: 5 }"), 3, "max_rows"],
  [atTop("models: { people: { table: custmers } }"), 3, "customers"],
  [atTop("models: { customers: { schema: pubic } }"), 3, "public"],
  [atTop("models: { customers: { label: [nam] } }"), 3, "name"],
  [atTop("models: { customers: { fields: { ssn: { access: readonly } } } }"), 3, "read_only"],
])("a slip gives the file, the line and the nearest name: %#", (text, line, nearest) => {
  const [fault, ...others] = faultOf(text).split("\n");
  expect(fault).toMatch(new RegExp(`^policy\\.yaml:${line}: `));
  expect(fault).toContain(`Did you mean "${nearest}"?`);
  expect(others).toEqual([]);
});

test.each([
  ["", "version: 1"],
  ["- a list", "Expected a mapping"],
  ["version: 2\nroles: { support: {} }", "policy.yaml:1: Expected `version: 1`"],
  ["version: 1", "at least one role"],
  [onCustomers("fields: { *: allow }"), 'Write the wildcard in quotes: "*"'],
  [onCustomers("fields: { ssn: deny, ssn: allow }"), "policy.yaml:6: Faulty YAML"],
  [onCustomers("fields: { ssn: }"), "Expected one of: allow"],
  [onCustomers("allowed: no"), "Expected true or false"],
  [onCustomers("fields: { ssn: { action: hash, mask_pattern: x } }"), 'needs "action: mask"'],
  [onCustomers("fields: { ssn: { action: redact, lookup: true } }"), "masked or hashed"],
  [onCustomers("fields: { ssn: { action: deny, reveal: allow } }"), "masked, hashed or redacted"],
  [onCustomers("scoping: { id: abc }"), 'does not fit "id"'],
  [onCustomers("scoping: { id: 9007199254740993 }"), "in quotes"],
  [inRole('models: { "*": { scoping: { created_by: principal.user_id } } }'), 'has no column "created_by" to scope by'],
  [`${inRole("extends: lead")}  lead: { extends: support }`, "support → lead → support"],
  [atTop("budget: { max_rows: 0 }"), "from 1 to"],
  [atTop("models: { a: { table: orders }, b: { table: orders } }"), 'already the model "a"'],
])("a faulty policy says what is wrong: %#", (text, message) => expect(faultOf(text)).toContain(message));

test("all faults are listed at once, in the file's order", () => {
  const faults = faultOf(onCustomers("scoping: { tenant: x }\n        fields: { emial: allow }")).split("\n");
  expect(faults.map((fault) => fault.split(":")[1])).toEqual(["6", "7"]);
});

test("a value of any shape, anywhere, loads or is a policy fault", () => {
  const places = [
    ...["fields", "scoping", "relations", "write_policy", "allowed"].map((key) => onCustomers(`${key}: VALUE`)),
    ...["fields: { ssn: VALUE }", "scoping: { id: VALUE }", "relations: { orders: VALUE }"].map(onCustomers),
    onCustomers("write_policy: { auto_set: { name: VALUE } }"),
    ...["extends", "console", "budget", "models"].map((key) => inRole(`${key}: VALUE`)),
    ...["models: VALUE", "models: { orders: VALUE }"].map(atTop),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...places), jsonValue, (place, value) => {
      const text = place.replace("VALUE", () => stringifyJson(value));
      const outcome = faultOf(text);
      if (outcome === "loaded") expect(() => policyOf(text).accessTo("support", "customers")).not.toThrow();
      else expect(outcome).toMatch(/^policy\.yaml:\d+: /);
    }),
    SEEDED,
  );
});

test("tables of one name in two schemas are two models", () => {
  const tables = [table("users", ["id"], { schema: "a" }), table("users", ["id"], { schema: "b" })];
  expect([...policyOf(atTop(""), tables).models.keys()]).toEqual(["a.users", "b.users"]);
  expect([...policyOf(atTop("models: { users: { schema: b } }"), tables).models.keys()]).toEqual(["a.users", "users"]);
  expect(faultOf(atTop("models: { users: {} }"), tables)).toContain('which schema holds "users": a or b');
});

test("the version follows the text", () => {
  expect(policyOf(atTop("")).version).toBe(policyOf(atTop("")).version);
  expect(policyOf(atTop("")).version).not.toBe(policyOf(atTop("default_field_action: allow")).version);
});
