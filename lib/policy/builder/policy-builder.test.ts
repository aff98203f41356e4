import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { createTestDatabase } from "../../../test/support/databases.ts";
import { column, policyOf, SHOP_TABLES } from "../../../test/support/paper-catalogue.ts";
import { rebuild } from "../../../test/support/rebuild-policy.ts";
import { loadPackagedConfig } from "../../demo/packaged-shop.ts";
import { readCatalogue } from "../../view-factory/view-factory.ts";
import { policyDocument } from "../document.ts";
import { loadPolicy } from "../load-policy.ts";
import { PolicyBuilder } from "./policy-builder.ts";

const EVERY_KEY = `
version: 1
default_field_action: redact
approvals: { expire_after_hours: 5 }
audit: { retention_days: 90, snapshots: true, snapshot_fields: [id], sanitise: [iban] }
reveals: &reveals { show_seconds: 1, limit: 2, period_minutes: 3, approval_window_minutes: 4 }
budget: &budget { max_rows: 9, max_include_depth: 0, max_selected_fields: 8, statement_timeout_ms: 7, max_complexity_score: 6 }
models:
  clients:
    table: customers
    schema: public
    title: "true"
    description: "Two: lines\\n# of text"
    label: [name]
    soft_delete: is_gone
    fields: { api_secret: { access: [write_only], label: Secret, description: Never shown } }
    relations: { orders: purchases }
    views:
      short: { include_fields: [id, name], include_relations: [purchases], relation_depth: 1 }
      shorter: { extends: short, exclude_fields: [name], redact: false }
roles:
  support:
    description: Front line
    console: [audit]
    tools: [query]
    budget: *budget
    reveals: *reveals
    rate_limit: 90
    require_totp: true
    models:
      clients:
        fields:
          "*": allow
          email: { action: mask, mask_pattern: "{first1}**", lookup: true, writable: true, reveal: require_approval }
          ssn: hash
          name: redact
          api_secret: deny
        relations: { purchases: { allowed: true, max_depth: 1, fields: [id] } }
        scoping: { tenant_id: principal.tenant_id }
        export: true
        views: { list: short, detail: short }
      orders:
        scoping: { tenant_id: principal.tenant_id, created_by: principal.user_id }
        row_policies:
          - { name: open, condition: "status != 'draft'", description: Drafts are private }
          - { name: admins, condition: "'admin' IN principal.roles", bypass: true }
        write_policy:
          create: allow
          update: allow
          delete: require_approval
          require_reason: true
          max_affected_rows: 5
          fields: [status]
          immutable_fields: [customer_id]
          required_fields: [status]
          auto_set: { status: { value: new, on: create } }
  lead:
    extends: support
    models:
      clients: { allowed: false }
      orders: { scoping: { created_by: null }, row_policies: [{ name: open, condition: null }] }
`;

const budget = { maxRows: 9, maxIncludeDepth: 0, maxSelectedFields: 8, statementTimeoutMs: 7, maxComplexityScore: 6 };
const reveals = { showSeconds: 1, limit: 2, periodMinutes: 3, approvalWindowMinutes: 4 };
const byHand = () =>
  new PolicyBuilder()
    .defaultFieldAction("redact")
    .budget(budget)
    .reveals(reveals)
    .approvals({ expireAfterHours: 5 })
    .audit({ retentionDays: 90, snapshots: true, snapshotFields: ["id"], sanitise: ["iban"] })
    .model("clients", {
      table: "customers",
      schema: "public",
      title: "true",
      description: "Two: lines\n# of text",
      label: "name",
      softDelete: "is_gone",
      fields: { api_secret: { access: "write_only", label: "Secret", description: "Never shown" } },
      relations: { orders: "purchases" },
      views: {
        short: { includeFields: ["id", "name"], includeRelations: ["purchases"], relationDepth: 1 },
        shorter: { extends: "short", excludeFields: ["name"], redact: false },
      },
    })
    .role("support", (role) =>
      role
        .description("Front line")
        .console("audit")
        .tools("query")
        .budget(budget)
        .reveals(reveals)
        .rateLimit(90)
        .requireTotp()
        .model(["clients", "orders"], (model) => model.scopeByTenant())
        .model("clients", (model) =>
          model
            .allow("*")
            .mask("email", { maskPattern: "{first1}**", lookup: true, writable: true, reveal: "require_approval" })
            .hash("ssn")
            .redact("name")
            .deny("api_secret")
            .relation("purchases", { allowed: true, maxDepth: 1, fields: ["id"] })
            .allowExport()
            .views({ list: "short", detail: "short" }),
        )
        .model("orders", (model) =>
          model
            .scopeByUser("created_by")
            .rowPolicy("open", "status != 'draft'", { description: "Drafts are private" })
            .rowPolicy("admins", "'admin' IN principal.roles", { bypass: true })
            .allowWrites({ delete: "require_approval", requireReason: true, maxAffectedRows: 5, fields: ["status"] })
            .writes({ immutableFields: ["customer_id"], requiredFields: ["status"] })
            .autoSet("status", "new", "create"),
        ),
    )
    .role("lead", (role) =>
      role
        .extends("support")
        .model("clients", (model) => model.allowed(false))
        .model("orders", (model) => model.scope("created_by", null).rowPolicy("open", null)),
    );

