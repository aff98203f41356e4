import { expect, type Route } from "@playwright/test";
import { expectAccessibleInBothThemes, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";

const DDL = `
  create table teams (id integer primary key, name text not null, phone text);
  create table members (
    id integer primary key, name text not null, team_id integer references teams (id) on delete cascade
  );
  create table rooms (
    id integer primary key, name text, team_id integer references teams (id) on delete set null
  );
  create table leases (id integer primary key, room_id integer references rooms (id));
  create table notes (id integer primary key, title text, deleted_at timestamp);
  insert into teams values (1, 'Sales', '555-010-1234'), (2, 'Legal', null);
  insert into members (name, team_id) values ${Array.from({ length: 12 }, (_, at) => `('Member ${at + 1}', 1)`)}, ('Counsel', 2);
  insert into rooms values (1, 'Annex', 2);
  insert into leases values (1, 1);
  insert into notes values (1, 'Agenda', null);`;
const POLICY = `
version: 1
models: { notes: { soft_delete: deleted_at } }
roles:
  clerk:
    models:
      "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } }
      teams: { fields: { phone: { action: mask, writable: true } } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startLouver({ ddl: DDL, policy: POLICY, users: [{ email: "clerk@example.com", roles: ["clerk"] }] });
});
test.afterAll(() => louver.stop());
test.beforeEach(({ page }) => louver.signIn(page, "clerk@example.com"));

test("related records page in tabs, and one that is added is already linked", async ({ page }) => {
  await page.goto(`${louver.url}/models/teams/1`);
  await expect(page.getByRole("tab")).toHaveText(["Members 12", "Rooms 0"]);
  const panel = page.getByRole("tabpanel");
  await panel.getByRole("button", { name: "Next page" }).click();
  await expect(panel.getByRole("link", { name: /^Member/ })).toHaveText(["Member 11", "Member 12"]);
  await expect(panel.getByRole("link", { name: "Open as a list" })).toHaveAttribute(
    "href",
    /members\?filters=.*team_id/,
  );
  await expectAccessibleInBothThemes(page);

  await page.getByRole("tab", { name: "Rooms" }).click();
  await panel.getByRole("link", { name: "Add to Rooms" }).click();
  await expect(page.getByRole("link", { name: "Open Sales" })).toBeVisible();
  await page.getByRole("textbox", { name: "Name" }).fill("Loft");
  await page.getByRole("button", { name: "Create" }).click();
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Rooms 1");
  await expect(panel.getByRole("link", { name: "Loft" })).toBeVisible();

  await page.getByRole("link", { name: "Duplicate" }).click();
  await expect(page.getByText("A copy of “Sales”")).toBeVisible();
  await page.getByRole("button", { name: "Create" }).click();
  await expect(page).toHaveURL(/teams\/3$/);
  expect(await louver.sql("select name, phone from teams where id = 3")).toEqual([{ name: "Sales", phone: null }]);
});

test("a delete shows its cascade first, and a soft one can be undone", async ({ page }) => {
  const dialog = page.getByRole("alertdialog");
  await page.goto(`${louver.url}/models/teams/2`);
  await page.getByRole("button", { name: "Delete", exact: true }).click();
  await expect(dialog).toContainText(/deleted too\s*Members: 1 record.*set to NULL\s*Rooms: 1 record/);
  await expectAccessibleInBothThemes(page);
  await dialog.getByRole("button", { name: "Delete" }).click();
  await expect(page).toHaveURL(/models\/teams$/);
  expect(await louver.sql("select id from members where name = 'Counsel'")).toEqual([]);

  await page.goto(`${louver.url}/models/notes/1`);
  await page.getByRole("button", { name: "Delete", exact: true }).click();
  await expect(dialog).toContainText("The data stays in the database");
  await dialog.getByRole("button", { name: "Delete" }).click();
  await expect(page).toHaveURL(/models\/notes$/);
  await page.getByRole("link", { name: "Restore" }).click();
  await expect(page.getByText("It was only marked as deleted")).toBeVisible();
  await page.getByRole("button", { name: "Restore" }).click();
  await expect(page.getByRole("heading", { name: "Agenda" })).toBeVisible();
});

test("a bulk delete is not sent before its preview, nor past a blocker", async ({ page }) => {
  const sent: string[] = [];
  page.on("request", (request) => request.url().endsWith("bulk-delete") && sent.push(request.url()));
  const previewAsked = new Promise<Route>((resolve) => page.route("**/delete-preview", resolve));
  const dialog = page.getByRole("alertdialog");
  await page.goto(`${louver.url}/models/rooms`);
  await page.getByRole("checkbox", { name: "Select this page" }).check();
  await page.getByRole("button", { name: "Delete", exact: true }).click();
  await dialog.getByLabel("Reason").press("Enter");
  await (await previewAsked).continue();
  await expect(dialog).toContainText(/stand in the way\s*Leases: 1 record/);
  await expect(dialog.getByRole("button", { name: /^Delete \d+ record/ })).toBeDisabled();
  await dialog.getByLabel("Reason").press("Enter");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await expect(dialog).toBeHidden();
  expect(sent).toEqual([]);
});
