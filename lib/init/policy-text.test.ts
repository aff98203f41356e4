import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { createTestDatabase, ENGINES, type TestDatabase } from "../../test/support/databases.ts";
import { openDatabase } from "../db/open-database.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import type { Policy } from "../policy/policy.ts";
import { draftModels } from "./draft-models.ts";
import { policyText } from "./policy-text.ts";

const ODD_NAMES = [
  "a.b",
  "x[0]",
  "__proto__",
  "No. of items",
  "true",
  "007",
  "a: #b",
  'say "hi"',
  "two\nlines",
  "<<",
  "größe",
];
const DDL = `
  CREATE TABLE addresses (address_id integer PRIMARY KEY, street text, city text);
  CREATE TABLE users (
    id integer PRIMARY KEY, first_name text, last_name text, email text UNIQUE, password_hash text NOT NULL,
    token_count integer, home_address integer REFERENCES addresses (address_id)
  );
  CREATE TABLE api_keys (id integer PRIMARY KEY, name text, value text, owner text REFERENCES users (email));
  CREATE TABLE "odd: table" (${ODD_NAMES.map((name) => `"${name.replaceAll('"', '""')}" text`).join()}, "*" text);
  CREATE TABLE "*" (id integer PRIMARY KEY);
  CREATE VIEW contacts AS SELECT id, email FROM users;`;
const SCHEMAS = `
  CREATE SCHEMA billing;
  CREATE TABLE billing.users (id integer PRIMARY KEY, plan text);
  CREATE TABLE billing.invoices (id integer PRIMARY KEY, invoice_number text);`;

async function catalogueOf({ url }) {
  const database = await openDatabase(url);
  return database.readCatalogue().finally(() => database.close());
}

const actionsOf = (policy, role, model) =>
  Object.fromEntries([...policy.accessTo(role, model).fields].map(([name, field]) => [name, field.action]));

describe.each(ENGINES)("the first policy on %s", (engine) => {
  let database: TestDatabase;
  let text: string;
  let policy: Policy;
  beforeAll(async () => {
    database = await createTestDatabase(engine, engine === "postgres" ? DDL + SCHEMAS : DDL);
    const catalogue = await catalogueOf(database);
    text = policyText(draftModels(catalogue));
    policy = loadPolicy({ file: "policy.yaml", text }, catalogue);
  });
  afterAll(() => database.drop());

  it("lets admin read and write all but secrets, in every section", () => {
    const { password_hash, ...rest } = actionsOf(policy, "admin", "users");
    expect([password_hash, ...new Set(Object.values(rest))]).toEqual(["deny", "allow"]);
    expect(Object.values(policy.accessTo("admin", "users").writes).map((write) => write.permission)).toEqual([
      "allow",
      "allow",
      "allow",
    ]);
    expect(policy.roles.get("admin").console).toEqual(["audit", "policy", "preview", "approvals", "people"]);
  });

  it("lets viewer only read, with personal data masked and keys in clear", () => {
    expect(actionsOf(policy, "viewer", "users")).toEqual({
      id: "allow",
      first_name: "mask",
      last_name: "mask",
      email: "mask",
      password_hash: "deny",
      token_count: "allow",
      home_address: "allow",
    });
    expect(actionsOf(policy, "viewer", "addresses")).toEqual({ address_id: "allow", street: "mask", city: "allow" });
    expect(actionsOf(policy, "viewer", "contacts")).toEqual({ id: "allow", email: "mask" });
    expect(Object.values(policy.accessTo("viewer", "users").writes).map((write) => write.permission)).toEqual([
      "deny",
      "deny",
      "deny",
    ]);
    expect(policy.roles.get("viewer").console).toEqual([]);
  });

  it("protects a column for what it refers to, or for the table that it is in", () => {
    expect(actionsOf(policy, "viewer", "api_keys")).toEqual({
      id: "allow",
      name: "allow",
      value: "deny",
      owner: "mask",
    });
  });

  it("names odd columns exactly, and never writes the wildcard", () => {
    const { models } = parse(text).roles.admin;
    expect(Object.keys(models["odd: table"].fields)).toEqual(ODD_NAMES);
    expect(Object.keys(models)).not.toContain("*");
    expect(policy.accessTo("admin", "*_1").model.table.name).toBe("*");
  });

  it("labels rows by their names", () => {
    const labels = ["users", "api_keys", "contacts", "addresses"].map((name) => policy.models.get(name).labelFields);
    expect(labels).toEqual([["first_name", "last_name"], ["name"], ["email"], undefined]);
  });

  it("explains a denied column that a new row needs", () => {
    expect(text).toMatch(/NOT NULL with no default.*\n.*action: redact, writable: true.*\n +password_hash: deny/);
    expect(text.match(/NOT NULL/g)).toHaveLength(1);
  });

  // On MySQL a schema is a database, and Louver reads only that of its URL.
  it.runIf(engine === "postgres")("says which schema holds a table", () => {
    expect(parse(text).models.invoices).toEqual({ schema: "billing", table: "invoices", label: ["invoice_number"] });
    expect(actionsOf(policy, "viewer", "billing.users")).toEqual({ id: "allow", plan: "allow" });
  });

  it("keeps a later column or table from everyone", async () => {
    await database.run("ALTER TABLE users ADD COLUMN later text");
    await database.run("CREATE TABLE later (id integer PRIMARY KEY)");
    const reloaded = loadPolicy({ file: "policy.yaml", text }, await catalogueOf(database));
    expect(actionsOf(reloaded, "admin", "users").later).toBe("deny");
    expect(reloaded.accessTo("admin", "later")).toBeUndefined();
  });
});
