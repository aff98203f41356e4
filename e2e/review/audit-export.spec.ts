import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { csvRows } from "../../test/support/read-export.ts";
import { test } from "../support/test.ts";
import { expectUsable, startReviewProject } from "./support.ts";

test("the Export menu downloads what the filters match, with progress", async ({ page }) => {
  const louver = await startReviewProject();
  try {
    await louver.signIn(page, "admin@example.com");
    await page.request.patch(`${louver.url}/api/v1/models/customers/records/1`, {
      data: { data: { name: "Renamed" }, reason: "=SUM(A1:A9)" },
      headers: { Origin: louver.url },
    });
    await page.goto(`${louver.url}/audit?action=update`);
    // The file is sent in no time, so the answer on its progress is held back while the card is checked.
    let release = (): void => {};
    const held = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route("**/api/v1/exports/*", (route) => held.then(() => route.continue()));

    await page.getByRole("button", { name: "Export", exact: true }).click();
    const downloading = page.waitForEvent("download");
    await page.getByRole("menuitem", { name: /^CSV/ }).click();
    await expect(page.getByRole("progressbar", { name: "Records exported" })).toBeVisible();
    await expectUsable(page);
    release();

    await expect(page.getByText("Exported 1 record")).toBeVisible();
    const download = await downloading;
    expect(download.suggestedFilename()).toMatch(/^audit-.*\.csv$/);
    expect(csvRows(readFileSync(await download.path()))).toMatchObject([{ action: "update", reason: "'=SUM(A1:A9)" }]);
  } finally {
    await louver.stop();
  }
});
