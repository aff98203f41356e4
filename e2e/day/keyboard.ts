import type { Locator, Page } from "@playwright/test";

const MOST_PRESSES = 150;

/** Presses Tab, or another key that moves the focus, until the target has it. Fails if a keyboard can't get there. */
export async function tabTo(page: Page, target: Locator, key = "Tab"): Promise<void> {
  const element = await target.elementHandle();
  for (let presses = 0; presses < MOST_PRESSES; presses++) {
    if (await element?.evaluate((node) => node === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${MOST_PRESSES} presses of ${key} did not reach ${target}.`);
}
