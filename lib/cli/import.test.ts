import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { runCommand } from "../../test/support/command.ts";
import { createTestDatabase, type TestDatabase } from "../../test/support/databases.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { openProject } from "../project/open-project.ts";

const DDL = `create table visits (id integer primary key, place text, due date);
insert into visits values (1, 'York', '2025-01-31');`;
const POLICY = `{ version: 1, roles: { admin: { models: { visits: { fields: { "*": allow }, write_policy: { create: allow, update: allow } } } } } }`;

let database: TestDatabase;
let folder: ReturnType<typeof projectFolder>;
beforeAll(async () => {
  database = await createTestDatabase("sqlite", DDL);
  folder = projectFolder(database.url, POLICY);
  const { accounts, close } = await openProject(folder.path, {});
  await accounts.addUser({ email: "admin@example.com", password: "a long password for tests", roles: ["admin"] });
  await close();
  writeFileSync(join(folder.path, "visits.csv"), "id;Town;due\n1;York;03/04/2025\n");
});
afterAll(async () => {
  await database.drop();
  folder.remove();
});

const importWith = (...args) =>
  runCommand(["import", "visits", "visits.csv", "--as", "admin@example.com", ...args], { cwd: folder.path });
const due = async () => (await database.run("select due from visits"))[0].due;

it("names the options that answer its questions, shows a dry run, and then commits", async () => {
  const asked = await importWith();
  expect(asked.code).toBe(1);
  expect(asked.stderr).toContain('--map "Town=<field>" or --skip "Town"');
  expect(asked.stderr).toContain('--date-order "dmy"');

  const answers = ["--map", "Town=place", "--date-order", "dmy"];
  expect((await importWith(...answers, "--dry-run")).stdout).toContain(
    'row 2, record 1: due "2025-01-31" → "2025-04-03"',
  );
  expect(await due()).toBe("2025-01-31");
  expect(await importWith(...answers)).toMatchObject({
    code: 0,
    stdout: "Imported: 0 created, 1 changed, 0 left alone.\n",
  });
  expect(await due()).toBe("2025-04-03");
});
