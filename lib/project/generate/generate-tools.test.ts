import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../../test/support/databases.ts";
import { projectFolder, type TempFolder } from "../../../test/support/project-folder.ts";
import { createContext } from "../../operations/context.ts";
import { callTool } from "../../tools/call-tool.ts";
import { openProject } from "../open-project.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { type GeneratedTools, generateTools } from "./generate-tools.ts";

const TABLES = `
  create table orders (
    id integer primary key, tenant_id text not null, total decimal(10,2) not null, paid boolean, placed_at timestamp,
    secret text, extra json
  );
  create table "index" (
    id text primary key not null, "a.b" text, "constructor" text, "say ""hi"" */" text, reason text, data text, tree json not null
  );
  create table "2 fast" (id integer primary key, "__proto__" text, ratio real);
  create table "2-fast" (id integer primary key);
  create table "顧客" (id integer primary key, "名前" text);
  create view totals as select total from orders;`;
const POLICY = `version: 1
roles:
  admin: { tools: ["*"], models: { "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow } } } }
  clerk:
    tools: ["*"]
    models:
      orders: { fields: { "*": allow, secret: deny }, scoping: { tenant_id: principal.tenant_id }, write_policy: { create: allow } }`;

let database: TestDatabase;
let project: TempFolder;
let generated: GeneratedTools;
const inProject = (...path) => join(project.path, ...path);

beforeAll(async () => {
  database = await createTestDatabase("sqlite", TABLES);
  project = projectFolder(database.url, POLICY);
  generated = await generateTools(project.path, { directory: inProject("tools") });
  const config = `import { defineConfig } from "louver";
    import { tools } from "./tools/index.js";
    export default defineConfig({ tools });`;
  writeFileSync(inProject("louver.config.ts"), config);
});
afterAll(async () => {
  project.remove();
  await database.drop();
});

it("writes tools that load from the config and run, whatever the names", async () => {
  expect(generated.written.map(({ tools }) => tools.join())).toEqual([
    "count_2_fast,add_2_fast,edit_2_fast",
    "count_2_fast2,add_2_fast2",
    "count_index2,add_index2,edit_index2",
    "count_orders,add_orders,edit_orders",
    "count_totals",
    "count_model,add_model,edit_model",
  ]);
  expect(readFileSync(inProject("tools/orders.ts"), "utf8")).not.toContain("secret");
  const { services, close } = await openProject(project.path, {});
  onTestFinished(close);
  const run = async (name, args, role = "admin") => {
    const principal = { user_id: "u", email: "u@example.com", tenant_id: "north", roles: [role], metadata: {} };
    const { data, error } = await callTool(createContext(services, principal), name, args);
    return data ?? error;
  };
  const reason = "A test";

  const { key } = await run("add_orders", { total: "19.90", placed_at: "2025-03-04T10:00:00", reason }, "clerk");
  const edited = await run("edit_orders", { id: key, paid: true, reason });
  expect(edited.values).toMatchObject({ tenant_id: "north", total: "19.90", paid: true });
  expect((await run("edit_orders", { id: key, reason })).message).toBe("Give at least one field to change.");
  expect((await run("count_orders", {})).rows).toEqual([{ period: "2025-03-01", count: 1 }]);

  const odd = { field_id: "k", field_a_b: "1", field_say_hi: "2", field_reason: "3", data: "4", tree: {}, reason };
  await run("add_index2", odd);
  await run("add_2_fast", { field_proto: "5", reason });
  expect((await database.run('select * from "index"')).map(Object.values)).toEqual([
    ["k", "1", null, "2", "3", "4", "{}"],
  ]);
  expect(await database.run('select "__proto__" as value from "2 fast"')).toEqual([{ value: "5" }]);
});

it("writes what compiles under strict tsc", () => {
  const paths = {
    louver: [join(PACKAGE_ROOT, "lib/index.ts")],
    zod: [join(PACKAGE_ROOT, "node_modules/zod/index.d.ts")],
  };
  const compilerOptions = {
    ...{
      strict: true,
      noUncheckedIndexedAccess: true,
      noUnusedLocals: true,
      noEmit: true,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
    },
    ...{
      target: "es2023",
      module: "nodenext",
      paths,
      types: ["node"],
      typeRoots: [join(PACKAGE_ROOT, "node_modules/@types")],
    },
  };
  writeFileSync(inProject("package.json"), '{ "type": "module" }');
  writeFileSync(inProject("tsconfig.json"), JSON.stringify({ compilerOptions }));
  const tsc = join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [tsc, "--project", project.path], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

it("overwrites nothing, avoids the names in use, and keeps to a role", async () => {
  const directory = inProject("more");
  const { written } = await generateTools(project.path, { directory, role: "clerk" });
  expect(written).toMatchObject([{ file: "orders.ts", tools: ["count_orders2", "add_orders2"] }]);
  for (const file of ["orders.ts", "index.ts"]) writeFileSync(join(directory, file), "// Mine");
  const again = await generateTools(project.path, { directory, models: ["orders", "totals"] });
  expect(again).toMatchObject({ written: [{ file: "totals.ts" }], kept: ["orders.ts"], wroteIndex: false });
  for (const file of ["orders.ts", "index.ts"]) expect(readFileSync(join(directory, file), "utf8")).toBe("// Mine");
});

it("refuses an unknown model, and a file for a folder", async () => {
  const request = { directory: inProject("none"), models: ["totals", "order"] };
  await expect(generateTools(project.path, request)).rejects.toThrow('Did you mean "orders"?');
  expect(existsSync(request.directory)).toBe(false);
  await expect(generateTools(project.path, { directory: inProject(".env") })).rejects.toThrow("is a file");
});
