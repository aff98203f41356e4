import { expect } from "@playwright/test";
import { expectAccessible, type RunningDemo, startDemo } from "./support/index.ts";
import { test } from "./support/test.ts";

let demo: RunningDemo;
test.beforeAll(async () => {
  demo = await startDemo();
});
test.afterAll(() => demo.stop());

test("one click signs in as a demo role, and another as a different one", async ({ page }) => {
  await page.goto(`${demo.url}/models/orders`);
  await expect(page.getByRole("button", { name: /^Sign in as/ })).toHaveCount(6);
  await page.getByRole("button", { name: "Sign in as support" }).click();
  await expect(page.getByRole("button", { name: "Acting as support" })).toBeVisible();
  await expect(page).toHaveURL(`${demo.url}/models/orders`);

  await page.goto(`${demo.url}/login`);
  await expect(page.getByText("You are signed in as support@")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Sign in as finance" }).click();
  await expect(page.getByRole("button", { name: "Acting as finance" })).toBeVisible();
});
