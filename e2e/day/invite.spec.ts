import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { tabTo } from "./keyboard.ts";

const DDL = `
create table notes (id integer primary key, tenant_id text not null, body text);
insert into notes values (1, 'north', 'A northern note'), (2, 'south', 'A southern note');`;
const POLICY = `
version: 1
roles:
  admin: { description: Manages people, console: [people] }
  support:
    description: Reads one tenant's notes
    models: { notes: { fields: { "*": allow }, scoping: { tenant_id: principal.tenant_id } } }`;
const ADMIN = "admin@example.com";

interface Hands {
  press(page: Page, target: Locator, key?: string): Promise<void>;
  type(page: Page, target: Locator, text: string): Promise<void>;
}

const POINTER: Hands = { press: (_, target) => target.click(), type: (_, target, text) => target.fill(text) };
const KEYBOARD: Hands = {
  async press(page, target, key = "Enter") {
    await tabTo(page, target);
    await page.keyboard.press(key);
  },
  async type(page, target, text) {
    await tabTo(page, target);
    await page.keyboard.type(text);
  },
};

const button = (within: Page | Locator, name: string): Locator => within.getByRole("button", { name, exact: true });

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startLouver({ ddl: DDL, policy: POLICY, users: [{ email: ADMIN, roles: ["admin"] }] });
});
test.afterAll(() => louver.stop());

for (const [way, { press, type }, colorScheme] of [
  ["pointer", POINTER, "light"],
  ["keyboard", KEYBOARD, "dark"],
] as const) {
  test(`invite a colleague who then signs in, by ${way}, in ${colorScheme}`, async ({ page, browser }) => {
    const email = `${way}@example.com`;
    await page.emulateMedia({ colorScheme });
    await louver.signIn(page, ADMIN);
    await page.goto(louver.url);
    await press(page, page.getByRole("navigation").getByRole("link", { name: "People" }));
    await press(page, button(page, "Invite"));
    const dialog = page.getByRole("dialog");
    await type(page, dialog.getByLabel("Email"), email);
    await press(page, dialog.getByRole("checkbox", { name: /^support/ }), "Space");
    await type(page, dialog.getByLabel("Tenant", { exact: true }), "north");
    await press(page, button(dialog, "Add a value"));
    await type(page, dialog.getByLabel("Key 1"), "desk");
    await type(page, dialog.getByRole("textbox", { name: "Value 1" }), "front");
    await expectAccessible(page);
    await press(page, button(dialog, "Create link"));
    const link = await dialog.getByRole("textbox", { name: "Invitation link" }).inputValue();
    await expectAccessible(page);
    await press(page, button(dialog, "Done"));
    await expect(button(page, "Invite")).toBeFocused();
    await expect(page.getByRole("region", { name: "Invitations" })).toContainText(email);
    await expectAccessible(page);

    const colleague = await browser.newPage({ colorScheme });
    await colleague.goto(link);
    await expect(button(colleague, "Set password and sign in")).toBeEnabled();
    await expectAccessible(colleague);
    await type(colleague, colleague.getByLabel("Password"), "a password of their own");
    await press(colleague, button(colleague, "Set password and sign in"));
    await press(colleague, colleague.getByRole("navigation").getByRole("link", { name: "Notes" }));
    await expect(colleague.getByRole("row", { name: /A northern note/ })).toBeVisible();
    await expect(colleague.getByText("A southern note")).toBeHidden();
    await colleague.goto(link);
    await expect(colleague.getByRole("heading", { name: "This link does not work" })).toBeVisible();

    await type(page, page.getByRole("searchbox", { name: "Search people" }), way);
    await expect(page.getByRole("link", { name: ADMIN })).toBeHidden();
    await press(page, page.getByRole("link", { name: email }));
    await expect(page.getByRole("region", { name: "Access" })).toContainText("desk = front");
    await expect(page.getByRole("region", { name: "Sign-ins" })).toContainText("Chrome on");
    await expectAccessible(page);
    await press(page, button(page, "New token"));
    await type(page, dialog.getByLabel("Name"), "report");
    await expectAccessible(page);
    await press(page, button(dialog, "Create token"));
    await expect(dialog.getByRole("textbox", { name: "Token" })).toHaveValue(/^louver_/);
    await press(page, button(dialog, "Done"));

    await press(page, button(page, "Disable"));
    await expectAccessible(page);
    await press(page, button(page.getByRole("alertdialog"), "Disable"));
    await expect(button(page, "Enable")).toBeVisible();
    await colleague.goto(louver.url);
    await expect(colleague).toHaveURL(/\/login/);
    await colleague.close();
  });
}
