import { expect } from "@playwright/test";
import { expectAccessible, type RunningDemo, startDemo } from "../support/index.ts";
import { test } from "../support/test.ts";

let demo: RunningDemo;

test.use({ timezoneId: "Asia/Tokyo" });
test.beforeAll(async () => {
  demo = await startDemo();
});
test.afterAll(() => demo.stop());
test.beforeEach(({ page }) => demo.signIn(page, "admin"));

const SAMPLES = "trace_id=sample-week";
const midnight = (daysAgo: number): string =>
  `${new Date(Date.now() - daysAgo * 86_400_000).toISOString().slice(0, 10)}T00:00:00.000Z`;

async function countWhere(condition: string): Promise<number> {
  const rows = await demo.sql(`select id from louver_audit where trace_id = 'sample-week' and ${condition}`);
  expect(rows.length).toBeGreaterThan(0);
  return rows.length;
}

test("the histogram narrows the range by a drag or the keyboard, and Back undoes it", async ({ page }) => {
  const range = () => ["timestamp_gte", "timestamp_lt"].map((name) => new URL(page.url()).searchParams.get(name));
  const histogram = page.getByRole("region", { name: "Records over time" });
  const brush = histogram.getByRole("slider");
  await page.goto(`${demo.url}/audit?${SAMPLES}&timestamp_gte=${midnight(6)}&timestamp_lt=${midnight(0)}`);
  const whole = `${await countWhere("true")} records`;
  await expect(histogram).toContainText(whole);
  await expect(histogram).toContainText(`${await countWhere("not success")} refusals`);
  await expectAccessible(page);

  // From right to left, over the third of six days.
  const { x, y, width } = await brush.boundingBox();
  await page.mouse.move(x + width / 2 - 3, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + width / 3 + 3, y + 20, { steps: 4 });
  await page.mouse.up();
  await expect.poll(range).toEqual([midnight(4), midnight(3)]);
  await page.mouse.move(0, 0);
  const thatDay = await countWhere(`timestamp >= '${midnight(4)}' and timestamp < '${midnight(3)}'`);
  await expect(histogram).toContainText(`${thatDay} records`);
  await expect(page.getByRole("table", { name: "Audit records" }).locator("tbody tr")).toHaveCount(thatDay);

  await page.goBack();
  await expect(histogram).toContainText(whole);
  for (const key of ["Home", "Shift+ArrowRight", "Enter"]) await brush.press(key);
  await expect.poll(range).toEqual([midnight(6), midnight(6).replace("T00", "T04")]);
});

test("the overview charts each figure by person, and leads to the records", async ({ page }) => {
  await page.goto(`${demo.url}/audit/overview?${SAMPLES}`);
  await page.getByLabel("Group by").selectOption("Person");
  await expect(page).toHaveURL(/group_by=user/);
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("birch.support@example.com");
  await expect(page.getByRole("img", { name: /overall/ }).locator(".recharts-wrapper > svg")).toHaveCount(4);
  const reveals = page.getByRole("region", { name: "Reveals" });
  const summary = new RegExp(`: ${await countWhere("action = 'reveal'")} overall`);
  await expect(reveals.getByRole("img", { name: summary })).toBeVisible();
  await reveals.getByRole("button", { name: "Show table" }).click();
  await expect(reveals.getByRole("columnheader", { name: "support@example.com", exact: true })).toBeVisible();
  await expectAccessible(page);

  const refusals = await countWhere("not success and user_id = 'analyst@example.com'");
  await page.getByRole("link", { name: `Refusals of analyst@example.com: ${refusals}` }).click();
  await expect(page.getByRole("table", { name: "Audit records" }).locator("tbody tr")).toHaveCount(refusals);
});
