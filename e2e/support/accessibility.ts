import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, type Page } from "@playwright/test";
import type Axe from "axe-core";

// Playwright's wrapper for axe opens a second page for each check, and loads axe again into both.
const AXE_SOURCE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

declare const axe: typeof Axe;

/** Fails on any serious or critical axe finding on the page as it now stands. */
export async function expectAccessible(page: Page): Promise<void> {
  // After a navigation within the console, Next.js sets the title a moment later than it shows the page.
  await expect(page).toHaveTitle(/\S/);
  // Text that is still fading in has too little contrast. Spinners never finish, so they are not waited for.
  await page.evaluate(() => {
    const finite = document.getAnimations().filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity);
    return Promise.allSettled(finite.map(({ finished }) => finished)).then(() => undefined);
  });
  if (await page.evaluate(() => typeof axe === "undefined")) await page.evaluate(AXE_SOURCE);
  const violations = await page.evaluate(async () => (await axe.run({ resultTypes: ["violations"] })).violations);
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
  expect(findings).toEqual([]);
}

/** Leaves the page light. */
export async function expectAccessibleInBothThemes(page: Page): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}
