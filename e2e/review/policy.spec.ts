import { expect } from "@playwright/test";
import { policyLine } from "../../test/support/review-fixture.ts";
import type { RunningLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { expectUsable, pick, startReviewProject, watchActions } from "./support.ts";

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startReviewProject();
});
test.afterAll(() => louver.stop());
test.beforeEach(({ page }) => louver.signIn(page, "admin@example.com"));

const cellsOf = (page, label: string) =>
  page
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader", { name: label, exact: true }) })
    .getByRole("cell");

test("the grid shows each role's rules, and a cell leads to its line", async ({ page }) => {
  const replies = await watchActions(page);
  await page.goto(`${louver.url}/policy`);
  await pick(page, "Model", "cust");
  await expect(cellsOf(page, "SSN")).toHaveText([
    /Visible.*writable/,
    /Masked.*\*\*\*-\*\*-\{last4\}/,
    /Redacted/,
    /Denied/,
    /Denied/,
  ]);
  await expect(cellsOf(page, "Update")).toHaveText([/Yes/, /Yes.*with a reason/, /No/, /No/, /No/]);
  await expect(cellsOf(page, "Rows").nth(3)).toHaveText(/rep_id.*principal.user_id/);
  await expect(cellsOf(page, "Pin write only").first()).toContainText("Never read");

  const inherited = cellsOf(page, "Email").nth(2).getByRole("button");
  await inherited.hover();
  await expect(page.getByRole("tooltip")).toContainText("inherits from support");
  await inherited.click();
  await expect(page.locator("mark")).toHaveText(new RegExp(`^${policyLine("email: {")} +email: \\{ action: mask`));
  await expect(page.locator("mark")).toBeInViewport();
  await expect(page).toHaveURL(/role=auditor/);
  expect(replies).toHaveLength(2);

  await page.reload();
  await expect(page.getByRole("region", { name: "Deciding rule" })).toContainText(
    "roles.support.models.customers.fields.email",
  );
  await expectUsable(page);
});

test("the grid works from the keyboard", async ({ page }) => {
  await page.goto(`${louver.url}/policy?model=customers&role=support&rule=field:email`);
  await page.getByRole("button", { name: "Budget", exact: true }).focus();
  for (const key of ["Tab", "ArrowDown", "ArrowRight"]) {
    await page.keyboard.press(key);
    // A key may scroll the grid. That event comes with the next frame, and would close a later key's tooltip.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }
  await expect(page.getByRole("tooltip")).toContainText("The auditor role gets this field redacted");
  await page.keyboard.press("Enter");
  await expect(page.locator("mark")).toContainText("ssn: redact");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("region", { name: "Deciding rule" })).toContainText("A built-in default");
  await expect(page.locator("mark")).toHaveCount(0);
});

test("an unknown model gets a message and a way back", async ({ page }) => {
  await page.goto(`${louver.url}/policy?model=ordres`);
  await expect(page.getByText('Did you mean "orders"?')).toBeVisible();
  await page.getByRole("link", { name: "Back to the policy" }).click();
  await expect(cellsOf(page, "Read")).toHaveText([/Yes/, /No/, /Yes/, /No/, /No/]);
});

test("a question gets each role's answer, which leads to its line", async ({ page }) => {
  await page.goto(`${louver.url}/policy`);
  await page.getByRole("searchbox", { name: "Ask who" }).fill("who can read `customers.snn`?");
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "customers.ssn" }).click();
  const answer = page.getByRole("region", { name: "Who can read customers.ssn?" });
  await expect(answer).toContainText("In clear: admin. Masked: support. Redacted: auditor. No other role can.");
  await expect(answer.getByRole("list", { name: "Row limits" }).first()).toHaveText("tenant_id = principal.tenant_id");
  await expectUsable(page);

  await answer.getByRole("link", { name: `Line ${policyLine("ssn: redact")}` }).click();
  await expect(page.locator("mark")).toContainText("ssn: redact");
  await page.goBack();
  await expect(page.getByRole("searchbox", { name: "Ask who" })).toHaveValue("who can read customers.ssn?");
  await expect(answer).toBeVisible();
});

test("chosen roles, a view's schema and the unnamed columns are kept in the address", async ({ page }) => {
  await page.goto(`${louver.url}/policy?model=customers`);
  await page.getByRole("button", { name: "All roles" }).click();
  await page.getByRole("checkbox", { name: "support" }).check();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Views as JSON Schema" }).click();
  const schema = page.getByRole("region", { name: "JSON Schema" });
  await expect(schema).toContainText('"ssn"');
  await page.getByRole("combobox", { name: "View" }).selectOption("update");
  await expect(page).toHaveURL(/view=update/);
  await page.reload();
  await expect(schema).toContainText('"pin"');
  await expect(schema).not.toContainText('"ssn"');
  await expectUsable(page);
  await page.keyboard.press("Escape");
  await expect(cellsOf(page, "SSN")).toHaveText([/Masked/]);

  await page.getByRole("link", { name: "Columns that no rule names" }).click();
  await expect(page.getByRole("region", { name: "Payroll" })).toContainText(/item\s*Visible: admin/);
  await expectUsable(page);
});
