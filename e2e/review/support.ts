import { expect, type Page } from "@playwright/test";
import { REVIEW_DDL, REVIEW_PEOPLE, REVIEW_POLICY } from "../../test/support/review-fixture.ts";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";

/** The review project, with enough further orders in the north for a second page. */
export function startReviewProject(): Promise<RunningLouver> {
  const orders = Array.from({ length: 60 }, (_, index) => `(${index + 10}, 'north', 2, 'Order ${index + 10}')`);
  const ddl = `${REVIEW_DDL} insert into orders values ${orders.join(", ")};`;
  return startLouver({ ddl, policy: REVIEW_POLICY, users: REVIEW_PEOPLE });
}

export async function pick(page: Page, label: string, search: string): Promise<void> {
  await page.getByRole("button", { name: label, exact: true }).click();
  const choices = page.getByRole("dialog", { name: /^Choose among/ });
  await choices.getByRole("combobox").fill(search);
  await choices.getByRole("option").first().click();
}

/** Checks the page as it stands, and again dark and as wide as a phone. */
export async function expectUsable(page: Page): Promise<void> {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await expectAccessible(page);
  const size = page.viewportSize();
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(size);
}

/** Gathers the reply of every server action that the page calls from now on. */
export async function watchActions(page: Page): Promise<string[]> {
  const replies: string[] = [];
  await page.route("**/*", async (route) => {
    if (!route.request().headers()["next-action"]) return route.fallback();
    const response = await route.fetch();
    replies.push(await response.text());
    await route.fulfill({ response });
  });
  return replies;
}
