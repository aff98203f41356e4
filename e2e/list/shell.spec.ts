import { expect, type Page } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { addFilter, expectColumn } from "./list-page.ts";

const DDL = `
  create table members (id integer primary key, name text, email text, bio text);
  insert into members values (1, 'Sample One', 'one@example.com', '${"Wider than a phone. ".repeat(5)}');
  ${Array.from({ length: 1000 }, (_, index) => `create table table_${index} (id integer primary key);`).join("\n")}`;

const POLICY = `
version: 1
roles:
  desk:
    models:
      members:
        fields: { "*": allow, email: mask }
        write_policy: { update: allow }
  owner:
    console: [audit, policy, preview, approvals, people]
    models:
      "*": { fields: { "*": allow } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  const users = [{ email: "both@example.com", roles: ["desk", "owner"] }];
  louver = await startLouver({ ddl: DDL, policy: POLICY, users });
});
test.afterAll(() => louver.stop());
test.beforeEach(({ page }) => louver.signIn(page, "both@example.com"));

const sidebar = (page: Page) => page.getByRole("navigation", { name: "Main" });

async function openMembers(page: Page) {
  await page.goto(`${louver.url}/models/members`);
  await expectColumn(page, "Name", ["Sample One"]);
}

async function switchTo(page: Page, role: string) {
  await page.getByRole("button", { name: /^Acting as/ }).click();
  await page.getByRole("menuitemradio", { name: role }).click();
}

test("a role switch changes this tab, and leaves another tab in the role that it shows", async ({ page, context }) => {
  const other = await context.newPage();
  await openMembers(other);
  await openMembers(page);
  await expect(sidebar(page).getByRole("link")).toHaveText(["Overview", "Approvals", "Members"]);
  await Promise.all([page.waitForEvent("load"), switchTo(page, "owner")]);
  await expectColumn(page, "Email", ["one@example.com"]);
  const pages = sidebar(page).getByRole("list").first().getByRole("link");
  await expect(pages).toHaveText(["Overview", "Approvals", "Audit log", "Policy", "Role preview", "People"]);

  await sidebar(other).getByRole("link", { name: "Overview" }).click();
  await expect(other.getByText("What the desk role can open")).toBeVisible();
  await other.getByRole("main").getByRole("link", { name: "Members" }).click();
  await addFilter(other, "ID", "is", "1");
  await expect(other.getByRole("region", { name: "Records" })).toHaveAttribute("aria-busy", "false");
  await expectColumn(other, "Email", ["Masked: o***@***.com"]);
});

test("among a thousand models, the sidebar's filter and the top bar's search find one", async ({ page }) => {
  await openMembers(page);
  await Promise.all([page.waitForEvent("load"), switchTo(page, "owner")]);
  await expectColumn(page, "Email", ["one@example.com"]);
  const models = page.getByRole("list", { name: "Models" }).getByRole("link");
  await expect(models).toHaveCount(60);
  await page.getByRole("searchbox", { name: "Filter models" }).fill("table_987");
  await expect(models).toHaveText(["Table 987"]);

  const search = page.getByRole("combobox", { name: "Search models, pages and records" });
  await page.keyboard.press("Control+k");
  await search.fill("sample");
  await expect(page.getByRole("option", { selected: true })).toContainText("Sample One");
  await expectAccessible(page);
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("option", { selected: true })).toHaveText("Search Members for “sample”");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("searchbox", { name: "Search Members" })).toHaveValue("sample");

  await page.getByRole("button", { name: "Search or jump to" }).click();
  await search.fill("table 654");
  await expect(page.getByRole("option", { selected: true })).toHaveText("Table 654");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Table 654");
});

test("the theme follows the system until one is chosen, which the server then renders", async ({ page }) => {
  const [light, dark] = ["rgb(255, 255, 255)", "rgb(17, 17, 19)"];
  await page.emulateMedia({ colorScheme: "dark" });
  await openMembers(page);
  await expect(page.locator("body")).toHaveCSS("background-color", dark);
  await expectAccessible(page);
  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitemradio", { name: "Light" }).click();
  await expect(page.locator("body")).toHaveCSS("background-color", light);
  expect(await (await page.reload())?.text()).toMatch(/<html[^>]* data-theme="light"/);
});

test("at 390 px nothing overflows, and the sidebar is a drawer", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openMembers(page);
  await addFilter(page, "Bio", "contains", "Wider than a phone. Wider than a phone. Wider than a phone.");
  await expect(page.locator("html")).toHaveJSProperty("scrollWidth", 390);
  await expectAccessible(page);
  await expect(sidebar(page)).toBeHidden();
  await page.getByRole("button", { name: "Open navigation" }).click();
  await expectAccessible(page);
  await sidebar(page).getByRole("link", { name: "Overview" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Overview");
  await expect(page.locator("html")).toHaveJSProperty("scrollWidth", 390);
  await expectAccessible(page);
});

test("unsaved changes hold up a link, Back, a role switch, a sign-out and a reload", async ({ page }) => {
  await openMembers(page);
  await page.getByRole("link", { name: "Open Sample One" }).click();
  const name = page.getByRole("textbox", { name: "Name" });
  await name.click();
  await name.fill("A draft");
  const ways = [
    () => sidebar(page).getByRole("link", { name: "Overview" }).click(),
    () => page.evaluate(() => history.back()),
    () => switchTo(page, "owner"),
    async () => {
      await page.getByRole("button", { name: /^Account/ }).click();
      await page.getByRole("menuitem", { name: "Sign out" }).click();
    },
  ];
  for (const leave of ways) {
    await leave();
    await page.getByRole("button", { name: "Keep editing" }).click();
    await expect(page).toHaveURL(/\/models\/members\/1$/);
    await expect(name).toHaveValue("A draft");
  }

  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.type()));
  await page.evaluate(() => location.reload());
  expect(await asked).toBe("beforeunload");

  await page.evaluate(() => history.back());
  await page.getByRole("button", { name: "Discard changes" }).click();
  await expectColumn(page, "Name", ["Sample One"]);
});

test("an unknown address says so, and after signing out every page asks for a sign-in", async ({ page }) => {
  expect((await page.goto(`${louver.url}/no-such-page`))?.status()).toBe(404);
  await expect(page.getByRole("heading", { name: "Page not found" })).toBeVisible();
  await openMembers(page);
  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL(/\/login$/);
  for (const path of ["/", "/models/members"]) {
    await page.goto(louver.url + path);
    await expect(page).toHaveURL(/\/login/);
  }
});
