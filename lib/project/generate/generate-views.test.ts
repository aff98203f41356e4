import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createChinook, createTestDatabase, ENGINES, hasChinook } from "../../../test/support/databases.ts";
import { projectFolder, tempFolder } from "../../../test/support/project-folder.ts";
import { DEMO_PEOPLE } from "../../demo/demo-people.ts";
import { prepareDemo } from "../../demo/prepare-demo.ts";
import { createContext } from "../../operations/context.ts";
import { createRecord, listModels, queryRecords } from "../../operations/index.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { importUserModule } from "../config/import-user-module.ts";
import { openProject } from "../open-project.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { generateViews } from "./generate-views.ts";
import { pascalCase } from "./source-text.ts";
import { writeGenerated } from "./write-generated.ts";

const OPEN_POLICY = 'version: 1\nroles: { admin: { models: { "*": { fields: { "*": allow } } } } }';
const ODD_TABLES = `
  create table "index" (id integer primary key, "a.b" text, "constructor" text, "say ""hi"" */" text, "view(" text);
  insert into "index" values (9007199254740993, 'x', null, 'y', 'z');
  create table "2 fast" (id integer primary key, "__proto__" text, bytes blob, ratio real, tree json);
  insert into "2 fast" values (1, 'p', null, 0.5, '{"name":"a","children":[{"name":"b","children":[]}]}');
  create table "Index Load" (id integer primary key);
  create table "index-load" (id integer primary key);
  create table "顧客" (id integer primary key);
  create table "object" (id integer primary key);
  create table "?" (id integer primary key);`;
const ODD_CONFIG = `import { z } from "zod";
  const Tree = z.object({ name: z.string().regex(/^[a-z/]+$/), get children() { return z.array(Tree); } });
  export default { models: { "2 fast": { columns: { tree: Tree } } } };`;

const output = tempFolder({ "package.json": '{ "type": "module" }' });
const cleanups = [output.remove];
const shop = join(output.path, "demo");

beforeAll(() => prepareDemo(shop));
afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup();
});

async function generated(project, name, role?) {
  writeGenerated(join(output.path, name), await generateViews(project, role));
  return importUserModule(join(output.path, name, "index.ts"));
}

async function contextIn(folder, principal = DEMO_PEOPLE.admin) {
  const project = await openProject(folder, {});
  cleanups.push(project.close);
  return createContext(project.services, principal);
}

function projectOn(database) {
  const folder = projectFolder(database.url, OPEN_POLICY);
  cleanups.push(database.drop, folder.remove);
  return folder.path;
}

/** Parsing strips what a schema does not know, so equality shows that it has every field and no more. */
function expectToFit(schema, values) {
  const received = JSON.parse(stringifyJson(values));
  expect(schema.parse(received)).toEqual(received);
}

async function expectRepliesToFit(views, context) {
  const { models } = await listModels(context, {});
  expect(models.length).toBeGreaterThan(0);
  for (const { name: model } of models) {
    for (const view of ["load", ...context.policy.viewsOf(context.policy.models.get(model)).keys()]) {
      const { rows } = await queryRecords(context, { model, view, limit: 30 });
      expect(rows.length).toBeGreaterThan(0);
      for (const { values } of rows) expectToFit(views[pascalCase(model) + pascalCase(view)], values);
    }
  }
}

it.each(["admin", "support", "finance"])("describes what the shop gives to %s", async (role) => {
  await expectRepliesToFit(await generated(shop, role, role), await contextIn(shop, DEMO_PEOPLE[role]));
});

it("describes what a role may write", async () => {
  const views = await generated(shop, "support", "support");
  const data = views.CustomersCreate.parse({ first_name: "A", last_name: "B", email: "a@example.com" });
  const { values } = await createRecord(await contextIn(shop, DEMO_PEOPLE.support), { model: "customers", data });
  expectToFit(views.CustomersCreateResult, values);
  expect(views.CustomersCreate.safeParse({ first_name: "A" }).success).toBe(false);
  expectToFit(views.CustomersUpdate, { address: { delivery: { gate_code: "12" } } });
  expect(views.CustomersUpdate.safeParse({ address: { postal_code: "x" } }).success).toBe(false);
  expect(Object.keys(views.OrdersUpdate.shape)).toEqual(["status", "payment_status", "note"]);
  expect(Object.keys(views.Products.shape)).not.toContain("margin_percent");
});

it("has every field when no role is named, and gives the same text each time", async () => {
  const views = await generated(shop, "shop");
  expect(Object.keys(views.Customers.shape)).toEqual(expect.arrayContaining(["password_hash", "birth_decade"]));
  expect(Object.keys(views.CustomersLoad.shape)).not.toContain("support_pin");
  const { postal_code } = views.Customers.shape.address.unwrap().shape;
  expect(postal_code.safeParse("x").error.issues[0].message).toBe("Use five digits.");
  expect(await generateViews(shop)).toEqual(await generateViews(shop));
  await expect(generateViews(shop, "suport")).rejects.toThrow('Did you mean "support"?');
});

it.runIf(hasChinook).each(ENGINES)("describes Chinook on %s", async (engine) => {
  const project = projectOn(await createChinook(engine));
  await expectRepliesToFit(await generated(project, engine), await contextIn(project));
});

it("takes any name for a model or a column", async () => {
  const project = projectOn(await createTestDatabase("sqlite", ODD_TABLES));
  writeFileSync(join(project, "louver.config.ts"), ODD_CONFIG);
  const views = await generated(project, "odd");
  const context = await contextIn(project);
  const first = async (model) => (await queryRecords(context, { model })).rows[0].values;
  expectToFit(views.IndexLoad3, await first("index"));
  expect(views.Model2FastLoad.parse(await first("2 fast")).tree.children).toHaveLength(1);
  expect(Object.keys(views.Model2FastLoad.shape)).toContain("__proto__");
});

it("compiles all of the above under strict tsc, with exact types", async () => {
  await generated(shop, "shop");
  const usage = `import type { CustomersLoad, CustomersUpdate } from "./shop/index.js";
    export const city = (customer: CustomersLoad): string | undefined => customer.address?.city;
    export const patch: CustomersUpdate = { address: { city: "Austin" } };
    // @ts-expect-error
    export const gateCode = (customer: CustomersLoad) => customer.address?.delivery.gate_code;
    // @ts-expect-error
    export const computed: CustomersUpdate = { full_name: "A" };`;
  const paths = {
    "louver/views": [join(PACKAGE_ROOT, "lib/views/index.ts")],
    zod: [join(PACKAGE_ROOT, "node_modules/zod/index.d.ts")],
  };
  const strict = { strict: true, noUnusedLocals: true, noEmit: true, skipLibCheck: true };
  const compilerOptions = { ...strict, target: "es2023", module: "nodenext", allowImportingTsExtensions: true, paths };
  writeFileSync(join(output.path, "usage.ts"), usage);
  writeFileSync(join(output.path, "tsconfig.json"), JSON.stringify({ compilerOptions, exclude: ["demo"] }));
  const tsc = join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [tsc, "--project", output.path], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
