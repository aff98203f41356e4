import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { mustRun, runCommand, startCommand } from "../../test/support/command.ts";
import { createTestDatabase } from "../../test/support/databases.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { dropAuditGuards } from "../../test/support/tamper.ts";

const POLICY = "version: 1\nroles: { admin: { console: [audit] } }\n";

async function openProject(policy: string) {
  const database = await createTestDatabase("sqlite", "create table notes (id integer primary key)");
  const folder = projectFolder(database.url, policy);
  onTestFinished(async () => {
    await database.drop();
    folder.remove();
  });
  return { database, cwd: folder.path, louver: (line: string) => runCommand(line.split(" "), { cwd: folder.path }) };
}

test("a log is pruned and verified against a checkpoint, and a removed record is named", async () => {
  const { database, cwd, louver } = await openProject(POLICY);
  await mustRun(["user", "add", "a@example.com", "--role", "admin"], { cwd });
  expect(await louver("audit prune")).toMatchObject({ code: 1, stderr: expect.stringContaining("retention_days") });
  expect((await louver(`audit prune --before ${new Date().toISOString()}`)).stdout).toMatch(/^Removed 1 record from/);

  writeFileSync(join(cwd, "kept"), (await louver("audit checkpoint")).stdout);
  const intact = await louver("audit verify --checkpoint kept");
  expect(intact).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/intact: 1 record.*pruned.*reaches the checkpoint/s),
  });

  const [{ id }] = await database.run("select id from louver_audit where action = 'prune'");
  await dropAuditGuards(database, "sqlite");
  await database.run(`delete from louver_audit where id = '${id}'`);
  const broken = await louver("audit verify --json");
  expect(broken).toMatchObject({ code: 1, stderr: expect.stringContaining(`Record ${id} (seq 2) was removed.`) });
  expect(JSON.parse(broken.stdout)).toMatchObject({ intact: false, faults: [{ kind: "removed", id }] });
});

test("a running server seals new records and prunes old ones", async () => {
  const { database, cwd, louver } = await openProject(`${POLICY}audit: { retention_days: 30 }`);
  const longAgo = join(cwd, "long-ago.cjs");
  writeFileSync(longAgo, `require("node:test").mock.timers.enable({ apis: ["Date"], now: 1e12 });`);
  await mustRun(["user", "add", "a@example.com", "--role", "admin"], {
    cwd,
    env: { NODE_OPTIONS: `--require ${longAgo}` },
  });

  const server = await startCommand(["serve", "--port", "0"], { cwd });
  onTestFinished(() => server.stop());
  const state =
    "select (select group_concat(action) from louver_audit) || ' ' || max(body ->> 'through') as state from louver_audit_seals";
  await expect.poll(() => database.run(state), { timeout: 45_000 }).toEqual([{ state: "prune 2" }]);
  expect((await louver("audit verify")).code).toBe(0);
});
