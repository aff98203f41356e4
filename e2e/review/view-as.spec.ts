import { expect } from "@playwright/test";
import type { RunningLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { expectUsable, pick, startReviewProject } from "./support.ts";

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startReviewProject();
});
test.afterAll(() => louver.stop());

test("the whole console shows as a person gets it, saves nothing, and is left in one click", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  const otherTab = await page.context().newPage();
  await otherTab.goto(`${louver.url}/models/customers`);
  await expect(otherTab.getByText("Cy South")).toBeVisible();
  await page.goto(louver.url);
  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "View the console as…" }).click();
  await page.getByRole("button", { name: "Role or person" }).click();
  await page.getByRole("option", { name: /north\.support/ }).click();
  await page.getByRole("button", { name: "Start preview" }).click();

  const banner = page.getByRole("region", { name: "Preview" });
  await expect(banner).toContainText("north.support@example.com (support)");
  await expect(otherTab.getByRole("region", { name: "Preview" })).toBeVisible();
  await otherTab.close();
  await expect(page.getByRole("link", { name: /Audit log|Payroll/ })).toHaveCount(0);
  await page.getByRole("navigation").getByRole("link", { name: "Customers" }).click();
  await expect(page.locator("tbody tr")).toHaveText([/Ada North.*\*\*\*-\*\*-6789/, /Bo North/]);
  await page.getByText("Ada North").click();
  await page.getByRole("textbox", { name: /^Name/ }).fill("Changed");
  await expect(page.getByRole("button", { name: "Save" })).toBeDisabled();
  await expectUsable(page);
  await page.keyboard.press("Control+s");
  await expect(page.getByRole("alert").filter({ hasText: "A preview is read-only." })).toBeVisible();

  await banner.getByRole("button", { name: "Leave preview" }).click();
  await expect(banner).toHaveCount(0);
  await expect(page.getByRole("textbox", { name: /^SSN/i })).toHaveValue("123-45-6789");
  expect(await louver.sql("select name from customers where id = 1")).toEqual([{ name: "Ada North" }]);
});

test("two people show side by side, and a row that one can't see names its rule", async ({ page }) => {
  const rowOf = (name: RegExp) => page.getByRole("row").filter({ has: page.getByRole("rowheader", { name }) });
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/preview?role=admin&model=customers`);
  await page.getByRole("link", { name: "Side by side" }).click();
  await pick(page, "Second role or person", "north.support");
  await expect(rowOf(/^SSN/i)).toContainText(/Differs.*123-45-6789.*\*\*\*-\*\*-6789/);
  await expect(rowOf(/^Name/)).not.toContainText("Differs");
  await expectUsable(page);
  await page.getByLabel("Only fields that differ").check();
  await expect(rowOf(/^Name/)).toHaveCount(0);

  await pick(page, "Record", "Cy South");
  await expect(page).toHaveURL(/key=3/);
  await page.reload();
  await expect(rowOf(/^Sees/)).toContainText(/tenant_id equals principal\.tenant_id.*Policy line \d+/);
});