const documentOf = (text: string) => policyDocument.parse(parse(text));

function keysOfSchema({ def }, prefix = ""): string[] {
  if (def.type === "object") {
    return Object.entries(def.shape).flatMap(([key, inner]) => [
      prefix + key,
      ...keysOfSchema(inner, `${prefix}${key}.`),
    ]);
  }
  const inner = def.out ?? def.innerType ?? def.valueType ?? def.element;
  return inner ? keysOfSchema(inner, prefix) : [];
}

function keysOfValue(value, prefix = ""): string[] {
  if (value instanceof Map || Array.isArray(value))
    return [...value.values()].flatMap((item) => keysOfValue(item, prefix));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [prefix + key, ...keysOfValue(inner, `${prefix}${key}.`)]);
}

/** All that the evaluator decides, less the lines that it read it from. */
function decisionsOf(policy) {
  const plain = (key, value) => {
    if (key === "line") return undefined;
    if (["model", "target", "column", "local"].includes(key)) return value?.name;
    if (key === "settings") return [value.modes, value.label, value.description];
    return value instanceof Map || value instanceof Set ? [...value] : value;
  };
  const decisions = [...policy.models.values()].map((model) => [
    [model.name, model.label, model.description, model.labelFields, policy.viewsOf(model)],
    [...policy.roles.keys()].map((role) => {
      const access = policy.accessTo(role, model.name);
      return access && [access, policy.relationsOf(access), policy.defaultViewsOf(access)];
    }),
  ]);
  return JSON.parse(JSON.stringify(decisions, plain));
}

describe("PolicyBuilder", () => {
  it("writes every key of the policy file as the file does", () => {
    const built = documentOf(byHand().toYaml());
    expect(built).toEqual(documentOf(EVERY_KEY));
    expect(new Set(keysOfValue(built))).toEqual(new Set(keysOfSchema(policyDocument)));
    const isGone = column("is_gone", { type: { kind: "boolean" } });
    const tables = SHOP_TABLES.map((table) => ({ ...table, columns: [...table.columns, isGone] }));
    expect(decisionsOf(policyOf(byHand().toYaml(), tables))).toEqual(decisionsOf(policyOf(EVERY_KEY, tables)));
  });

  it("decides as the example shop's policy.yaml does", async () => {
    const shop = (file) => readFileSync(new URL(`../../../examples/shop/${file}`, import.meta.url), "utf8");
    const database = await createTestDatabase("sqlite", shop("schema.sql"));
    onTestFinished(() => database.drop());
    const [catalogue, code] = await Promise.all([readCatalogue(database.url), loadPackagedConfig()]);
    const decide = (source) => decisionsOf(loadPolicy(source, catalogue, code));
    const written = decide({ file: "policy.yaml", text: shop("policy.yaml") });
    const builder = rebuild(shop("policy.yaml"));
    expect(decide(builder.build())).toEqual(written);
    builder.role("support", (role) => role.model("customers", (model) => model.allow("ssn")));
    expect(decide(builder.build())).not.toEqual(written);
  });

  const fieldsAfter = (define) => {
    const text = new PolicyBuilder().role("a", (role) => role.model("customers", define)).toYaml();
    return Object.fromEntries(documentOf(text).roles.get("a").models.get("customers").fields);
  };

  it("gives one rule to many fields, whatever their names, and lets the last rule win", () => {
    const fields = fieldsAfter((model) =>
      model.mask("null", ["__proto__", "firstName"], { lookup: true }).allow("null"),
    );
    expect(Object.entries(fields)).toEqual([
      ["null", { action: "allow" }],
      ["__proto__", { action: "mask", lookup: true }],
      ["firstName", { action: "mask", lookup: true }],
    ]);
  });

  it.each([
    [(model) => model.mask("ssn", { pattern: "x" }), 'Unknown key "pattern".'],
    [(model) => model.allowWrites({ requireReasons: true }), 'Did you mean "require_reason"?'],
    [(model) => model.deny(undefined), "deny() takes the names of fields"],
    [(model) => model.scope("tenant_id", undefined), "needs a value"],
    [(model) => model.rowPolicy("own", undefined), "needs a condition"],
  ])("refuses a slip and never drops the rule: %#", (define, message) => {
    expect(() => fieldsAfter(define)).toThrow(message);
  });
});
