import { describe, expect, it } from "vitest";
import { z } from "zod";
import { column, table } from "../../../test/support/paper-catalogue.ts";
import { staysInTenant } from "../../policy/stays-in-tenant.ts";
import { PolicyKeeper } from "../policy/keeper.ts";

const json = column("profile", { type: { kind: "json" } });
const people = (...columns) => table("people", ["id", ...columns]);
const PEOPLE = people("tenant_id", "ssn", "note", json);
const STAFF = table("staff", ["id", "tenant_id", "ssn", "person_id", json], { references: { person_id: "people" } });
const OTHER = table("other", ["id", "tenant_id"]);
const RENAMED = people("tenant_id", "ssn", "remark", json);

const reading = (tables) => ({ catalogue: { defaultSchema: "public", tables }, fingerprint: "" });
const sourceOf = ({ all = "", named = "", top = "" }) => ({
  file: "policy.yaml",
  text: `version: 1\ndefault_field_action: allow\n${top}\nroles:\n  staff:\n    models:\n      "*": { ${all} }\n      ${named}`,
});
const keeperOf = (parts) =>
  new PolicyKeeper(
    sourceOf(parts),
    reading([PEOPLE, STAFF, OTHER]),
    parts.code && { file: "louver.config.ts", models: parts.code },
  );
const closedOn = (keeper, ...tables) => {
  keeper.refit(reading(tables));
  return [...keeper.current().closed].sort();
};

describe("a renamed column closes its own model, and no other, when it is named by", () => {
  it.each([
    ["a field rule for every model", { all: "fields: { note: deny }" }],
    ["an access mode for every model", { top: 'models: { "*": { fields: { note: { access: hidden } } } }' }],
    ["a write policy", { named: "people: { write_policy: { immutable_fields: [note] } }" }],
    ["an auto-set rule for every model", { all: "write_policy: { auto_set: { note: principal.email } }" }],
    ["a label", { top: "models: { people: { label: [note] } }" }],
    ["a named view", { top: "models: { people: { views: { brief: { exclude_fields: [note] } } } }" }],
    ["the snapshots' fields", { top: "audit: { snapshot_fields: [people.note] }" }],
    ["a model in code", { code: { people: { schema: z.object({ note: z.string() }) } } }],
    ["a view in code", { code: { people: { views: { brief: { includeFields: ["note"] } } } } }],
    [
      "a computed field",
      { code: { people: { computed: { size: { reads: ["note"], schema: z.int(), compute: () => 1 } } } } },
    ],
  ])("%s", (_name, parts) => {
    const keeper = keeperOf(parts);
    expect(closedOn(keeper, RENAMED, STAFF, OTHER)).toEqual(["people"]);
    expect(keeper.current().accessTo("staff", "people")).toBeUndefined();
    expect(keeper.current().accessTo("staff", "staff")).toBeDefined();
    expect(closedOn(keeper, PEOPLE, STAFF, OTHER)).toEqual([]);
    expect(keeper.current().misfits).toEqual([]);
  });
});

describe('a rule under "*" that still fits another model', () => {
  it("closes the model where its column was renamed, through later changes too, but not where it was dropped", () => {
    const keeper = keeperOf({ all: "fields: { ssn: mask }" });
    const renamed = people("tenant_id", "tax_id", "note", json);
    expect(closedOn(keeper, renamed, STAFF, OTHER)).toEqual(["people"]);
    expect(closedOn(keeper, renamed, STAFF)).toEqual(["people"]);
    expect(closedOn(keeper, people("tenant_id", "note", json), STAFF)).toEqual([]);
  });

  it("closes the model whose JSON column became text", () => {
    const keeper = keeperOf({ all: "fields: { profile.ssn: mask }" });
    expect(closedOn(keeper, people("tenant_id", "ssn", "note", "profile"), STAFF, OTHER)).toEqual(["people"]);
  });

  it("closes a model that loses its scope column, and a new table that has none", () => {
    const keeper = keeperOf({ all: "scoping: { tenant_id: principal.tenant_id }" });
    const added = [table("unscoped", ["id"]), table("scoped", ["id", "tenant_id"])];
    expect(closedOn(keeper, people("ssn", "note", json), STAFF, OTHER, ...added)).toEqual(["people", "unscoped"]);
  });
});

describe("a table that the policy names", () => {
  it("keeps new tables closed while it is missing, and leaves the old ones open", () => {
    const keeper = keeperOf({ named: "other: { allowed: false }" });
    expect(closedOn(keeper, PEOPLE, STAFF, { ...OTHER, name: "moved" })).toEqual(["moved", "other"]);
    expect(["moved", "other"].map((model) => keeper.current().isClosedTo("staff", model))).toEqual([false, false]);
  });

  it("is not mistaken for a namesake in another schema", () => {
    const elsewhere = { ...OTHER, schema: "sales" };
    const keeper = new PolicyKeeper(sourceOf({ named: "other: { allowed: false }" }), reading([elsewhere]), undefined);
    expect(closedOn(keeper, elsewhere, OTHER)).toEqual(["other", "sales.other"]);
  });
});

it("does not let a tenant's admin hand out a role because its unscoped model is closed", () => {
  const keeper = keeperOf({ all: "allowed: false", named: "people: { allowed: true, fields: { note: mask } }" });
  closedOn(keeper, RENAMED, STAFF, OTHER);
  expect(staysInTenant(keeper.current(), keeper.current().roles.get("staff"), [])).toBe(false);
});

it("refuses faulty code on a schema that has not moved", () => {
  const { policy, outline } = keeperOf({}).fit();
  const code = { file: "louver.config.ts", models: { peeple: {} } };
  expect(() => new PolicyKeeper(policy.source, reading([PEOPLE, STAFF, OTHER]), code, outline)).toThrow("peeple");
});
