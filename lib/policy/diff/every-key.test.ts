// A key that the diff overlooked would let a gain through `--fail-on-widen`. So each key is listed here, one way or the other.
import { expect, it } from "vitest";
import { parseDocument } from "yaml";
import { column, policyOf, SHOP_TABLES, table } from "../../../test/support/paper-catalogue.ts";
import { policyKeys } from "../../../test/support/policy-keys.ts";
import { diffPolicies } from "./diff-policies.ts";

const BASE = `
version: 1
models:
  notes: { table: notes, schema: public }
  orders: { fields: { status: {} } }
roles:
  support:
    models:
      notes: {}
      customers: { fields: { id: allow, name: allow, ssn: { action: mask }, email: { action: mask, reveal: require_approval } } }
      orders:
        fields: { id: allow, customer_id: allow, status: { action: allow } }
        relations: { customer: {} }
        row_policies: [{ name: own, condition: created_by = principal.user_id }]
        write_policy: { create: allow, update: allow, auto_set: { tenant_id: { value: principal.tenant_id } } }
  lead: { console: [audit] }`;

const TABLES = [
  ...SHOP_TABLES,
  table("notes", ["id", column("is_gone", { type: { kind: "boolean" } })]),
  table("memos", ["id"]),
  table("notes", ["id"], { schema: "old" }),
];
const ORDERS = "roles.support.models.orders";
const SSN = "roles.support.models.customers.fields.ssn";

const LIMITS: [string, unknown, unknown][] = [
  ...["max_rows", "max_include_depth", "max_selected_fields", "statement_timeout_ms", "max_complexity_score"].map(
    (key): [string, number, number] => [`budget.${key}`, 1, 2],
  ),
  ["reveals.limit", 1, 2],
  ["reveals.show_seconds", 1, 2],
  ["reveals.approval_window_minutes", 1, 2],
  ["reveals.period_minutes", 2, 1],
];

/** A key, a value for it, and a value that grants more. */
const WIDENINGS: [string, unknown, unknown][] = [
  ...LIMITS,
  ...LIMITS.map(([path, ...values]): [string, unknown, unknown] => [`roles.support.${path}`, ...values]),
  ["roles.support.require_totp", true, false],
  ["roles.support.require_totp", true, undefined],
  ["roles.support.rate_limit", 60, 61],
  ["roles.support.rate_limit", 60, undefined],
  ["approvals.expire_after_hours", 1, 2],
  ["default_field_action", "deny", "redact"],
  ["models.orders.fields.status.access", "read_only", "read_and_write"],
  ["models.notes.soft_delete", "is_gone", undefined],
  ["roles.support.extends", undefined, "lead"],
  ["roles.support.tools", ["query"], ["query", "get"]],
  [`${ORDERS}.write_policy.max_affected_rows`, 1, 2],
  ["roles.support.console", [], ["people"]],
  [`${SSN}.action`, "redact", "hash"],
  [`${SSN}.mask_pattern`, "***", "{last4}"],
  [`${SSN}.lookup`, false, true],
  [`${SSN}.reveal`, "deny", "require_approval"],
  [`${ORDERS}.fields.status.writable`, false, true],
  [`${ORDERS}.allowed`, false, true],
  [`${ORDERS}.relations.customer.allowed`, false, true],
  [`${ORDERS}.relations.customer.max_depth`, 1, 2],
  [`${ORDERS}.relations.customer.fields`, ["id"], ["id", "name"]],
  [`${ORDERS}.scoping`, { tenant_id: "principal.tenant_id" }, {}],
  [`${ORDERS}.row_policies.0.condition`, "id > 2", "id > 1"],
  [`${ORDERS}.row_policies.0.bypass`, false, true],
  [`${ORDERS}.export`, false, true],
  [`${ORDERS}.write_policy.create`, "deny", "require_approval"],
  [`${ORDERS}.write_policy.update`, "require_approval", "allow"],
  [`${ORDERS}.write_policy.delete`, "deny", "allow"],
  [`${ORDERS}.write_policy.require_reason`, true, false],
  [`${ORDERS}.write_policy.fields`, ["status"], ["status", "customer_id"]],
  [`${ORDERS}.write_policy.immutable_fields`, ["status"], []],
  [`${ORDERS}.write_policy.required_fields`, ["status"], []],
];

/** Keys of which any change is a gain, since neither value is the lesser. */
const SWAPS: [string, unknown, unknown][] = [
  ["models.notes.table", "notes", "memos"],
  ["models.notes.schema", "public", "old"],
  [`${ORDERS}.write_policy.auto_set.tenant_id.value`, "principal.tenant_id", "principal.email"],
  [`${ORDERS}.write_policy.auto_set.tenant_id.on`, "create", "update"],
];

/** Keys that grant nothing, and whose change is told all the same. */
const NOTICES: [string, unknown, unknown][] = [
  ["audit.retention_days", 30, undefined],
  ["audit.snapshots", true, false],
  ["audit.snapshot_fields", undefined, ["id"]],
  ["audit.sanitise", ["iban"], []],
];

/** Names, words and default selections, which grant nothing. */
const NOT_ACCESS = [
  /^version$/,
  /\.(description|title|label)$/,
  /^models\.\*\.(views\..*|relations\.\*\.name)$/,
  /^roles\.\*\.models\.\*\.(views\.(list|detail)|row_policies\.\*\.name)$/,
];

function directions(path: string, before: unknown, after: unknown): string[] {
  const withValue = (value: unknown) => {
    const yaml = parseDocument(BASE);
    if (value !== undefined) yaml.setIn(path.split("."), value);
    return policyOf(String(yaml), TABLES);
  };
  return [...new Set(diffPolicies(withValue(before), withValue(after)).changes.map(({ direction }) => direction))];
}

it.each(WIDENINGS)("%s gains from %j to %j, and loses on the way back", (path, narrow, wide) => {
  expect([directions(path, narrow, wide), directions(path, wide, narrow)]).toEqual([["gain"], ["loss"]]);
});

it.each(SWAPS)("%s gains either way between %j and %j", (path, one, other) => {
  expect(directions(path, one, other)).toContain("gain");
  expect(directions(path, other, one)).toContain("gain");
});

it.each(NOTICES)("%s is told of when it goes from %j to %j", (path, one, other) => {
  expect(directions(path, one, other)).toEqual(["neutral"]);
});

it("has a case for every key of the policy file that can grant anything", () => {
  const cases = [...WIDENINGS, ...SWAPS, ...NOTICES].map(([path]) => path);
  const hasCase = (key: string): boolean =>
    cases.some((path) => new RegExp(`^${key.replaceAll("*", "\\w+")}$`).test(path));
  const keys = policyKeys().flatMap(({ path, hasKeysInside }) => (hasKeysInside ? [] : [path]));
  expect(keys.filter((key) => !hasCase(key) && !NOT_ACCESS.some((pattern) => pattern.test(key)))).toEqual([]);
});
