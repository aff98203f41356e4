import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { REVIEW_DDL, REVIEW_PEOPLE, REVIEW_POLICY } from "../../test/support/review-fixture.ts";
import { type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { expectUsable } from "./support.ts";

const CONFIG = `import { databaseStore, defineConfig, jsonLinesStore } from "louver";
export default defineConfig({
  auditStores: [
    jsonLinesStore({ name: "files", directory: "audit-log" }),
    databaseStore({ name: "branch", url: "sqlite:missing.db" }),
  ],
});`;

let louver: RunningLouver;

test.beforeAll(async () => {
  const users = REVIEW_PEOPLE.filter(({ email }) => email === "admin@example.com");
  louver = await startLouver({ ddl: REVIEW_DDL, policy: REVIEW_POLICY, users });
  writeFileSync(join(louver.directory, "louver.config.ts"), CONFIG);
  await louver.restart();
});
test.afterAll(() => louver.stop());

test("a reviewer reads a change in the files, and then all stores while one is down", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  const api = `${louver.url}/api/v1`;
  const change = { data: { data: { name: "Ada Nord" } }, headers: { Origin: louver.url } };
  await page.request.patch(`${api}/models/customers/records/1`, change);
  const fed = async () => (await (await page.request.get(`${api}/audit?store=files&action=update`)).json()).rows;
  await expect.poll(fed).toHaveLength(1);

  await page.goto(`${louver.url}/audit?action=update`);
  const rows = page.getByRole("table", { name: "Audit records" }).locator("tbody tr");
  const picker = page.getByRole("combobox", { name: "Store" });
  await picker.selectOption("files");
  await expect(page).toHaveURL(/store=files/);
  await rows.getByRole("link").first().click();
  await expect(page.getByText("Ada Nord").first()).toBeVisible();
  await expect(page).toHaveURL(/store=files.*id=/);
  await page.goBack();

  await picker.selectOption("All stores");
  await expect(page.getByRole("status").filter({ hasText: "Partial result" })).toContainText("“branch”");
  await expect(rows).toHaveCount(1);
  await expectUsable(page);
});
