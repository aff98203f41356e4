import { expect, type Page } from "@playwright/test";
import { tabTo } from "../day/keyboard.ts";
import { expectAccessibleInBothThemes, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { expectColumn, pagingStatus } from "./list-page.ts";

const DDL = `
  create table customers (id integer primary key, name text);
  create table orders (id integer primary key, customer_id integer references customers (id), placed date, notes text, cost integer);
  insert into customers values (1, 'Sample One'), (2, 'Sample Two');
  insert into orders values
    (1, 1, '2024-03-04', 'Leave it with the neighbour across the road', 5),
    (2, 1, '2024-03-10', 'Ring twice', 6), (3, 2, '2020-01-01', null, 7), (4, 1, '2020-01-01', null, 8);`;

const POLICY = `
version: 1
roles:
  lead: { console: [preview], models: { "*": { fields: { "*": allow } } } }
  clerk: { models: { customers: { fields: { "*": allow } }, orders: { fields: { "*": allow, cost: deny } } } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  const users = ["lead", "clerk"].map((role) => ({ email: `${role}@example.com`, roles: [role] }));
  louver = await startLouver({ ddl: DDL, policy: POLICY, users });
});
test.afterAll(() => louver.stop());
test.beforeEach(({ page }) => louver.signIn(page, "lead@example.com"));
test.use({ timezoneId: "Pacific/Auckland" });

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

test("an any-of group names its reference, and its relative date holds still while paging", async ({ page }) => {
  await page.clock.setFixedTime("2024-03-10T23:59:00+13:00");
  await page.goto(`${louver.url}/models/orders?limit=1`);
  await expectColumn(page, "ID", ["1"]);
  await button(page, "Filter").click();
  const form = page.getByRole("dialog", { name: "Filter" });
  await form.getByLabel("Field").selectOption("placed");
  await form.getByLabel("Condition").selectOption("within");
  await button(page, "Or…").click();
  await form.getByLabel("Field").last().selectOption("customer_id");
  await form.getByRole("combobox", { name: "Search" }).fill("two");
  await form.getByRole("option", { name: "Sample Two" }).click();
  await expectAccessibleInBothThemes(page);
  await button(page, "Apply").click();
  await expect(button(page, "Placed is within the last 7 days or Customer is any of Sample Two")).toBeVisible();
  await expect(page).toHaveURL(/last_7_days/);
  await expect(pagingStatus(page)).toContainText("of 3");

  await button(page, "Next page").click();
  await expect(page).toHaveURL(/as_of/);
  await page.clock.setFixedTime("2024-03-11T00:01:00+13:00");
  await page.reload();
  await expectColumn(page, "ID", ["2"]);
  await expect(pagingStatus(page)).toContainText("of 3");
  await button(page, "First page").click();
  await expect(pagingStatus(page)).toContainText("of 2");
});

test("columns are hidden, moved and resized, by keyboard and by pointer", async ({ page }) => {
  const headers = page.getByRole("columnheader", { name: /^(ID|Customer|Placed|Notes|Cost)$/ });
  const notes = headers.filter({ hasText: "Notes" });
  const notesWidth = async () => Math.round((await notes.boundingBox()).width);
  await page.goto(`${louver.url}/models/orders`);
  await expect(headers).toHaveCount(5);
  await tabTo(page, button(page, "Columns"));
  await page.keyboard.press("Enter");
  await tabTo(page, page.getByRole("checkbox", { name: "Placed" }));
  const read = page.waitForResponse(/records\?.*select=/);
  await page.keyboard.press("Space");
  expect((await (await read).json()).rows[0].values).not.toHaveProperty("placed");
  await tabTo(page, button(page, "Move Notes earlier"));
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await tabTo(page, page.getByLabel("Width of Notes"));
  await page.keyboard.type("120");
  await expect.poll(notesWidth).toBe(120);
  await expectAccessibleInBothThemes(page);
  await page.keyboard.press("Escape");
  await expect(headers).toHaveText(["Notes", "ID", "Customer", "Cost"]);

  const box = await notes.boundingBox();
  await page.mouse.move(box.x + box.width - 3, box.y + 10);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 77, box.y + 10);
  await page.mouse.up();
  await button(page, "Cost").dragTo(button(page, "ID"));
  await expect(page).toHaveURL(/notes%22,%22cost.*200/);
  await page.reload();
  await expect(headers).toHaveText(["Notes", "Cost", "ID", "Customer"]);
  expect(await notesWidth()).toBe(200);
  await button(page, "Columns").click();
  await button(page, "Reset columns").click();
  await expect(headers).toHaveText(["ID", "Customer", "Placed", "Notes", "Cost"]);
});

test("a view is saved, refused to a role that can't read its filter, then shared and deleted", async ({ page }) => {
  const filters = '[{"field":"customer_id","op":"in","value":[2]},{"field":"cost","op":"gt","value":1}]';
  const openViews = () => button(page, /^Saved views/).click();
  const share = async () => {
    await page.getByRole("button", { name: /^Rename, share or delete/ }).click();
    await page.getByLabel("Who sees it").selectOption("clerk");
    await button(page, "Save").click();
  };
  await page.goto(`${louver.url}/models/orders?filters=${filters}&columns=["cost","id"]`);
  await expectColumn(page, "ID", ["3"]);
  await openViews();
  await button(page, "Save as a new view…").click();
  await page.keyboard.type("Second customer\n");
  await expect(button(page, "Saved views: Second customer")).toBeFocused();
  await openViews();
  await share();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("does not read in clear");
  await expectAccessibleInBothThemes(page);
  await button(page, "Cancel").click();

  await button(page, /^Remove filter: Cost/).click();
  await button(page, "Saved views: Second customer (edited)").click();
  await expectAccessibleInBothThemes(page);
  await button(page, /^Update/).click();
  await button(page, "Saved views: Second customer").click();
  await share();
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await louver.signIn(page, "clerk@example.com");
  await page.goto(`${louver.url}/models/orders`);
  await expectColumn(page, "ID", ["1", "2", "3", "4"]);
  await openViews();
  await button(page, /Shared by lead@example.com/).click();
  await expectColumn(page, "ID", ["3"]);
  await expect(page).not.toHaveURL(/cost/);

  await louver.signIn(page, "lead@example.com");
  await page.reload();
  await expectColumn(page, "ID", ["3"]);
  await openViews();
  await page.getByRole("button", { name: /^Rename, share or delete/ }).click();
  await button(page, "Delete…").click();
  await button(page, "Delete view").click();
  await expect(button(page, "Saved views")).toBeVisible();
});
