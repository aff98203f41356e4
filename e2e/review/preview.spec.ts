import { expect } from "@playwright/test";
import type { RunningLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { expectUsable, pick, startReviewProject, watchActions } from "./support.ts";

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startReviewProject();
});
test.afterAll(() => louver.stop());

const rowsOf = (page) => page.getByRole("region", { name: "Rows" }).locator("tbody tr");
const bannerOf = (page) => page.getByRole("status").filter({ hasText: "Previewing as" });

async function expectLinksStayInside(page): Promise<void> {
  await expect(page.locator('main a[href^="/preview?"]').first()).toBeVisible();
  await expect(page.locator('main a:not([href^="/preview"])')).toHaveCount(0);
}

test("a person's list, record and forms show as they get them, and nothing can be saved", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  const apiCalls: string[] = [];
  page.on("request", (request) => request.url().includes("/api/") && apiCalls.push(request.url()));
  await page.goto(`${louver.url}/preview`);
  await pick(page, "Role or person", "north.support");
  await expect(bannerOf(page)).toContainText("north.support@example.com, in the support role");
  await expect(rowsOf(page)).toHaveText([/Ada North.*a\*\*\*@\*\*\*\.com.*\*\*\*-\*\*-6789/, /Bo North/]);
  await expect(page.getByRole("note")).toHaveCount(0);
  await expectUsable(page);

  await pick(page, "Model", "orders");
  await expect(rowsOf(page)).toHaveCount(50);
  await expectLinksStayInside(page);
  await page.getByRole("button", { name: "Next page" }).click();
  await expect(rowsOf(page)).toHaveCount(11);
  await page.getByRole("columnheader", { name: "Note" }).getByRole("button").click();
  await expect(rowsOf(page).first()).toContainText("First");
  await page.getByRole("searchbox", { name: "Search Orders" }).fill("First");
  await expect(rowsOf(page)).toHaveCount(1);
  await rowsOf(page).getByText("First").click();
  await expect(page.getByText("May not delete")).toBeVisible();
  await expectLinksStayInside(page);
  await page.getByRole("link", { name: "Ada North" }).click();
  await expect(page.getByRole("heading", { name: "Ada North" })).toBeVisible();

  await page.getByRole("link", { name: "Edit form" }).click();
  const name = page.getByRole("textbox", { name: /^Name/ });
  await name.fill("Changed");
  await name.press("Enter");
  await expect(page.getByRole("button", { name: /save/i })).toHaveCount(0);
  await expectUsable(page);
  await page.getByRole("link", { name: "Create form" }).click();
  await expect(name).toHaveValue("");
  await expect(bannerOf(page)).toBeVisible();
  expect(apiCalls).toEqual([]);
  expect(await louver.sql("select name from customers where id = 1")).toEqual([{ name: "Ada North" }]);
});

test("a bare role asks for what its scopes need, and a person can change role", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/preview`);
  await page.getByRole("link", { name: "rep", exact: true }).click();
  await expect(page.getByRole("heading", { name: "Enter User ID" })).toBeVisible();
  await page.getByLabel("User ID").fill("8");
  await page.keyboard.press("Enter");
  await expect(rowsOf(page)).toHaveText([/Bo North/]);

  await pick(page, "Role or person", "south.support");
  await expect(rowsOf(page)).toHaveText([/Cy South/]);
  await page.getByLabel("In the role").selectOption("rep");
  await expect(rowsOf(page)).toHaveText([/Ada North/, /Cy South/]);
  await page.getByRole("link", { name: "Leave preview" }).click();
  await expect(page.getByRole("heading", { name: "Choose a role or a person" })).toBeVisible();
});

test("the previewer's own limits hold, and are named as theirs", async ({ page }) => {
  await louver.signIn(page, "north.auditor@example.com");
  const replies = await watchActions(page);
  await page.goto(`${louver.url}/preview?role=admin&model=customers`);
  await expect(rowsOf(page)).toHaveText([/Ada North/, /Bo North/]);
  await expect(page.getByRole("note")).toContainText("Held back by your own role, auditor");
  await expect(page.getByRole("note")).toContainText("Email: masked here, but in clear for admin.");
  await expect(page.getByRole("note")).toContainText("Rows outside your own scope are left out.");
  await page.getByRole("link", { name: "Edit form" }).click();
  await expect(page.getByRole("heading", { name: "Ada North" })).toBeVisible();
  expect(replies).toHaveLength(2);
  expect(replies.join()).not.toMatch(/ada@mail|[*5]-6789(?!-)|\b91001\b|Cy South|south\.support/);
});
