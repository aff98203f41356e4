import { expect, type Page } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { tabTo } from "./keyboard.ts";

const DDL = `
  create table orders (id integer primary key, name text not null, status text not null, carrier text, note text,
    total integer not null check (total >= discount), discount integer not null default 0);`;
const ORDERS = `
  insert into orders (id, name, status, carrier, note, total)
  with recursive n (i) as (select 1 union all select i + 1 from n where i < 260)
  select i, 'Order ' || i, iif(i <= 200, 'held', 'open'), 'Post', iif(i = 1, hex(zeroblob(4000)), 'Waiting'), iif(i = 3, 5, 100) from n`;
const POLICY = `
version: 1
models: { orders: { label: name } }
roles:
  clerk:
    models:
      orders:
        fields: { "*": allow }
        write_policy: { update: allow, delete: require_approval, require_reason: true, max_affected_rows: 250, immutable_fields: [total] }`;
const CLERK = "clerk@example.com";

let louver: RunningLouver;
test.describe.configure({ mode: "default" });
test.beforeAll(async () => {
  louver = await startLouver({ ddl: DDL, policy: POLICY, users: [{ email: CLERK, roles: ["clerk"] }] });
});
test.afterAll(() => louver.stop());
test.beforeEach(async ({ page }) => {
  await louver.sql("delete from orders");
  await louver.sql(ORDERS);
  await louver.signIn(page, CLERK);
  await page.goto(`${louver.url}/models/orders`);
  await expect(page.getByRole("navigation", { name: "Pages" })).toContainText("of 260");
});

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const bar = (page: Page) => page.getByRole("region", { name: "Selection" });
const countWhere = async (condition: string) =>
  Number((await louver.sql(`select count(*) as n from orders where ${condition}`))[0].n);

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

test("change 200 orders at once, past the cap, a refusal and a changed count", async ({ page }) => {
  await page.getByRole("checkbox", { name: "Select this page" }).check();
  await button(page, "Select all 260 records").click();
  await expect(bar(page)).toContainText("at most 250 records at once");
  await expect(button(page, "Set fields")).toBeDisabled();

  await page.getByRole("searchbox", { name: "Search Orders" }).fill("held");
  await expect(page.getByRole("navigation", { name: "Pages" })).toContainText("of 200");
  await expect(bar(page)).toBeHidden();
  await page.getByRole("checkbox", { name: "Select this page" }).check();
  await button(page, "Select all 200 records").click();
  await button(page, "Set fields").click();
  for (const name of ["Note", "Discount"]) {
    await button(page, "Add a field").click();
    await page.getByRole("menuitem", { name }).click();
    await expect(page.getByRole("textbox", { name })).toBeFocused();
  }
  await page.getByRole("textbox", { name: "Discount" }).fill("10");
  await button(page, "Options for Note").click();
  await page.getByRole("menuitem", { name: "Set to NULL" }).click();
  await expectAccessible(page);
  await button(page, "Review").click();
  await button(page, "Change 200 records").click();
  await expect(page.getByRole("dialog")).toContainText("Give a reason");
  await page.getByLabel("Reason").fill("Held too long");
  await button(page, "Change 200 records").click();
  await expect(page.getByRole("dialog")).toContainText("It stopped at Order 3");
  expect(await countWhere("discount > 0 or note is null")).toBe(0);

  await louver.sql("update orders set status = 'open' where id = 3");
  await expect(page.getByRole("textbox", { name: "Discount" })).toHaveValue("10");
  await press(page, "Control+s");
  await button(page, "Change 200 records").click();
  await expect(page.getByRole("dialog")).toContainText("You confirmed 200 records, but it would now reach 199");
  await expectAccessible(page);
  expect(await countWhere("discount > 0")).toBe(0);
  await button(page, "Change 199 records").click();
  await expect(page.getByText("199 records changed")).toBeVisible();
  expect(await countWhere("discount = 10 and note is null and status = 'held'")).toBe(199);
  expect(await countWhere("discount = 0 and note is not null")).toBe(61);

  await page.getByRole("checkbox", { name: "Select Order 2", exact: true }).click();
  await page.getByRole("checkbox", { name: "Select Order 5", exact: true }).click({ modifiers: ["Shift"] });
  await button(page, "Request deletion").click();
  await expect(page.getByRole("alertdialog", { name: "Ask to delete 3 records?" })).toContainText("No other record");
  await expectAccessible(page);
  await page.getByLabel("Reason").fill("Duplicates");
  await button(page, "Send request").click();
  await expect(page.getByText("Sent for approval")).toBeVisible();
  expect(await countWhere("true")).toBe(260);
  expect(await louver.sql("select id from louver_approvals")).toHaveLength(1);
});

