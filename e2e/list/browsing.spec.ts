import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { tabTo } from "../day/keyboard.ts";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { addFilter, column, expectColumn, pagingStatus, sortBy } from "./list-page.ts";

const DDL = `
  create table parcels (
    id integer primary key, name text not null, weight integer not null,
    status text not null check (status in ('packed', 'sent', 'lost'))
  );
  with recursive n (i) as (select 1 union all select i + 1 from n where i < 130)
  insert into parcels select i, 'Parcel ' || i, i % 10, case when i > 127 then 'lost' when i % 2 then 'sent' else 'packed' end from n;
  create table events (id integer primary key, kind text);
  with recursive n (i) as (select 1 union all select i + 1 from n where i < 100001) insert into events select i, 'ping' from n;
  create table returns (id integer primary key);
  create table payroll (id integer primary key);`;

const POLICY = `
version: 1
roles:
  clerk:
    models:
      "*": { fields: { "*": allow } }
      payroll: { allowed: false }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startLouver({ ddl: DDL, policy: POLICY, users: [{ email: "clerk@example.com", roles: ["clerk"] }] });
});
test.afterAll(() => louver.stop());
test.beforeEach(({ page }) => louver.signIn(page, "clerk@example.com"));

test("pages go forwards and back, also after a reload, and a new order starts again", async ({ page }) => {
  await page.goto(`${louver.url}/models/parcels`);
  const next = page.getByRole("button", { name: "Next page" });
  await expect(pagingStatus(page)).toHaveText("1–50 of 130");
  await next.click();
  await expect(pagingStatus(page)).toHaveText("51–100 of 130");
  await next.click();
  await expect(pagingStatus(page)).toHaveText("101–130 of 130");
  await expect(next).toBeDisabled();
  await expect(page).toHaveURL(/page=3/);

  await page.reload();
  await page.getByRole("button", { name: "Previous page" }).click();
  await expect((await column(page, "ID")).first()).toHaveText("51");

  await sortBy(page, "ID");
  await sortBy(page, "ID");
  await expect((await column(page, "ID")).first()).toHaveText("130");
  await expect(page.getByRole("columnheader", { name: "ID" })).toHaveAttribute("aria-sort", "descending");
  await page.getByLabel("Rows per page").selectOption("25");
  await expect(pagingStatus(page)).toHaveText("1–25 of 130");
});

test("Back returns to the same filter and place, and only the opened record is read", async ({ page }) => {
  const recordRequests = new Set<string>();
  page.on("request", (request) => {
    const key = /\/models\/parcels\/(?:records\/)?(\d+)/.exec(request.url())?.[1];
    if (key) recordRequests.add(key);
  });
  await page.goto(`${louver.url}/models/parcels`);
  await addFilter(page, "Weight", "is at least", "5");
  await expect(pagingStatus(page)).toHaveText("1–50 of 65");
  await page.getByRole("link", { name: "Open Parcel 5", exact: true }).hover();
  const box = page.getByRole("region", { name: "Records" });
  await box.evaluate((element) => element.scrollTo(0, 900));
  await expect(page.getByRole("columnheader", { name: "Name" })).toBeInViewport();
  await page.getByRole("gridcell", { name: "Parcel 67", exact: true }).click();
  await expect(page).toHaveURL(/\/models\/parcels\/67$/);

  await page.goBack();
  await expect(page.getByRole("button", { name: "Weight is at least 5", exact: true })).toBeVisible();
  await expect(box).toHaveJSProperty("scrollTop", 900);
  await page.reload();
  await expect(box).toHaveJSProperty("scrollTop", 900);
  expect([...recordRequests]).toEqual(["67"]);

  await page.goBack();
  await expect(pagingStatus(page)).toHaveText("1–50 of 130");
});

test("rows never wait for the count, and a capped count says so", async ({ page }) => {
  const countRequest = page.waitForRequest(/\/count/);
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(/\/count/, (route) => released.then(() => route.continue()));
  await page.goto(`${louver.url}/models/events?search=ping`);
  await countRequest;
  await expect(await column(page, "ID")).toHaveCount(50);
  await expect(pagingStatus(page)).toHaveText("1–50");
  release();
  await expect(pagingStatus(page)).toHaveText("1–50 of at least 100,000");
});

test("loading, no rows, no matches and no access are four screens", async ({ page }) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(/\/records/, (route) => released.then(() => route.continue()));
  await page.goto(`${louver.url}/models/returns`);
  await expect(page.getByRole("status", { name: "Loading records" })).toBeVisible();
  release();
  await expect(page.getByRole("heading", { name: "No records yet" })).toBeVisible();
  await expect(page.getByRole("link", { name: /New|Create/ })).toHaveCount(0);

  await page.goto(`${louver.url}/models/parcels`);
  await expect(pagingStatus(page)).toHaveText("1–50 of 130");
  await page.getByRole("searchbox", { name: "Search Parcels" }).fill("zebra");
  await expect(page.getByRole("heading", { name: "No matches" })).toBeVisible();
  await page.getByRole("button", { name: "Clear search and filters" }).click();
  await expect(pagingStatus(page)).toHaveText("1–50 of 130");
  await expect(page.getByRole("searchbox", { name: "Search Parcels" })).toHaveValue("");

  for (const model of ["payroll", "no_such_model"]) {
    await page.goto(`${louver.url}/models/${model}`);
    await expect(page.getByRole("heading", { name: "No access" })).toBeVisible();
  }
});

test("each failure says what to do", async ({ page, context }) => {
  for (const query of ['filters=[{"field":"id"', 'order=[{"field":"gone"}]', "cursor=stale"]) {
    await page.goto(`${louver.url}/models/parcels?${query}`);
    await page.getByRole("button", { name: "Reset the list" }).click();
    await expect(pagingStatus(page)).toHaveText("1–50 of 130");
  }

  await context.setOffline(true);
  await page.getByRole("button", { name: "Next page" }).click();
  await expect(page.getByText("Check your connection")).toBeVisible();
  await context.setOffline(false);
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(pagingStatus(page)).toHaveText("51–100 of 130");

  await context.clearCookies();
  await page.getByRole("button", { name: "Refresh" }).click();
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page).toHaveURL(/\/login\?next=%2Fmodels%2Fparcels%3F.*cursor/);
});

test("the keyboard alone searches, filters, sorts and opens a record", async ({ page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.goto(`${louver.url}/models/parcels`);
  await expect(pagingStatus(page)).toHaveText("1–50 of 130");
  await press("Tab");
  await expect(page.getByRole("link", { name: "Skip to content" })).toBeInViewport();
  await press("Enter", "Tab", "1", "2", "Enter");
  await expect(pagingStatus(page)).toHaveText("12 records");

  await press("Tab", "Enter");
  await expect(page.getByLabel("Field")).toBeFocused();
  await press("Tab", "Tab", "x", "Enter");
  await expect(page.getByLabel("Value")).toHaveAccessibleDescription("Enter a whole number.");
  await expectAccessible(page);
  await press("Shift+Tab", "Shift+Tab", "End", "Tab", "Tab", "Tab", "Tab", "Space", "Enter");
  await expectColumn(page, "ID", ["128", "129"]);
  await expect(page.getByRole("button", { name: "Filter", exact: true })).toBeFocused();

  await tabTo(page, page.getByRole("link", { name: "Open Parcel 128" }));
  await press("Tab");
  await expect(page.getByLabel("Rows per page")).toBeFocused();
  await press("Shift+Tab", "ArrowRight", "ArrowUp", "Enter", "Enter");
  await expectColumn(page, "ID", ["129", "128"]);
  await press("ArrowDown", "Enter");
  await expect(page).toHaveURL(/\/models\/parcels\/129$/);
});

test("the page loads at most 260 kB of compressed JavaScript", async ({ page }) => {
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => {
    if (response.request().resourceType() === "script") scripts.push(response.body());
  });
  await page.goto(`${louver.url}/models/parcels`);
  await expect(pagingStatus(page)).toHaveText("1–50 of 130");
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(bytes).toBeGreaterThan(100_000);
  expect(bytes).toBeLessThanOrEqual(260_000);
});
