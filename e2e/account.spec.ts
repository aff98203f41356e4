import { expect, type Page } from "@playwright/test";
import { appCode } from "../test/support/authenticator-app.ts";
import { listenAsProvider, OIDC_CLIENT, type TestProvider } from "../test/support/oidc-provider.ts";
import { NOTES_DDL, NOTES_POLICY } from "../test/support/sign-in.ts";
import { expectAccessibleInBothThemes, PASSWORD, type RunningLouver, startLouver } from "./support/index.ts";
import { test } from "./support/test.ts";

const EMAIL = "guarded@example.com";
const CONFIG = `export default {
  singleSignOn: { label: "Example ID", scopes: ["groups"], roles: { claim: "groups", map: { admins: "admin" } } },
};`;

let provider: TestProvider;
let louver: RunningLouver;
test.beforeAll(async () => {
  provider = await listenAsProvider();
  louver = await startLouver({
    ddl: NOTES_DDL,
    policy: `${NOTES_POLICY}  guarded: { extends: admin, require_totp: true }\n`,
    config: CONFIG,
    users: [{ email: EMAIL, roles: ["guarded"] }],
    env: {
      LOUVER_OIDC_ISSUER: provider.issuer,
      LOUVER_OIDC_CLIENT_ID: OIDC_CLIENT.clientId,
      LOUVER_OIDC_CLIENT_SECRET: OIDC_CLIENT.clientSecret,
    },
  });
  provider.serve(louver.url);
});
test.afterAll(async () => {
  await louver.stop();
  await provider.close();
});

async function submit(page: Page, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
  await expect(page.locator("button[type=submit]")).toBeEnabled();
  await page.keyboard.press("Enter");
}

test("a role's requirement leads to enrolment, and the next sign-in takes a code", async ({ page }) => {
  const notes = `${louver.url}/models/notes`;
  await louver.signIn(page, EMAIL);
  await page.goto(notes);
  await expect(page.getByText("The guarded role requires it.")).toBeVisible();
  await submit(page, { "Present password": PASSWORD });
  await expect(page.getByRole("img", { name: /QR code/ })).toBeVisible();
  await expectAccessibleInBothThemes(page);
  const key = await page.locator("code").innerText();
  const firstCode = appCode(key);
  await submit(page, { Code: firstCode });
  await expect(page.getByRole("listitem")).toHaveCount(10);
  const [recoveryCode] = await page.getByRole("listitem").allInnerTexts();
  await expectAccessibleInBothThemes(page);
  await page.getByRole("button", { name: "I have saved them" }).click();
  await expect(page).toHaveURL(notes);

  await page.context().clearCookies();
  await page.goto(notes);
  await submit(page, { Email: EMAIL, Password: PASSWORD });
  await submit(page, { Code: firstCode });
  await expect(page.getByLabel("Code")).toHaveAccessibleDescription(/has been used|has expired/);
  await expectAccessibleInBothThemes(page);
  await submit(page, { Code: appCode(key, 1) });
  await expect(page).toHaveURL(notes);

  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "Your account" }).click();
  await expect(page.getByText("You have 10 recovery codes left")).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await page.getByRole("button", { name: "Change password" }).click();
  await submit(page, {
    "Present password": PASSWORD,
    "New password": "the next password",
    "New password again": "a slip",
  });
  await expect(page.getByText("The two new passwords differ.")).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await submit(page, { "New password again": "the next password" });
  await expect(page.getByText("Password changed")).toBeVisible();

  await page.getByRole("button", { name: "Turn off" }).click();
  await submit(page, { "Present password": "the next password", Code: recoveryCode });
  await expect(page.getByRole("heading", { name: "Set up two-step sign-in" })).toBeVisible();
});

test("single sign-on says why it fails, and leads to the page that was asked for", async ({ page }) => {
  const notes = `${louver.url}/models/notes`;
  const button = page.getByRole("button", { name: "Continue with Example ID" });
  provider.people.set("one", { email: "one@example.com", email_verified: true, groups: [] });
  provider.isDown = true;
  await page.goto(notes);
  await button.click();
  await expect(page.getByText("Louver can't reach the sign-in provider.")).toBeVisible();
  await expectAccessibleInBothThemes(page);

  provider.isDown = false;
  await button.click();
  await page.getByLabel("Account").fill("one");
  await page.getByRole("button", { name: "Allow" }).click();
  await expect(page.getByText("Your account has no role in Louver.")).toBeVisible();

  provider.people.set("one", { email: "one@example.com", email_verified: true, groups: ["admins"] });
  await button.click();
  await expect(page).toHaveURL(notes);
  await expect(page.getByRole("button", { name: "Acting as admin" })).toBeVisible();
});
