import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { TEST_SECRET, tempFolder } from "../../test/support/project-folder.ts";
import { SetupError } from "../wire/errors.ts";
import { readProject } from "./read-project.ts";

const ENV = `LOUVER_DATABASE_URL=sqlite:saved.db\nLOUVER_SECRET=${TEST_SECRET}\n`;

function folderWith(files: Record<string, string>) {
  const folder = tempFolder({ "policy.yaml": "version: 1", ...files });
  onTestFinished(folder.remove);
  return folder.path;
}

it("reads a .env as editors save it", () => {
  const env = `\uFEFFLOUVER_DATABASE_URL="postgres://u:p#1@db/shop"\r\n# A comment\r\nLOUVER_SECRET=${TEST_SECRET}\r\n`;
  const project = readProject(folderWith({ ".env": env }), {});
  expect(project).toMatchObject({ databaseUrl: "postgres://u:p#1@db/shop", secret: TEST_SECRET });
});

it.each([
  [{ LOUVER_DATABASE_URL: "real.db" }, "real.db"],
  [{ LOUVER_DATABASE_URL: "" }, "sqlite:saved.db"],
  [{ DATABASE_URL: "another-app.db" }, "sqlite:saved.db"],
])("with %j in the environment, opens %s", (environment, expected) => {
  expect(readProject(folderWith({ ".env": ENV }), environment).databaseUrl).toBe(expected);
});

it("needs no .env, and falls back to DATABASE_URL", () => {
  const environment = { DATABASE_URL: "a.db", LOUVER_SECRET: TEST_SECRET, LOUVER_PUBLIC_URL: "https://a.example/" };
  expect(readProject(folderWith({}), environment)).toMatchObject({
    databaseUrl: "a.db",
    publicUrl: "https://a.example",
  });
});

it.each([
  [{ ".env": "" }, "LOUVER_DATABASE_URL is not set"],
  [{ ".env": `${ENV}LOUVER_PUBLIC_URL=admin.example.com` }, "LOUVER_PUBLIC_URL must be"],
  [{ ".env": `${ENV}LOUVER_PUBLIC_URL=https://example.com/admin` }, "with no path"],
])("refuses %j", (files, message) => {
  const read = () => readProject(folderWith(files), {});
  expect(read).toThrow(SetupError);
  expect(read).toThrow(message);
});

it("tells a missing folder from a file", () => {
  const folder = folderWith({});
  expect(() => readProject(join(folder, "missing"), {})).toThrow("does not exist");
  expect(() => readProject(join(folder, "policy.yaml"), {})).toThrow("is a file");
});
