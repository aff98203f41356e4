import { setTimeout } from "node:timers/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import { FormPage } from "./forms/form-page.ts";
import { expectAccessible, type RunningLouver, startLouver } from "./support/index.ts";
import { test as base } from "./support/test.ts";

const CLERK = "clerk@example.com";
const MANAGER = "manager@example.com";

const DDL = `
  create table payees (id integer primary key, name text not null, email text, city text, pin text);
  insert into payees values (1, 'Sample One', 'one@example.com', 'York', '1111'),
    (2, 'Sample Two', 'two@example.com', 'Hull', '2222'), (3, 'Sample Three', null, 'Bath', null);`;

const POLICY = `
version: 1
models:
  payees:
    fields:
      pin: { access: write_only }
roles:
  clerk:
    models:
      payees:
        fields: { "*": allow }
        write_policy: { create: require_approval, update: require_approval, delete: require_approval }
  manager:
    console: [approvals]
    models:
      payees:
        fields: { "*": allow, email: mask }
`;

let louver: RunningLouver;
const test = base.extend<{ clerk: FormPage; manager: Page }>({
  clerk: async ({ page }, use) => {
    await louver.signIn(page, CLERK);
    await use(new FormPage(page, louver));
  },
  manager: async ({ browser }, use) => {
    const context = await browser.newContext();
    const page = await context.newPage();
    await louver.signIn(page, MANAGER);
    await use(page);
    await context.close();
  },
});
test.beforeAll(async () => {
  const users = [
    { email: CLERK, roles: ["clerk"] },
    { email: MANAGER, roles: ["manager"] },
  ];
  louver = await startLouver({ ddl: DDL, policy: POLICY, users });
});
test.afterAll(() => louver.stop());

const sidebarLink = (page: Page): Locator =>
  page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Approvals" });
const card = (page: Page, title: string): Locator => page.getByRole("article", { name: title });
const confirm = (page: Page, name: string): Locator => page.getByRole("alertdialog").getByRole("button", { name });

async function sendRequest(form: FormPage, opener: string, reason: string): Promise<void> {
  await form.button(opener).click();
  await form.page.getByLabel("Reason").fill(reason);
  await form.button("Send request").click();
  await expect(form.page.getByText("Sent for approval").first()).toBeVisible();
}

test("a change waits for a second person, who sees it masked and applies it once", async ({ clerk, manager, page }) => {
  await clerk.open("/models/payees/1");
  await clerk.control("City").fill("Leeds");
  await clerk.control("Email").fill("other@example.com");
  await clerk.control("Pin").fill("pin-9876");
  await sendRequest(clerk, "Request approval", "They moved");
  await expect(clerk.control("City")).toHaveValue("York");
  await expect(clerk.status()).toHaveText("No changes");
  await expect(page.getByText("Changes saved")).toBeHidden();
  await expect(page.getByRole("region", { name: "Pending requests" })).toContainText("They moved");
  await expectAccessible(page);
  expect(await clerk.cell("payees", "city", "id = 1")).toBe("York");
  await page.getByRole("region", { name: "Notifications" }).getByRole("link", { name: "View request" }).click();
  await expect(card(page, "Sample One").getByRole("button", { name: /Withdraw|Approve|Reject/ })).toHaveText([
    "Withdraw",
  ]);

  await manager.goto(louver.url);
  await expect(sidebarLink(manager)).toHaveText("Approvals1 waiting");
  await sidebarLink(manager).click();
  const request = card(manager, "Sample One");
  await expect(request).toContainText(`${CLERK} asked as clerk just now · Expires in`);
  await expect(request.getByRole("row", { name: "City" }).getByRole("cell")).toHaveText(["York", "Leeds"]);
  await expect(request.getByRole("row", { name: "Email" })).toContainText("Masked: o***@***.com");
  await expect(request.getByRole("link", { name: "Sample One" })).toHaveAttribute("href", "/models/payees/1");
  expect(await manager.content()).not.toMatch(/other@example|one@example|pin-9876/);
  await expectAccessible(manager);
  await request.getByRole("button", { name: "Approve" }).dblclick();
  await confirm(manager, "Approve").dblclick();
  await expect(request).toContainText("The change was saved.");
  await expect(sidebarLink(manager)).toHaveText("Approvals");
  expect(await clerk.cell("payees", "city || email || pin", "id = 1")).toBe("Leedsother@example.compin-9876");
  await page.reload();
  await expect(card(page, "Sample One")).toContainText(`Approved by ${MANAGER}`);
});

test("a rejected create and a withdrawn delete change nothing, and say why", async ({ clerk, manager, page }) => {
  await clerk.open("/create/payees");
  await clerk.control("Name").fill("Sample Four");
  await sendRequest(clerk, "Request approval", "New supplier");
  await clerk.open("/models/payees/2");
  await sendRequest(clerk, "Request deletion", "Duplicate");

  await manager.setViewportSize({ width: 390, height: 800 });
  await manager.emulateMedia({ colorScheme: "dark" });
  await manager.goto(`${louver.url}/approvals`);
  await card(manager, "Create a record").getByRole("button", { name: "Reject" }).click();
  await manager.getByLabel("Comment").fill("No contract yet");
  await expectAccessible(manager);
  await confirm(manager, "Reject").click();
  await expect(card(manager, "Create a record")).toContainText("Nothing was changed.");
  expect(await manager.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await clerk.button("Withdraw").click();
  await confirm(page, "Withdraw").click();
  await expect(page.getByRole("region", { name: "Pending requests" })).toBeHidden();
  await card(manager, "Sample Two").getByRole("button", { name: "Approve" }).click();
  await confirm(manager, "Approve").click();
  await expect(manager.getByText("Too late: the request was already withdrawn.")).toBeVisible();
  expect(await louver.sql("select id from payees order by id")).toHaveLength(3);

  await sidebarLink(page).click();
  await expect(card(page, "Create a record")).toContainText("No contract yet");
  await page.goto(`${louver.url}/approvals?tab=waiting`);
  await expect(page.getByRole("heading", { name: "No access" })).toBeVisible();
});

test("a request whose row has changed is not applied", async ({ clerk, manager }) => {
  await clerk.open("/models/payees/3");
  await clerk.control("City").fill("Wells");
  await sendRequest(clerk, "Request approval", "Typo");
  await louver.sql("update payees set city = 'Ely' where id = 3");

  // The link that the server sent must stay while its code is on the way, or a click on it would be lost.
  await manager.route("**/_next/static/**/*.js", async (route) => {
    const response = await route.fetch();
    if ((await response.text()).includes("Review request")) await setTimeout(1000);
    await route.fulfill({ response });
  });
  await manager.goto(`${louver.url}/models/payees/3`, { waitUntil: "commit" });
  const link = await manager.getByRole("link", { name: "Review request" }).elementHandle();
  await new FormPage(manager, louver).hydrated();
  await manager.unrouteAll({ behavior: "wait" });
  await link.click();
  await manager.getByRole("button", { name: "Approve" }).click();
  await confirm(manager, "Approve").click();
  await expect(card(manager, "Sample Three")).toContainText(/could not be carried out.*changed.*can ask again/);
  expect(await clerk.cell("payees", "city", "id = 3")).toBe("Ely");
  await sidebarLink(manager).click();
  await expect(manager.getByText("Nothing waits for your decision")).toBeVisible();
  await manager.getByRole("link", { name: "Decided" }).click();
  await expect(card(manager, "Sample Three")).toContainText("Not applied");
});
