import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { tabTo } from "./keyboard.ts";

const DDL = `
  create table customers (id integer primary key, name text not null, email text, address text);
  insert into customers values (1, 'Sample One', 'one@example.com', '1 Old Road'),
    (2, 'Sample Two', 'two@example.com', '1 Old Road');
  create table orders (id integer primary key, customer_id integer references customers (id), title text);
  insert into orders values (1, 1, 'Sample order');`;

const POLICY = `
version: 1
roles:
  support:
    models:
      customers:
        fields: { "*": allow, email: { action: mask, lookup: true } }
        write_policy: { create: allow, update: allow }
      orders: { fields: { "*": allow }, write_policy: { delete: require_approval } }
  lead:
    console: [approvals]
    models:
      orders: { fields: { "*": allow }, write_policy: { delete: allow } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  const users = [
    { email: "pointer@example.com", roles: ["support"] },
    { email: "keyboard@example.com", roles: ["support"] },
    { email: "lead@example.com", roles: ["support", "lead"] },
  ];
  louver = await startLouver({ ddl: DDL, policy: POLICY, users });
});
test.afterAll(() => louver?.stop());

const panel = (page: Page, name: string) => page.getByRole("region", { name });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const palette = (page: Page) => page.getByRole("combobox", { name: "Search models, pages and records" });

const WAYS = {
  pointer: {
    customer: { id: 1, name: "Sample One", email: "one@example.com" },
    colorScheme: "light",
    openPalette: (page: Page) => page.getByRole("button", { name: "Search or jump to" }).click(),
    choose: (_page: Page, option: Locator) => option.click(),
    enter: (_page: Page, field: Locator) => field.click(),
    press: (_page: Page, target: Locator) => target.click(),
    save: (page: Page) => button(page, "Save").click(),
  },
  keyboard: {
    customer: { id: 2, name: "Sample Two", email: "two@example.com" },
    colorScheme: "dark",
    openPalette: (page: Page) => page.keyboard.press("Control+k"),
    choose: (page: Page) => page.keyboard.press("Enter"),
    enter: tabTo,
    press: (page: Page, target: Locator) => tabTo(page, target).then(() => page.keyboard.press("Enter")),
    save: (page: Page) => page.keyboard.press("Control+s"),
  },
} as const;

for (const [way, { customer, colorScheme, ...hand }] of Object.entries(WAYS)) {
  test(`find a customer by email, fix their address and revert it, by ${way}`, async ({ page }) => {
    const stored = async () =>
      (await louver.sql(`select address from customers where id = ${customer.id}`))[0]?.address;
    await page.emulateMedia({ colorScheme });
    await louver.signIn(page, `${way}@example.com`);
    await page.goto(louver.url);
    await expect(panel(page, "Recent records")).toContainText("Records that you open appear here");

    await hand.openPalette(page);
    await expect(palette(page)).toBeFocused();
    await page.keyboard.type(customer.email);
    const match = page.getByRole("option", { selected: true });
    await expect(match).toHaveText(`${customer.name} ${customer.email[0]}***@***.comCustomers`);
    await expectAccessible(page);
    await hand.choose(page, match);

    const address = page.getByLabel("Address", { exact: true });
    await expect(address).toHaveValue("1 Old Road");
    await expect(page.locator("form[inert]")).toHaveCount(0);
    await hand.enter(page, address);
    await page.keyboard.press("Control+a");
    await page.keyboard.type("2 New Street?");
    await hand.save(page);
    await expect(page.getByText("Changes saved")).toBeVisible();
    expect(await stored()).toBe("2 New Street?");

    await hand.press(page, page.getByRole("link", { name: "Overview" }));
    await expect(panel(page, "Recent records").getByRole("link")).toHaveText([customer.name]);
    await expect(panel(page, "My changes")).toContainText("Changed Address");
    await expectAccessible(page);
    await hand.press(page, panel(page, "My changes").getByRole("link"));

    await expect(address).toHaveValue("2 New Street?");
    await hand.press(page, button(page, "History"));
    await hand.press(page, button(page, "Revert"));
    await expect(address).toHaveValue("1 Old Road");
    await hand.save(page);
    await expect.poll(stored).toBe("1 Old Road");
  });
}

test("the palette runs actions, ? lists the shortcuts, and the home page shows what waits", async ({ page }) => {
  await louver.signIn(page, "pointer@example.com");
  await page.request.delete(`${louver.url}/api/v1/models/orders/records/1`, { headers: { Origin: louver.url } });
  await page.goto(louver.url);
  await expect(panel(page, "My pending requests")).toContainText("Delete “Sample order”");
  await louver.signIn(page, "lead@example.com");
  await page.goto(louver.url);
  await expect(panel(page, "My pending requests")).toContainText("None of your changes");

  const shortcuts = page.getByRole("dialog", { name: "Keyboard shortcuts" });
  await page.keyboard.press("?");
  await expect(shortcuts).toContainText("Edit the cell");
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  async function run(text: string, label: string) {
    await page.keyboard.press("Control+k");
    await palette(page).fill(text);
    await expect(page.getByRole("option", { selected: true })).toHaveText(label);
    await page.keyboard.press("Enter");
  }
  await run("dark", "Use the dark theme");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await button(page, "Account: lead@example.com").click();
  await page.getByRole("menuitem", { name: "Keyboard shortcuts" }).click();
  await expect(shortcuts).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await run("switch", "Switch role to lead");
  await expect(panel(page, "Waiting for my approval")).toContainText("pointer@example.com");
});