test("change 200 orders at once, with the keyboard alone", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await tabTo(page, page.getByRole("searchbox", { name: "Search Orders" }));
  await page.keyboard.type("held\n");
  await expect(page.getByRole("navigation", { name: "Pages" })).toContainText("of 200");
  await press(page, "ArrowDown", "x", "ArrowDown", "ArrowDown", "Shift+X", "Shift+ArrowDown");
  await expect(bar(page)).toContainText("4 records selected");
  await expectAccessible(page);
  await press(page, "Tab");
  await expect(button(page, "Select all 200 records")).toBeFocused();
  await press(page, "Enter", "Tab", "Enter");
  await expect(button(page, "Add a field")).toBeFocused();
  await press(page, "Enter");
  await tabTo(page, page.getByRole("menuitem", { name: "Carrier" }), "ArrowDown");
  await press(page, "Enter");
  await expect(page.getByRole("textbox", { name: "Carrier" })).toBeFocused();
  await page.keyboard.type("Courier\n");
  await expect(page.getByRole("dialog", { name: "Change 200 records?" }).getByLabel("Reason")).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.type("The post is on strike\n");
  await expect(page.getByRole("gridcell", { name: "Courier" })).toHaveCount(50);
  expect(await countWhere("carrier = 'Courier'")).toBe(200);
  expect(await countWhere("carrier = 'Post' and status = 'open'")).toBe(60);
  await expect(page.getByRole("link", { name: "Open Order 4", exact: true })).toBeFocused();
});

test("a cell is edited in place, and a row in the side panel", async ({ page }) => {
  const editor = page.getByRole("dialog", { name: /^Edit / });
  async function saveWithReason(): Promise<void> {
    await press(page, "Control+s");
    await expect(page.getByLabel("Reason")).toBeFocused();
    await page.keyboard.type("Asked by phone\n");
  }

  await press(page, "ArrowDown", "End", "ArrowLeft", "e");
  await expect(page.getByRole("dialog", { name: "Total is read-only" })).toContainText(/immutable|once/);
  await press(page, "Escape");
  await expect(page.locator("td:focus")).toHaveText("100");
  await press(page, "ArrowLeft", "F2");
  // The list holds only the start of this note.
  await expect(editor.getByRole("textbox")).toHaveValue("0".repeat(8000));
  await press(page, "Escape");
  await expect(page.locator("td:focus")).toContainText("000");

  await press(page, "ArrowLeft", "e");
  await expect(editor.getByRole("textbox", { name: "Carrier" })).toBeFocused();
  await page.keyboard.type("Courier");
  await expectAccessible(page);
  await louver.sql("update orders set carrier = 'Freight' where id = 1");
  await saveWithReason();
  await expect(page.getByRole("group", { name: "Carrier" }).locator("[data-side]")).toHaveText([
    /Post/,
    /Freight/,
    /Courier/,
  ]);
  await page.getByRole("radio", { name: /Mine/ }).check();
  const patch = page.waitForRequest((request) => request.method() === "PATCH");
  await button(page, "Save with these choices").click();
  expect((await patch).postDataJSON()).toMatchObject({
    data: { carrier: "Courier" },
    expected: { carrier: "Freight" },
  });
  await expect(page.locator("td:focus")).toHaveText("Courier");

  const panel = page.getByRole("complementary", { name: "Side panel" });
  await press(page, "PageDown", "PageDown", "PageDown", "Space");
  await expect(panel.getByRole("heading")).toHaveText("Order 31");
  await press(page, "ArrowDown");
  await expect(page).toHaveURL(/panel=32/);
  await expect(panel.getByRole("textbox", { name: "Name" })).toHaveValue("Order 32");
  await panel.getByRole("textbox", { name: "Carrier" }).fill("By hand");
  await expectAccessible(page);
  await button(page, "Next record").click();
  await button(page, "Keep editing").click();
  await saveWithReason();
  await expect(page.getByRole("gridcell", { name: "By hand" })).toBeInViewport();
  await button(page, "Close the panel").click();
  await expect(page.locator("td:focus")).toHaveText("By hand");
  await press(page, "Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Order 32");
});
