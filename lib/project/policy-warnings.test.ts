import { expect, it } from "vitest";
import { policyOf, SHOP_TABLES } from "../../test/support/paper-catalogue.ts";
import { policyWarnings } from "./policy-warnings.ts";

const SCOPED = "scoping: { tenant_id: principal.tenant_id }";

function warningsFor(...rule: string[]): string[] {
  const text = [
    "version: 1",
    "roles:",
    " support:",
    "  models:",
    "   customers:",
    ...rule.map((line) => `    ${line}`),
  ];
  const warnings = policyWarnings(policyOf(text.join("\n")), { defaultSchema: "public", tables: SHOP_TABLES });
  return warnings.map(({ line, message }) => `${line}: ${message.split(". ")[0]}`);
}

it("warns of personal data and secrets that a wildcard leaves readable, whatever its comment", () => {
  expect(warningsFor(SCOPED, "fields:", ' "*": allow # intended', " ssn: mask")).toEqual([
    "8: support reads likely personal data in clear: customers.name, customers.email",
    "8: support reads likely secrets in clear: customers.api_secret",
  ]);
});

it("takes a comment on a named field as an answer", () => {
  const fields = [" email: allow # intended", " ssn: allow", " api_secret: { action: redact, reveal: allow }"];
  expect(warningsFor(SCOPED, "fields:", ...fields)).toEqual([
    "9: support reads likely personal data in clear: customers.ssn",
    "10: support may reveal likely secrets: customers.api_secret",
  ]);
});

it("warns of a tenant column that no scope or row policy speaks of", () => {
  expect(warningsFor("fields: { id: allow }")).toEqual([expect.stringMatching(/^5: .*unscoped.*customers.tenant_id$/)]);
  expect(warningsFor("scoping: { tenant_id: null }")).toEqual([]);
  expect(warningsFor("row_policies: [{ name: a, condition: tenant_id IN principal.metadata.tenants }]")).toEqual([]);
});

it("warns of a bypass with nothing to bypass", () => {
  const bypass = " - { name: own, condition: id = 1, bypass: true }";
  expect(warningsFor(SCOPED, "row_policies:", bypass)).toEqual([expect.stringMatching(/^8: .*"own" to bypass/)]);
  expect(warningsFor(SCOPED, "row_policies:", bypass, " - { name: other, condition: id = 2 }")).toEqual([]);
});
