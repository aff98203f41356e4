import { expect } from "@playwright/test";
import { expectAccessible, type RunningLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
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
  await call("DELETE", "customers/records/2", undefined, "by-support");
  await call("GET", "orders/records");
  await page.close();
});
test.afterAll(() => louver.stop());

const rowsOf = (page) => page.getByRole("table", { name: "Audit records" }).locator("tbody tr");
const openFirst = (page) => rowsOf(page).first().getByRole("link").first().click();

test("filters narrow the log, and live in the address", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/audit`);
  const form = page.getByRole("dialog", { name: "Filter the log" });
  const type = async (label: string, value: string) => {
    await form.getByLabel(label, { exact: true }).fill(value);
    await page.keyboard.press("Enter");
  };
  await page.getByRole("button", { name: "Filter", exact: true }).click();
  await type("Person", "north.support@example.com");
  await pick(page, "Model", "cust");
  await expect(rowsOf(page)).toHaveText([/Delete refused/, /Update.*Changed Name, Address, Pin.*She moved/]);
  await expect(rowsOf(page).first()).toContainText("UTC");
  await expectAccessible(page);

  await form.getByLabel("Outcome").selectOption("Refused or failed");
  await expect(rowsOf(page)).toHaveText([/Delete refused/]);
  await expect(page).toHaveURL(/success=false/);
  await page.reload();
  await expectUsable(page);
  await openFirst(page);
  await expect(page.getByRole("alert").filter({ hasText: "WRITE_DISABLED" })).toBeVisible();
  await page.goBack();
  await expect(rowsOf(page)).toHaveText([/Delete refused/]);

  await page.getByRole("button", { name: "Remove the outcome filter" }).click();
  await page.getByRole("button", { name: "Remove the model filter" }).click();
  await expect(rowsOf(page).filter({ hasText: "Orders" })).toHaveCount(1);
  await page.getByRole("switch", { name: "Hide routine reads" }).check();
  await expect(rowsOf(page).filter({ hasText: "Orders" })).toHaveCount(0);
  await expect(rowsOf(page).filter({ hasText: "Customers" })).toHaveCount(2);

  await page.getByRole("button", { name: "Clear", exact: true }).click();
  await page.getByRole("button", { name: "Filter", exact: true }).click();
  await form.getByLabel("Action").selectOption("Update");
  await pick(page, "Model", "cust");
  await type("Record", "1");
  await expect(rowsOf(page)).toHaveCount(2);
  await type("Role", "support");
  await expect(rowsOf(page)).toHaveText([/She moved/]);
  await type("Tenant", "north");
  await type("Tool", "update");
  await type("Trace", "by-support");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Any time" }).click();
  await page.getByRole("button", { name: "Last hour" }).click();
  await expect(page).toHaveURL(/tenant_id=north.*tool_name=update.*trace_id=by-support.*timestamp_gte=/);
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await expect(rowsOf(page)).toHaveText([/She moved/]);
  await page.getByRole("button", { name: /^(Last hour|Since).*UTC/ }).click();
  await expect(page.getByText("in your zone, America/New York")).toBeVisible();
  await page.getByLabel("From", { exact: true }).fill("2020-01-01T00:00");
  await page.getByLabel("Before", { exact: true }).fill("2020-01-02T03:04");
  await expect(page.getByText("No records match")).toBeVisible();
  await expect(page).toHaveURL(/timestamp_lt=2020-01-02T08:04:00Z/);
});

test("who saw a record, and who saw a field of it unmasked", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/audit`);
  await expect(rowsOf(page).first()).toBeVisible();
  await page.getByRole("button", { name: "Who saw a record?" }).click();
  await pick(page, "Model", "cust");
  await page.getByLabel("Record's key").fill("1");
  await page.keyboard.press("Enter");
  const people = page.getByRole("table", { name: "People" }).locator("tbody tr");
  // Reading the log showed the admin this row's snapshots, which counts too.
  await expect(people).toHaveText([
    /admin@example.com.*Saw its changes.*Changed ×1/,
    /north.support@example.com.*Changed ×1/,
  ]);
  await expectUsable(page);

  await pick(page, "Saw this field unmasked", "email");
  await expect(people).toHaveText([/admin@example.com/]);
  await expect(rowsOf(page).last()).toContainText(/Update.*admin@example.com/);
  await expect(rowsOf(page).filter({ hasNotText: "admin@example.com" })).toHaveCount(0);
  await expect(page).toHaveURL(/readers\?model=customers&key=1&field=email/);

  await page.goto(`${louver.url}/audit?model=orders`);
  await openFirst(page);
  await page.getByRole("region", { name: "Request" }).getByRole("link", { name: "10", exact: true }).click();
  await expect(people).toHaveText([/north.support@example.com.*In a list ×1/]);
});

test("what a person did yesterday", async ({ page }) => {
  await louver.signIn(page, "admin@example.com");
  // A day after the latest of the person's records, by the calendar of the browser's zone.
  const [{ timestamp }] = await louver.sql("select timestamp from louver_audit where model = 'orders'");
  const tomorrow = await page.evaluate((text) => new Date(text).setDate(new Date(text).getDate() + 1), timestamp);
  await page.clock.setFixedTime(tomorrow);
  await page.goto(`${louver.url}/audit?model=orders`);
  await page.getByRole("link", { name: "What did north.support@example.com do yesterday?" }).click();
  await expect(page.getByRole("button", { name: /^Yesterday \(UTC-[45]\)/ })).toBeVisible();
  await expect(rowsOf(page).first()).toContainText("Orders");
  await expect(rowsOf(page).filter({ hasNotText: "north.support" })).toHaveCount(0);

  await page.getByRole("button", { name: "What did someone do yesterday?" }).click();
  await page.getByLabel("Person", { exact: true }).fill("nobody@example.com");
  await page.keyboard.press("Enter");
  await expect(page.getByText("No records match")).toBeVisible();
  await expect(page).toHaveURL(/user_id=nobody@example.com&timestamp_gte=.*T0[45]:00:00Z&timestamp_lt=/);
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
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  const repliesToList = replies.length;
  await openFirst(page);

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
  await expect(page.getByRole("region", { name: "What the policy decided" })).toContainText(
    /whose Tenant ID was north.*could update these records.*Email was not given in clear/,
  );
  await expect(page.getByRole("region", { name: "In the same trace" })).toContainText("Delete refused");
  await expect(page.getByRole("link", { name: "Open the record" })).toHaveAttribute("href", "/models/customers/1");
  await expectUsable(page);
  expect(replies).toHaveLength(repliesToList + 1);
  expect(replies.join()).not.toMatch(/zoe@|(?<![\w.])91555\b|secret-|salary/);
});

test("what the reader may not see is explained", async ({ page }) => {
  await louver.signIn(page, "north.admin@example.com");
  await page.request.get(`${louver.url}/api/v1/models/payroll/records`);

  await louver.signIn(page, "north.auditor@example.com");
  await page.goto(`${louver.url}/audit?model=payroll`);
  await openFirst(page);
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

  // The log knows this person only as 7.
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/audit?user_id=south.support@example.com&success=false`);
  await expect(rowsOf(page)).toHaveCount(3);
});
