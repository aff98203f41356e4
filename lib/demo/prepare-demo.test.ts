import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import Sqlite from "better-sqlite3";
import { afterAll, beforeAll, expect, it } from "vitest";
import { AUTH_MIGRATIONS } from "../auth/migrations.ts";
import { openServices } from "../operations/services.ts";
import { loadConfig } from "../project/config/load-config.ts";
import { FIELD_ACTIONS } from "../views/field.ts";
import { DemoFolder } from "./demo-folder.ts";
import { readPackaged } from "./packaged-shop.ts";
import { type Demo, prepareDemo } from "./prepare-demo.ts";

const root = mkdtempSync(join(tmpdir(), "louver-demo-"));
const original = join(root, "original");
let demo: Demo;

function copyOfDemo(name) {
  cpSync(original, join(root, name), { recursive: true });
  return new DemoFolder(join(root, name));
}

function run(file, sql) {
  const database = new Sqlite(file, { fileMustExist: true });
  const statement = database.prepare(sql);
  const result = statement.reader ? statement.pluck().all() : statement.run();
  database.close();
  return result;
}

beforeAll(async () => {
  demo = await prepareDemo(original);
});
afterAll(() => rmSync(root, { recursive: true }));

it("has a user for each role of people, and roles that show every field action", async () => {
  const services = await openServices({
    databaseUrl: copyOfDemo("roles").path("shop.db"),
    secret: readFileSync(join(original, ".env"), "utf8").match(/SECRET=(.+)/)[1],
    policy: { file: "policy.yaml", text: readFileSync(join(original, "policy.yaml"), "utf8") },
    code: await loadConfig(original),
    migrations: AUTH_MIGRATIONS,
  });
  const policy = services.currentPolicy();
  await services.close();
  // A program holds the agent role, and does not sign in.
  const roles = [...policy.roles.keys()].filter((role) => role !== "agent");
  const fields = roles.flatMap((role) => [...policy.accessTo(role, "customers").fields.values()]);
  expect(demo.demoUsers.map((user) => user.role)).toEqual(roles);
  expect(new Set(fields.map((field) => field.action))).toEqual(new Set([...FIELD_ACTIONS, "partial"]));
});

it("starts the audit log with the work of several people", () => {
  const shop = join(original, "shop.db");
  expect(run(shop, "SELECT DISTINCT user_id FROM louver_audit WHERE action = 'update'")).toHaveLength(4);
  expect(run(shop, "SELECT model FROM louver_audit WHERE action = 'create' AND model IS NOT NULL ORDER BY 1")).toEqual([
    "customers",
    "orders",
  ]);
  expect(
    run(shop, "SELECT model FROM louver_approvals WHERE kind = 'delete' AND status = 'pending' ORDER BY 1"),
  ).toEqual(["orders", "shipments"]);
  expect(run(shop, "SELECT DISTINCT action FROM louver_audit WHERE NOT success ORDER BY 1")).toEqual([
    "delete",
    "read",
  ]);
});

it("dates a week of sample work in the past, and leaves today's reveals unspent", () => {
  const shop = join(original, "shop.db");
  const days = "SELECT DISTINCT date(timestamp) FROM louver_audit WHERE trace_id = 'sample-week' AND action = 'reveal'";
  expect(run(shop, `${days} AND timestamp < date('now')`)).toHaveLength(6);
  expect(run(shop, "SELECT count(*) FROM louver_reveals")).toEqual([1]);
});

it("keeps edits to the data and the policy across runs", async () => {
  const folder = copyOfDemo("edited");
  run(folder.path("shop.db"), "UPDATE customers SET notes = 'mine' WHERE id = 7");
  folder.write("policy.yaml", "# mine");
  expect((await prepareDemo(folder.directory)).notices).toEqual([]);
  expect(run(folder.path("shop.db"), "SELECT notes FROM customers WHERE id = 7")).toEqual(["mine"]);
  expect(folder.read("policy.yaml")).toBe("# mine");
  expect(folder.read(".env")).toBe(readFileSync(join(original, ".env"), "utf8"));
});

it.each(["policy.yaml", "louver.config.ts", "tools/cancel-order.ts"])(
  "follows a newer %s, and sets an edited copy aside",
  async (file) => {
    const folder = copyOfDemo(`older-${basename(file)}`);
    for (const [text, noticeCount] of [
      ["# older", 0],
      ["# older, and edited", 1],
    ]) {
      folder.noteMadeFrom(file, "# older");
      folder.write(file, text);
      expect((await prepareDemo(folder.directory)).notices).toHaveLength(noticeCount);
      expect(folder.read(file)).toBe(readPackaged(file));
    }
    expect(folder.read(`replaced-1/${file}`)).toBe("# older, and edited");
  },
);

it("makes the shop anew for a newer schema, and keeps the old database", async () => {
  const folder = copyOfDemo("older-schema");
  run(folder.path("shop.db"), "UPDATE tenants SET name = 'Old'");
  folder.noteMadeFrom("schema.sql", "-- older");
  expect((await prepareDemo(folder.directory)).notices).toEqual([expect.stringContaining("replaced-1")]);
  expect(run(folder.path("replaced-1/shop.db"), "SELECT DISTINCT name FROM tenants")).toEqual(["Old"]);
  expect(run(folder.path("shop.db"), "SELECT name FROM tenants")).not.toContain("Old");
});

it("finishes what an interrupted run began", async () => {
  const folder = new DemoFolder(join(root, "interrupted"));
  writeFileSync(join(folder.scratch(), "shop.db"), "half a database");
  folder.write("shop.db-wal", "a stale journal");
  await prepareDemo(folder.directory);
  expect(run(folder.path("shop.db"), "SELECT count(*) FROM orders")).toEqual([3001]);
});

it("leaves alone a folder that is not the demo's", async () => {
  const project = join(root, "project");
  mkdirSync(project);
  writeFileSync(join(project, "policy.yaml"), "mine");
  await expect(prepareDemo(project)).rejects.toThrow(/not the demo's/);
  expect(readdirSync(project)).toEqual(["policy.yaml"]);
});

it("serves no database but its own", async () => {
  const folder = copyOfDemo("repointed");
  folder.write(".env", folder.read(".env").replace("shop.db", "real.db"));
  await expect(prepareDemo(folder.directory)).rejects.toThrow(/only its own database/);
});
