import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../test/support/databases.ts";
import { TEST_SECRET, tempFolder } from "../../test/support/project-folder.ts";
import { createContext, queryRecords } from "../index.ts";
import { checkPolicy } from "./check-policy.ts";
import { openProject } from "./open-project.ts";

let database: TestDatabase;
beforeAll(async () => {
  const ddl = "create table notes (id integer primary key, body text); insert into notes values (1, 'private')";
  database = await createTestDatabase("sqlite", ddl);
});
afterAll(() => database.drop());

function folderWith(config: string, files = {}) {
  const folder = tempFolder({
    ".env": `LOUVER_DATABASE_URL="${database.url}"\nLOUVER_SECRET=${TEST_SECRET}\n`,
    "louver.config.ts": `import { PolicyBuilder } from "louver";\nexport default ${config};`,
    ...files,
  });
  onTestFinished(folder.remove);
  return folder.path;
}

const builder = (field = "body", preset = "internal") =>
  `new PolicyBuilder("${preset}").role("reader", (role) => role.model("notes", (model) => model.mask("${field}")))`;

it("serves the policy that the config builds, with no policy.yaml", async () => {
  const project = await openProject(folderWith(`{ policy: ${builder()}.build() }`), {});
  onTestFinished(() => project.close());
  const principal = { user_id: "r", email: "r@example.com", tenant_id: null, roles: ["reader"], metadata: {} };
  const { rows } = await queryRecords(createContext(project.services, principal), { model: "notes" });
  expect(rows.map((row) => row.values)).toEqual([{ body: "p***" }]);
});

it.each([
  [`{ policy: ${builder()}.build() }`, { "policy.yaml": "version: 1" }, "There are two policies"],
  ["{}", {}, "There is no policy.yaml"],
  [`{ policy: ${builder()} }`, {}, "End the PolicyBuilder's chain with .build()."],
  ['{ policy: "version: 1" }', {}, "policy must be a plain object, but it is a string."],
  [`{ policy: ${builder("bdy")}.build() }`, {}, /^built policy:\d+: "notes" has no column "bdy". Did you mean "body"/],
  [`{ policy: ${builder("body", "production")}.build() }`, {}, /^built policy:\d+: The production preset requires/],
])("refuses %s", async (config, files, message) => {
  const folder = folderWith(config, files);
  await expect(openProject(folder, {})).rejects.toThrow(message);
  await expect(checkPolicy(folder)).rejects.toThrow(message);
});
