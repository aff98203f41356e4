import { readdirSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { runCommand } from "../../test/support/command.ts";
import { createTestDatabase, type TestDatabase } from "../../test/support/databases.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { openProject } from "../project/open-project.ts";

const DDL = `create table people (id integer primary key, team integer, email text);
insert into people values (1, 7, 'a@mail.example'), (2, 8, null), (3, 7, 'c@mail.example');`;
const POLICY = `version: 1
roles:
  clerk: { models: { people: { export: true, fields: { "*": allow, email: mask } } } }
  viewer: { extends: clerk, models: { people: { export: false } } }
`;

let database: TestDatabase;
let folder: ReturnType<typeof projectFolder>;
beforeAll(async () => {
  database = await createTestDatabase("sqlite", DDL);
  folder = projectFolder(database.url, POLICY);
  const { accounts, close } = await openProject(folder.path, {});
  await accounts.addUser({ email: "a@example.com", password: "a long password for tests", roles: ["clerk", "viewer"] });
  await close();
});
afterAll(async () => {
  await database.drop();
  folder.remove();
});

const exportWith = (args: string) =>
  runCommand(`export people --as a@example.com ${args}`.split(" "), { cwd: folder.path });

it("writes the matching records to standard output, and nothing else", async () => {
  expect(await exportWith("--format jsonl --where team=7 --order id:desc --select id,email")).toMatchObject({
    code: 0,
    stdout: '{"id":3,"email":"c***@***.example"}\n{"id":1,"email":"a***@***.example"}\n',
    stderr: expect.stringContaining("Exported 2 records."),
  });
});

it("leaves no file when the role may not export", async () => {
  const stderr = expect.stringContaining("The viewer role may not export people.");
  expect(await exportWith("--role viewer --output people.xlsx")).toMatchObject({ code: 1, stderr });
  expect(readdirSync(folder.path).filter((name) => name.startsWith("people"))).toEqual([]);
});
