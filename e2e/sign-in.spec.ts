import { expect, type Page } from "@playwright/test";
import { NOTES_DDL, NOTES_POLICY } from "../test/support/sign-in.ts";
import { expectAccessibleInBothThemes, PASSWORD, type RunningLouver, startLouver } from "./support/index.ts";
import { test } from "./support/test.ts";

let louver: RunningLouver;
test.beforeEach(async () => {
  louver = await startLouver({ ddl: NOTES_DDL, policy: NOTES_POLICY });
});
test.afterEach(() => louver.stop());

async function submit(page: Page, email: string, password: string, button = "Sign in") {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: button }).click();
}

async function signOut(page: Page) {
  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL(/\/login$/);
}

test("the first user is created by link, signs in, switches role and signs out", async ({ page }) => {
  const email = "first@example.com";
  await page.goto(louver.url);
  await expect(page.getByText("There are no users yet")).toBeVisible();

  const [link] = /http\S+\/setup\S+/.exec(louver.output.stdout);
  await page.goto(link);
  await expect(page.getByRole("checkbox", { name: "admin" })).toBeChecked();
  await submit(page, email, "short", "Create user");
  await expect(page.getByLabel("Password")).toHaveAccessibleDescription("A password needs at least 8 characters.");
  await page.getByRole("checkbox", { name: "support" }).check();
  await expect(page.getByLabel("Tenant (optional)")).toHaveAccessibleDescription(/support role is scoped by tenant/);
  await page.getByLabel("Tenant (optional)").fill("north");
  await expectAccessibleInBothThemes(page);
  await submit(page, email, PASSWORD, "Create user");
  await expect(page.getByRole("button", { name: "Acting as admin" })).toBeVisible();
  await signOut(page);

  await page.goto(link);
  await expect(page.getByRole("heading", { name: "This link does not work" })).toBeVisible();

  const notes = `${louver.url.replace("127.0.0.1", "localhost")}/models/notes`;
  await page.goto(notes);
  await submit(page, email, "not the password");
  await expect(page.getByText("The email or the password is wrong.")).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await submit(page, email, PASSWORD);
  await expect(page).toHaveURL(notes);

  await page.getByRole("button", { name: "Acting as admin" }).click();
  await page.getByRole("menuitemradio", { name: "support" }).click();
  await expect(page.getByRole("button", { name: "Acting as support" })).toBeVisible();
  await signOut(page);
  await page.goto(notes);
  await expect(page).toHaveURL(/\/login\?next=/);

  const actions = "'sign_in', 'sign_out', 'switch_role', 'user_change'";
  const records = await louver.sql(
    `select tool_name, error from louver_audit where action in (${actions}) order by seq`,
  );
  expect(records.map(({ tool_name, error }) => (error ? `${tool_name} refused` : tool_name))).toEqual([
    "setup refused",
    "user_add",
    "setup",
    "sign_out",
    "sign_in refused",
    "sign_in",
    "switch_role",
    "sign_out",
  ]);
  expect(louver.output.stdout + louver.output.stderr).not.toContain(PASSWORD);
});

test("a user added while the server runs stays on this site after sign-in, and is out once disabled", async ({
  page,
}) => {
  const email = "late@example.com";
  await louver.command(["user", "add", email, "--role", "admin", "--password-stdin"], PASSWORD);
  // The same server under its other name stands for another site.
  await page.goto(`${louver.url}/login?next=//localhost:${new URL(louver.url).port}/audit`);
  await expect(page.getByRole("button", { name: /^Sign in as/ })).toHaveCount(0);
  await submit(page, email, PASSWORD);
  await expect(page).toHaveURL(`${louver.url}/`);

  await louver.command(["user", "disable", email]);
  await page.reload();
  await expect(page).toHaveURL(`${louver.url}/login`);
});
