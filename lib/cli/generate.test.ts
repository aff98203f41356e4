import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { runCommand } from "../../test/support/command.ts";
import { createTestDatabase } from "../../test/support/databases.ts";
import { projectFolder } from "../../test/support/project-folder.ts";

it("writes views, and fails a check once the database has moved on or the config is broken", async () => {
  const database = await createTestDatabase("sqlite", "create table people (id integer primary key)");
  const folder = projectFolder(database.url, "version: 1\nroles: { guest: {} }");
  onTestFinished(() => database.drop().then(folder.remove));
  const generate = (...flags) => runCommand(["generate", "views", "--dir", folder.path, "--output", "out", ...flags]);

  expect(await generate()).toMatchObject({ code: 0, stdout: expect.stringContaining("Wrote 2 files") });
  expect(await generate("--check")).toMatchObject({ code: 0, stderr: "" });

  await database.run("alter table people add name text; create table pets (id integer primary key)");
  const stderr = expect.stringContaining("people.ts is stale\n  pets.ts is missing");
  expect(await generate("--check")).toEqual({ code: 1, stdout: "", stderr });
  expect(existsSync(join(folder.path, "out/pets.ts"))).toBe(false);

  writeFileSync(join(folder.path, "louver.config.ts"), 'throw new Error("Not yet.");');
  expect(await generate()).toEqual({ code: 1, stdout: "", stderr: "louver.config.ts:1: Not yet.\n" });
});
