import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { policyLine, REVIEW_DDL, REVIEW_PEOPLE, REVIEW_POLICY } from "../../test/support/review-fixture.ts";
import { type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { expectUsable } from "./support.ts";

let louver: RunningLouver;
test.beforeAll(async () => {
  const users = REVIEW_PEOPLE.filter(({ email }) => /^(admin|north\.support)@/.test(email));
  louver = await startLouver({ ddl: REVIEW_DDL, policy: REVIEW_POLICY, users });
});
test.afterAll(() => louver.stop());
test.beforeEach(async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/policy/draft`);
});

const editorOf = (page: Page) => page.getByRole("textbox", { name: "Draft of policy.yaml" });

async function retypeLine(page: Page, start: string, text: string): Promise<void> {
  await editorOf(page).getByText(start).first().click();
  await page.keyboard.press("End");
  await page.keyboard.press("Shift+Home");
  await page.keyboard.type(text);
}

test("an admin edits a draft, sees its faults and impact, previews it and downloads it", async ({ page }) => {
  await retypeLine(page, "salary", "salry: allow");
  await expect(page.getByRole("region", { name: "Faults" })).toContainText('Did you mean "salary"?');
  await expect(page.locator(".cm-lintRange-error").first()).toContainText("salry");
  await expectUsable(page);
  await page.getByRole("button", { name: `Line ${policyLine("salary: deny")}` }).click();
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.press("Shift+End");
  await page.keyboard.type("salary: allow");
  await retypeLine(page, "principal.tenant_id", "scoping: { tenant_id: south }");
  await page.keyboard.press("Tab");
  await expect(editorOf(page)).not.toBeFocused();

  await expect(page.getByRole("list", { name: "Changes for support" })).toContainText(
    "reads customers.salary in clear",
  );
  const row = page.getByRole("row", { name: /north\.support@example\.com/ });
  await expect(row.getByRole("cell")).toHaveText([/support$/, "customers", "+1", "−2"]);
  await expectUsable(page);

  await row.getByRole("link").click();
  await expect(page.getByRole("region", { name: "Rows" })).toContainText(/73,?003/);
  await page.getByRole("link", { name: "Record", exact: true }).click();
  await expect(page.getByRole("heading", { name: "Cy South" })).toBeVisible();
  await expectUsable(page);

  const downloading = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe("policy.yaml");
  expect(readFileSync(await download.path(), "utf8")).toBe(
    REVIEW_POLICY.replace("salary: deny", "salary: allow").replace("principal.tenant_id", "south"),
  );
  expect(readFileSync(join(louver.directory, "policy.yaml"), "utf8")).toBe(REVIEW_POLICY);
});

test("a draft outlasts its sign-in, and says when the file has changed beneath it", async ({ page, context }) => {
  await expect(editorOf(page)).toBeVisible();
  await context.clearCookies();
  await retypeLine(page, "salary", "salary: mask");
  await expect(page.getByText("You are signed out")).toBeVisible();

  await louver.restart(`# Changed since\n${REVIEW_POLICY}`);
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/policy/draft`);
  await expect(editorOf(page)).toContainText("salary: mask");
  await expect(page.getByText("policy.yaml has changed since you began this draft")).toBeVisible();

  await page.getByRole("button", { name: "Reset" }).click();
  await page.getByRole("button", { name: "Discard the draft" }).click();
  await expect(editorOf(page)).toContainText("# Changed since");
  await expect(page.getByText("has changed since you began")).toBeHidden();
});
