import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseEnv } from "node:util";
import Sqlite from "better-sqlite3";
import { afterEach, beforeEach, expect, it } from "vitest";
import { openDatabase } from "../db/open-database.ts";
import { initProject } from "./init-project.ts";

let root: string;
const path = (...names) => join(root, ...names);
const read = (...names) => readFileSync(path(...names), "utf8");
const init = (databaseUrl = "app.db", folder = ".") =>
  initProject({ databaseUrl, directory: path(folder), workingDirectory: root });
const createDatabase = (name) => new Sqlite(path(name)).exec("CREATE TABLE notes (id INTEGER PRIMARY KEY)").close();

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "louver-init-"));
  createDatabase("app.db");
});
afterEach(() => rmSync(root, { recursive: true }));

it("writes a private .env with a secret of its own, and leaves the database as it was", async () => {
  const before = readFileSync(path("app.db"));
  await init();
  await init("app.db", "second");
  const env = parseEnv(read(".env"));
  expect(env).toEqual({ LOUVER_DATABASE_URL: "sqlite:app.db", LOUVER_SECRET: expect.stringMatching(/^[\da-f]{64}$/) });
  expect(parseEnv(read("second", ".env")).LOUVER_SECRET).not.toBe(env.LOUVER_SECRET);
  expect(statSync(path(".env")).mode & 0o777).toBe(0o600);
  expect(readFileSync(path("app.db")).equals(before)).toBe(true);
  expect(readdirSync(root).sort()).toEqual([".env", "app.db", "policy.schema.json", "policy.yaml", "second"]);
  const schemaFile = /^# yaml-language-server: \$schema=(.+)\n/.exec(read("policy.yaml"))?.[1] ?? "";
  expect(JSON.parse(read(schemaFile)).required).toEqual(["version"]);
});

it.each([
  ["app.db", "admin/console"],
  ["console/my #1 $HOME's.db", "console"],
])("gives a path to %s that resolves from the folder %s", async (file, folder) => {
  mkdirSync(path("console"));
  if (!existsSync(path(file))) createDatabase(file);
  await init(`sqlite:${file}`, folder);
  const url = parseEnv(read(folder, ".env")).LOUVER_DATABASE_URL;
  const database = await openDatabase(url, { baseDirectory: path(folder) });
  expect((await database.readCatalogue()).tables.map((table) => table.name)).toEqual(["notes"]);
  await database.close();
});

it("refuses to replace a policy", async () => {
  writeFileSync(path("policy.yaml"), "mine");
  await expect(init()).rejects.toThrow(/policy\.yaml already exists/);
  expect(read("policy.yaml")).toBe("mine");
  expect(existsSync(path(".env"))).toBe(false);
});

it.each([
  ["PORT=8080", ["LOUVER_DATABASE_URL", "LOUVER_SECRET"]],
  ["DATABASE_URL=./app.db\n", ["LOUVER_SECRET"]],
  ["DATABASE_URL=file:./other.db\nLOUVER_SECRET=mine\n", ["LOUVER_DATABASE_URL"]],
  ["LOUVER_DATABASE_URL=app.db\nLOUVER_SECRET=mine\n", []],
])("adds to a .env of %j only %j", async (existing, added) => {
  writeFileSync(path(".env"), existing);
  await init();
  expect(read(".env").startsWith(existing)).toBe(true);
  expect(parseEnv(read(".env"))).toMatchObject(parseEnv(existing));
  expect(Object.keys(parseEnv(read(".env").slice(existing.length)))).toEqual(added);
});

it("refuses a .env that points at another database", async () => {
  writeFileSync(path(".env"), "LOUVER_DATABASE_URL=sqlite:other.db\n");
  await expect(init()).rejects.toThrow(/another database/);
  expect(read(".env")).toBe("LOUVER_DATABASE_URL=sqlite:other.db\n");
  expect(existsSync(path("policy.yaml"))).toBe(false);
});

it("writes nothing when the database is missing or empty", async () => {
  new Sqlite(path("empty.db")).exec("VACUUM").close();
  await expect(init("missing.db", "console")).rejects.toThrow(/missing\.db/);
  await expect(init("empty.db", "console")).rejects.toThrow(/no tables or views/);
  expect(readdirSync(root).sort()).toEqual(["app.db", "empty.db"]);
});

it("takes the policy back when .env can't be written", async () => {
  symlinkSync(path("gone", "env"), path(".env"));
  await expect(init()).rejects.toThrow(/\.env/);
  expect(existsSync(path("policy.yaml"))).toBe(false);
});
