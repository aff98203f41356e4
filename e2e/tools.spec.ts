import { expect, type Page } from "@playwright/test";
import { expectUsable } from "./review/support.ts";
import { type RunningDemo, startDemo } from "./support/index.ts";
import { test } from "./support/test.ts";

let demo: RunningDemo;
test.beforeAll(async () => {
  demo = await startDemo();
});
test.afterAll(() => demo.stop());

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("an order is cancelled from its page, once, though the first reply is lost", async ({ page }) => {
  const [order] = await demo.sql(
    "select id, total from orders where status = 'confirmed' and payment_status = 'paid' order by id limit 1",
  );
  const dialog = page.getByRole("dialog", { name: "Cancel order" });
  await demo.signIn(page, "admin");
  await page.goto(`${demo.url}/models/orders/${order.id}`);
  await expect(page.locator("form[inert]")).toHaveCount(0);
  await page.getByRole("textbox", { name: "Note" }).fill("Not saved yet");
  await button(page, "Actions").click();
  await expect(page.getByRole("menuitem")).toHaveText(["Cancel order", "Fulfil order"]);
  await page.getByRole("menuitem", { name: "Cancel order" }).click();

  await expect(dialog).toContainText("Your unsaved changes stay in the form.");
  await expect(dialog.locator("[data-field]")).toHaveCount(1);
  await button(page, "Review").click();
  await expect(dialog.locator("[data-field=reason]")).toContainText("This field is required.");
  await dialog.getByRole("textbox", { name: "Reason" }).fill("Asked by phone");
  await expectUsable(page);
  await button(page, "Review").click();
  await expect(dialog.getByRole("definition")).toHaveText(["Asked by phone"]);
  expect(await demo.sql(`select status from orders where id = ${order.id}`)).toEqual([{ status: "confirmed" }]);

  await page.route("**/api/v1/tools/cancel_order", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await button(page, "Confirm and run").click();
  await expect(dialog.getByRole("alert")).toContainText("It may have run.");
  // A second run would be refused, since the order is cancelled by now.
  await button(page, "Confirm and run").dblclick();
  const result = dialog.getByRole("region", { name: "Result" });
  await expect(result.getByRole("definition").last()).toHaveText(Number(order.total).toFixed(2));
  await expect(result.getByRole("link")).toHaveAttribute("href", /^\/audit\?id=./);
  await button(page, "Done").click();

  await expect(button(page, "Actions")).toBeFocused();
  await expect(page.getByRole("combobox", { name: "Status", exact: true })).toHaveValue("cancelled");
  await expect(page.getByRole("textbox", { name: "Note" })).toHaveValue("Not saved yet");
  await page.getByRole("button", { name: /history/i }).click();
  await expect(page.getByText("Asked by phone")).toHaveCount(1);
});

test("the tools page charts a report, places a tool's error, and sends a large change for approval", async ({
  page,
}) => {
  await demo.signIn(page, "finance");
  await page.goto(demo.url);
  await page.getByRole("link", { name: "Tools" }).click();
  await expect(page.getByRole("list", { name: "Tools" }).getByRole("link")).toHaveCount(2);
  await page.getByRole("link", { name: /^Order analytics/ }).click();
  await expect(page.locator("[data-field=from]")).toContainText("Not given");
  const answered = page.waitForResponse("**/api/v1/tools/order_analytics");
  await button(page, "Run").click();
  const { data, audit_id } = await (await answered).json();
  await expect(page.locator("tbody td:nth-child(3)")).toHaveText(data.rows.map((row) => row.revenue));
  await button(page, "Revenue").click();
  const chart = page.getByRole("img", { name: "Chart of Revenue by Period" });
  await expect(chart.locator(".recharts-bar-rectangle")).toHaveCount(data.rows.length);
  await expect(page.getByText(audit_id)).toBeVisible();
  await expect(page.getByRole("link", { name: audit_id })).toHaveCount(0);
  await expectUsable(page);

  await page.goto(`${demo.url}/tools/change_price`);
  const prices = await demo.sql("select price from products order by id");
  const price = page.getByRole("textbox", { name: "Price" });
  // The click must land though the focused field, once left, grows by its error.
  await button(page, "Review").click();
  await expect(page.getByText("This field is required.")).toHaveCount(3);
  await page.getByRole("combobox", { name: "Product" }).click();
  await page.getByRole("listbox").getByRole("option").first().click();
  await price.fill("0");
  await page.getByRole("textbox", { name: "Reason" }).fill("New supplier");
  await button(page, "Review").click();
  await button(page, "Confirm and run").click();
  await expect(page.locator("[data-field=price]")).toContainText("Give more than zero.");
  await expect(price).toBeFocused();
  await expect(page.getByText("A product can't be free.")).toBeVisible();
  await price.fill("99999.00");
  await button(page, "Review").click();
  await expect(page.getByRole("definition")).toContainText(["99999.00", "New supplier"]);
  await button(page, "Confirm and run").click();
  await expect(page.getByRole("region", { name: "Result" })).toContainText("Sent for approval");
  await expect(page.getByRole("link", { name: "View request" })).toHaveAttribute("href", /^\/approvals\?id=./);
  expect(await demo.sql("select price from products order by id")).toEqual(prices);

  await demo.signIn(page, "lead");
  await page.goto(`${demo.url}/approvals`);
  const request = page.getByRole("article", { name: /Change price/ });
  await expect(request).toContainText("The price changes by more than 50%.");
  await expect(request.getByRole("row", { name: /Price/ })).toContainText("99999.00");
  await request.getByRole("button", { name: "Approve" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Approve" }).click();
  await expect(request).toContainText("All of its changes were saved.");
  expect(await demo.sql("select count(*) as n from products where price = 99999")).toEqual([{ n: 1 }]);
});

test("a role is offered only its own tools, and a preview runs only those that read", async ({ page }) => {
  await demo.signIn(page, "auditor");
  await page.goto(`${demo.url}/tools/cancel_order`);
  await expect(page.getByText("Your role has no such tool.")).toBeVisible();
  await page.goto(`${demo.url}/tools`);
  await expect(page.getByRole("list", { name: "Tools" }).getByRole("link")).toHaveText([/^Order analytics/]);

  await demo.signIn(page, "admin");
  await page.goto(demo.url);
  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "View the console as…" }).click();
  await page.getByRole("button", { name: "Role or person" }).click();
  await page.getByRole("option", { name: /finance@/ }).click();
  await button(page, "Start preview").click();
  await expect(page.getByRole("region", { name: "Preview" })).toBeVisible();
  await page.goto(`${demo.url}/tools/change_price`);
  await expect(button(page, "Review")).toBeDisabled();
  await page.goto(`${demo.url}/tools/order_analytics`);
  await button(page, "Run").click();
  await expect(page.locator("tbody tr").first()).toBeVisible();
});
