import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { dropAuditGuards } from "../../test/support/tamper.ts";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startLouver({
    ddl: "create table notes (id integer primary key)",
    policy: "version: 1\nroles: { admin: { console: [audit] } }",
    users: [{ email: "admin@example.com", roles: ["admin"] }],
  });
});
test.afterAll(() => louver.stop());

test("the button verifies the log, takes a saved checkpoint, and names an edited record", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/audit`);
  await page.getByRole("link", { name: "Verify" }).click();
  await expect(page.getByText("The log is intact")).toBeVisible();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save a checkpoint" }).click();
  await page.getByLabel("Checkpoint").fill(readFileSync(await (await download).path(), "utf8"));
  await page.getByRole("button", { name: "Verify" }).click();
  await expect(page.getByText("It reaches the checkpoint that you gave.")).toBeVisible();

  await dropAuditGuards(louver.database, "sqlite");
  const [{ id }] = await louver.sql("update louver_audit set user_id = 'nobody' where seq = 2 returning id");
  await page.getByRole("button", { name: "Verify" }).click();
  await expect(page.getByText(`Record ${id} (seq 2) was edited.`)).toBeVisible();
  await expectAccessible(page);
});
