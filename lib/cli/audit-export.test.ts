import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { runCommand } from "../../test/support/command.ts";
import { createTestDatabase, type TestDatabase } from "../../test/support/databases.ts";
import { jsonLines } from "../../test/support/export-bytes.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { parquetTable } from "../../test/support/read-export.ts";
import { createContext } from "../operations/context.ts";
import { updateRecord } from "../operations/index.ts";
import { openProject } from "../project/open-project.ts";

const DDL = `create table people (id integer primary key, name text, email text);
insert into people values (1, 'First', 'first@mail.example');`;
const POLICY = `version: 1
roles:
  admin: { console: [audit], models: { people: { fields: { "*": allow }, write_policy: { update: allow } } } }
  clerk: { models: { people: { fields: { "*": allow, email: mask } } } }
`;

let database: TestDatabase;
let folder: ReturnType<typeof projectFolder>;
beforeAll(async () => {
  database = await createTestDatabase("sqlite", DDL);
  folder = projectFolder(database.url, POLICY);
  const { services, accounts, close } = await openProject(folder.path, {});
  const user = { email: "admin@example.com", password: "a long password for tests", roles: ["admin", "clerk"] };
  const admin = createContext(services, (await accounts.addUser(user)).principal);
  await updateRecord(admin, { model: "people", key: "1", data: { name: "Renamed" } });
  await close();
});
afterAll(async () => {
  await database.drop();
  folder.remove();
});

const exportWith = (args: string) => runCommand(["audit", "export", ...args.split(" ")], { cwd: folder.path });

it("writes the operator's copy with no protected value, and replaces a file only when asked", async () => {
  const path = join(folder.path, "log.parquet");
  writeFileSync(path, "kept");
  const args = "--format parquet --output log.parquet --action update --success true --from 2000-01-01";
  expect(await exportWith(args)).toMatchObject({ code: 1, stderr: expect.stringContaining("already exists") });
  expect(readFileSync(path, "utf8")).toBe("kept");

  const { stdout, stderr } = await exportWith(`${args} --force`);
  expect([stdout, stderr]).toEqual(["", "1 of about 1 records\nExported 1 record to log.parquet.\n"]);
  const { after_snapshot } = parquetTable(readFileSync(path)).get(0).toJSON();
  expect(after_snapshot).toContain("Renamed");
  expect(after_snapshot).not.toContain("first@mail.example");
});

it("reads as a user, to standard output", async () => {
  const { stdout } = await exportWith("--format jsonl --output - --as admin@example.com --model people --record 1");
  expect(jsonLines(stdout)).toMatchObject([{ after_snapshot: { email: "first@mail.example" } }]);
});

it("leaves no file when it is refused", async () => {
  const { code, stderr } = await exportWith("--output refused.csv --as admin@example.com --role clerk");
  expect([code, stderr]).toEqual([1, "The clerk role does not have the audit section.\n"]);
  expect(readdirSync(folder.path).filter((name) => name.startsWith("refused"))).toEqual([]);
});
