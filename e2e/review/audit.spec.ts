import { expect, test } from "@playwright/test";
import type { RunningLouver } from "../support/index.ts";
import { expectUsable, pick, startReviewProject, watchActions } from "./support.ts";

let louver: RunningLouver;

test.use({ timezoneId: "America/New_York" });

test.beforeAll(async ({ browser }) => {
  louver = await startReviewProject();
  const page = await browser.newPage();
  const call = (method: string, path: string, data?: object, trace = "setup") =>
    page.request.fetch(`${louver.url}/api/v1/models/${path}`, {
      method,
      data,
      headers: { Origin: louver.url, "X-Trace-ID": trace },
    });
  await louver.signIn(page, "admin@example.com");
  await call("PATCH", "customers/records/1", { data: { email: "zoe@mail.example.org", salary: 91555 } }, "by-admin");
  await louver.signIn(page, "north.support@example.com");
  const data = { name: "Ada Nord", address: { city: "Bergen" }, pin: "secret-9" };
  await call("PATCH", "customers/records/1", { data, reason: "She moved" }, "by-support");
  await call("DELETE", "customers/records/2");
  await call("GET", "orders/records");
  await page.close();
});
test.afterAll(() => louver.stop());

const rowsOf = (page) => page.getByRole("table", { name: "Audit records" }).locator("tbody tr");

test("filters narrow the log, and live in the address", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/audit`);
  await page.getByLabel("Person").fill("north.support@example.com");
  await page.getByLabel("Person").press("Enter");
  await pick(page, "Model", "cust");
  await expect(rowsOf(page)).toHaveText([/Delete refused/, /Update.*Changed Name, Address, Pin.*She moved/]);
  await expect(rowsOf(page).first()).toContainText("UTC");
  await page.getByRole("button", { name: "More filters" }).click();
  await expectUsable(page);

  await page.getByLabel("Outcome").selectOption("Refused or failed");
  await expect(rowsOf(page)).toHaveText([/Delete refused/]);
  await expect(page).toHaveURL(/success=false/);
  await page.reload();
  await rowsOf(page).first().click();
  await expect(page.getByRole("alert").filter({ hasText: "WRITE_DISABLED" })).toBeVisible();
  await page.goBack();
  await expect(rowsOf(page)).toHaveText([/Delete refused/]);

  await page.getByRole("button", { name: "Clear", exact: true }).click();
  await page.getByLabel("Action").selectOption("Update");
  await expect(rowsOf(page)).toHaveCount(2);
  await page.getByRole("button", { name: "More filters" }).click();
  for (const [label, value] of [
    ["Tenant", "north"],
    ["Tool", "update"],
    ["Trace", "by-support"],
  ]) {
    await page.getByLabel(label, { exact: true }).fill(value);
    await page.keyboard.press("Enter");
  }
  await page.getByLabel("From (UTC)").fill("2020-01-01T00:00");
  await expect(rowsOf(page)).toHaveText([/She moved/]);
  await page.getByLabel("Before (UTC)").fill("2020-01-02T03:04");
  await expect(page.getByText("No records match")).toBeVisible();
  await expect(page).toHaveURL(/timestamp_lt=2020-01-02T03:04:00Z/);
});

test("pages forwards and back", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/audit?action=update&limit=1`);
  await expect(rowsOf(page)).toHaveText([/north.support/]);
  await page.getByRole("button", { name: "Next page" }).click();
  await expect(rowsOf(page)).toHaveText([/admin@example.com/]);
  await expect(page.getByRole("button", { name: "Next page" })).toBeDisabled();
  await page.getByRole("button", { name: "Previous page" }).click();
  await expect(rowsOf(page)).toHaveText([/north.support/]);
});

test("a change shows field by field, through the reader's policy", async ({ page }) => {
  await louver.signIn(page, "north.auditor@example.com");
  const replies = await watchActions(page);
  await page.goto(`${louver.url}/audit?action=update`);
  await expect(rowsOf(page)).toHaveCount(1);
  await rowsOf(page).click();

  const changes = page.getByRole("region", { name: "Changes" });
  await expect(changes.locator("tbody tr")).toHaveText([
    /Name.*Ada North.*Ada Nord/,
    /Address › city.*Oslo.*Bergen/,
    /Pin.*Changed, value not recorded/,
  ]);
  await changes.getByLabel("Show unchanged fields").check();
  await expect(changes.getByRole("row", { name: /^Email/ })).toContainText("Masked: z***@***.org");
  await expect(page.getByRole("region", { name: "Who and when" })).toContainText(
    /support.*She moved.*UTC.*GMT-[45].*ms/,
  );
  await expect(page.getByRole("region", { name: "Rules applied" })).toContainText("roles.support.models.customers");
  await expect(page.getByRole("link", { name: "Open the record" })).toHaveAttribute("href", "/models/customers/1");
  await expectUsable(page);
  expect(replies).toHaveLength(2);
  expect(replies.join()).not.toMatch(/zoe@|91555|secret-|salary/);
});

test("what the reader may not see is explained", async ({ page }) => {
  await louver.signIn(page, "north.admin@example.com");
  await page.request.get(`${louver.url}/api/v1/models/payroll/records`);

  await louver.signIn(page, "north.auditor@example.com");
  await page.goto(`${louver.url}/audit?model=payroll`);
  await rowsOf(page).click();
  await expect(page.getByText(/may not read: which records it touched/)).toBeVisible();
  await page.goto(`${louver.url}/audit?timestamp_gte=yesterday`);
  await expect(page.getByText(/Expected a time such as/)).toBeVisible();
});

test("a role without the sections gets no access, and the attempts are recorded", async ({ page }) => {
  await louver.signIn(page, "south.support@example.com");
  for (const section of ["audit", "policy", "preview"]) {
    await page.goto(`${louver.url}/${section}`);
    await expect(page.getByText(`The support role does not have the ${section} section.`)).toBeVisible();
  }
  const recorded = await louver.sql(
    "select tool_name from louver_audit where user_id = '7' and not success order by tool_name",
  );
  expect(recorded.map((row) => row.tool_name)).toEqual(["audit_query", "describe_policy", "preview"]);
});
