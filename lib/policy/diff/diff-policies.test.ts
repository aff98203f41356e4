import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { column, policyOf, SHOP_TABLES, table } from "../../../test/support/paper-catalogue.ts";
import { maskText } from "../masking.ts";
import { diffPolicies } from "./diff-policies.ts";
import { showsNoMore } from "./exposure.ts";

const TABLES = [...SHOP_TABLES, table("people", ["id", "tenant_id", column("address", { type: { kind: "json" } })])];

/** Each change as its direction's sign and its sentence. */
function changes(before: string, after: string): string[] {
  const impact = diffPolicies(policyOf(`version: 1\n${before}`, TABLES), policyOf(`version: 1\n${after}`, TABLES));
  const lines = impact.changes.map(
    ({ direction, sentence }) => `${{ gain: "+", loss: "-", neutral: "=" }[direction]} ${sentence}`,
  );
  expect(impact.widens).toBe(lines.some((line) => line.startsWith("+")));
  return lines;
}

const support = (models: string): string => `roles: { support: { models: { ${models} } } }`;
const signs = (lines: string[]): string => lines.map((line) => line[0]).join("");

describe("fields", () => {
  const ssn = (rule: string): string => support(`customers: { fields: { ssn: ${rule} } }`);
  const pattern = (text: string): string => `{ action: mask, mask_pattern: "${text}" }`;

  it("names the role, the field and both treatments", () => {
    const [before, after] = ["mask", "allow"].map((action) => policyOf(`version: 1\n${ssn(action)}`));
    const sentence = "support now reads customers.ssn in clear; it was masked";
    expect(diffPolicies(before, after)).toEqual({
      changes: [{ role: "support", model: "customers", field: "ssn", kind: "field", direction: "gain", sentence }],
      widens: true,
    });
  });

  it.each([
    ["deny", "redact", "+", "-"],
    ["redact", pattern("***"), "+", "-"],
    [pattern("***"), "hash", "+", "-"],
    ["mask", "hash", "+", "+"],
    ["hash", "allow", "+", "-"],
    ["mask", pattern("{last4}"), "+", "+"],
    [pattern("{first2}"), pattern("{last2}"), "+", "+"],
    [pattern("{last2}"), pattern("{last4}"), "+", "+"],
    [pattern("***{last4}"), pattern("xx-{last4}"), "=", "="],
    ["mask", "{ action: mask, lookup: true }", "+", "-"],
    ["{ action: mask, reveal: require_approval }", "{ action: mask, reveal: allow }", "+", "-"],
    ["{ action: mask, lookup: true, reveal: allow }", "allow", "+", "-"],
  ])("from %s to %s is %s, and back is %s", (before, after, forth, back) => {
    expect([signs(changes(ssn(before), ssn(after))), signs(changes(ssn(after), ssn(before)))]).toEqual([forth, back]);
  });

  it("says why a shorter pattern is a gain", () => {
    expect(changes(ssn(pattern("{last4}")), ssn(pattern("{last2}")))[0]).toMatch(/nothing of a value of 4 to 7 char/);
  });

  it("calls a pattern no wider only if it tells no two values apart that the other did not", () => {
    const patterns = fc.array(fc.constantFrom("{first1}", "{first2}", "{last1}", "{last2}", "-"), { maxLength: 3 });
    const values = Array.from({ length: 512 }, (_, index) => (index + 2).toString(2).slice(1));
    const mask = (maskPattern: string) => ({ action: "mask", maskPattern, kind: "text" }) as const;
    const property = fc.property(patterns, patterns, (one, other) => {
      const [narrow, wide] = [one.join(""), other.join("")];
      fc.pre(showsNoMore(mask(narrow), mask(wide)));
      const kinds = (...used: string[]) =>
        new Set(values.map((value) => used.map((text) => maskText(value, "text", text)).join())).size;
      expect(kinds(wide, narrow)).toBe(kinds(wide));
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });

  it("follows rules and access modes into a JSON value", () => {
    const address = (rules: string): string => support(`people: { fields: { ${rules} } }`);
    expect(changes(address("address: allow, address.street: mask"), address("address: allow"))).toEqual([
      "+ support now reads people.address.street in clear; it was masked",
    ]);
    expect(
      changes(
        address("address: allow, address.*.pin: deny, address.a.b: allow"),
        address("address: allow, address.*.pin: deny, address.a.pin: hash"),
      ),
    ).toEqual(["+ support now reads people.address.a.pin hashed; it was hidden"]);
    expect(signs(changes(address("address: mask"), address("address: mask, address.pin: deny")))).toBe("-++");
    expect(changes(address("address: hash"), address("address: hash, address.pin: deny"))).toContain(
      "+ support now sees the structure of people.address",
    );
    const hidden = "models: { people: { fields: { address.pin: { access: hidden } } } }\n";
    expect(changes(hidden + address("address: allow"), address("address: allow"))).toEqual([
      "+ support now reads people.address.pin in clear; it was hidden",
    ]);
  });

  it("sees a value that only a create gives back", () => {
    const secret = (access: string): string =>
      `models: { customers: { fields: { api_secret: { access: ${access} } } } }
${support("customers: { fields: { api_secret: allow }, write_policy: { create: allow } }")}`;
    expect(changes(secret("hidden"), secret("read_only_on_creation"))).toEqual([
      "+ support now reads customers.api_secret, in the reply to a create, in clear; it was hidden",
    ]);
  });
});

describe("models and roles", () => {
  it("finds nothing in a policy that is only reworded", () => {
    const before = "roles: { a: { models: { orders: { fields: { id: allow } } } }, b: { extends: a } }";
    const models = { orders: { fields: { id: { action: "allow" }, status: "deny" } } };
    expect(changes(before, stringify({ roles: { b: { models }, a: { models } } }))).toEqual([]);
  });

  it("tells a change for each role that inherits it", () => {
    const roles = (action: string): string =>
      `roles: { a: { models: { orders: { fields: { id: ${action} } } } }, b: { extends: a } }`;
    expect(changes(roles("allow"), roles("deny"))).toEqual([
      "- a no longer sees orders.id; it was in clear",
      "- b no longer sees orders.id; it was in clear",
    ]);
  });

  it("sums up a new role", () => {
    const after = `roles: { b: { console: audit, models: { customers: { scoping: { tenant_id: principal.tenant_id },
      fields: { id: allow, name: allow, email: { action: mask, lookup: true } }, write_policy: { update: require_approval } } } } }`;
    expect(changes("roles: { a: {} }", after)).toEqual([
      "= b is a new role",
      "+ b now has the console's audit section",
      "+ b now reaches customers: the rows where tenant_id = principal.tenant_id",
      "+ b now reads customers.id and customers.name in clear",
      "+ b now reads customers.email masked, with lookup",
      "+ b may now ask for approval to update customers, writing name",
      "- a is no longer a role, and loses all its access",
    ]);
  });

  it("sees through a model that is pointed at another table", () => {
    const notes = (name: string): string =>
      `models: { notes: { table: ${name} } }\n${support("notes: { fields: { id: allow } }")}`;
    expect(changes(notes("orders"), notes("customers"))[0]).toBe(
      "+ support now reaches the table public.customers as notes, which was public.orders: every row",
    );
  });

  it("tells what a wildcard would grant later", () => {
    expect(
      changes(support("orders: { fields: { id: allow } }"), support('orders: { fields: { "*": mask, id: allow } }')),
    ).toContain("+ support now reads any column later added to orders masked; it was hidden");
    const named = "customers: {}, orders: {}, people: {}";
    expect(changes(support(named), support('"*": {}'))).toEqual(["+ support now reaches any table added later"]);
    const scope = "{ scoping: { tenant_id: principal.tenant_id } }";
    const scoped = named.replaceAll("{}", scope);
    expect(changes(support(`"*": ${scope}, ${scoped}`), support(`"*": {}, ${scoped}`))).toEqual([
      "+ support may gain rows of any table added later",
    ]);
  });
});

describe("rows", () => {
  const orders = (rule: string): string => support(`orders: { ${rule} }`);
  const policies = (...entries: string[]): string =>
    `row_policies: [${entries.map((entry, index) => `{ name: p${index}, condition: ${entry} }`).join()}]`;
  const own = "created_by = principal.user_id";
  const bypass = `"'lead' IN principal.roles", bypass: true`;

  it.each([
    [policies(own), "", "+", "-"],
    [policies(own), policies(`${own} OR status != 'draft'`), "+", "-"],
    [policies(own), policies("status = 'open'"), "+", "+"],
    [policies(own), policies(own, bypass), "+", "-"],
    [policies(own), policies(`${own}, bypass: true`), "+", "-"],
    [policies(own, "id > 5"), policies(`5 < id AND ${own}`), "", ""],
    ["scoping: { created_by: principal.user_id }", policies(own), "", ""],
    [
      `scoping: { created_by: principal.user_id }, ${policies("id > 5", bypass)}`,
      policies(own, "id > 5", bypass),
      "+",
      "-",
    ],
  ])("from %s to %s", (before, after, forth, back) => {
    expect(signs(changes(orders(before), orders(after)))).toBe(forth);
    expect(signs(changes(orders(after), orders(before)))).toBe(back);
  });

  it("quotes both conditions", () => {
    expect(changes(orders(policies(own)), orders(policies(own, "id > 5", bypass)))).toEqual([
      `+ support may gain rows of orders: it now reaches the rows where 'lead' IN principal.roles OR (${own} AND id > 5); it reached the rows where ${own}`,
    ]);
  });
});
