import { expect } from "@playwright/test";
import { expectAccessible, type RunningDemo, startDemo } from "./support/index.ts";
import { test } from "./support/test.ts";

let demo: RunningDemo;
let customer: Record<string, unknown>;
test.beforeAll(async () => {
  demo = await startDemo();
  [customer] = await demo.sql("select email, ssn, address ->> 'street' as street from customers where id = 1");
});
test.afterAll(() => demo.stop());

test("support finds a customer by email, and sees it for a reason and a short time", async ({ page, context }) => {
  const email = String(customer.email);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const dialog = page.getByRole("dialog");
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.clock.install();
  await demo.signIn(page, "support");

  await page.goto(`${demo.url}/models/customers`);
  await button("Filter").click();
  await page.getByLabel("Field", { exact: true }).selectOption("email");
  await expect(page.getByLabel("Condition").getByRole("option")).toHaveText(["is"]);
  await page.getByLabel("Value", { exact: true }).fill(email);
  await button("Apply").click();
  await expect(page.locator("tbody tr")).toHaveCount(1);
  await expect(page.locator("tbody")).not.toContainText(email);

  await page.goto(`${demo.url}/models/customers/1`);
  await button("Reveal Email").click();
  await page.getByLabel("Reason").press("Enter");
  await expect(page.getByLabel("Reason")).toHaveAccessibleDescription(/Give a reason/);
  await page.getByLabel("Reason").fill("The receipt bounced");
  await page.getByLabel("Reason").press("Enter");
  await expect(page.getByRole("region", { name: "Email in clear" })).toHaveText(email);
  await expectAccessible(page);
  await button("Copy").click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(email);

  await page.clock.fastForward(31_000);
  await expect(dialog).toBeHidden();
  expect(await page.content()).not.toContain(email);
  await expect(button("Reveal Email")).toBeFocused();
  await page.keyboard.press("Shift+Tab");
  await expect(page.getByRole("tooltip")).toContainText("gets this field masked, by its rule for this field");
  await expect(page.locator("form").getByRole("status")).toHaveText("No changes");

  await page.getByRole("button", { name: /^Reveal .*Street$/ }).click();
  await page.getByLabel("Reason").fill("The courier is lost");
  await button("Reveal").click();
  await expect(dialog).toContainText(String(customer.street));
  await page.evaluate(() => window.dispatchEvent(new Event("pagehide")));
  await expect(dialog).toBeHidden();
});

test("a value that needs approval shows after someone else has given it", async ({ page, browser }) => {
  const ask = async () => {
    await page.getByRole("button", { name: "Reveal SSN" }).click();
    await page.getByLabel("Reason").fill("An identity check");
    await page.getByLabel("Reason").press("Enter");
  };
  await demo.signIn(page, "support");
  await page.goto(`${demo.url}/models/customers/1`);
  await ask();
  await expect(page.getByRole("dialog")).toContainText("Waiting for approval");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Done" }).click();

  const admin = await browser.newPage();
  await demo.signIn(admin, "admin");
  await admin.goto(`${demo.url}/approvals`);
  const card = admin.getByRole("article").filter({ hasText: "An identity check" });
  await expect(card).toContainText("To see in clear: SSN");
  await card.getByRole("button", { name: /^Approve/ }).click();
  await admin
    .getByRole("dialog")
    .or(admin.getByRole("alertdialog"))
    .getByRole("button", { name: /^Approve/ })
    .click();
  await expect(admin.getByText("may see the value once").first()).toBeVisible();
  expect(await admin.content()).not.toContain(String(customer.ssn));
  await admin.close();

  await ask();
  await expect(page.getByRole("region", { name: "SSN in clear" })).toHaveText(String(customer.ssn));
});
