import { expect } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { EDITOR, FormPage } from "./form-page.ts";

const DDL = `
  create table shops (id integer primary key, name text not null, city text, seats integer, opened_by text);
  insert into shops values (1, 'Corner shop', 'York', 4, 'founder'), (2, 'Kiosk', 'Hull', null, 'founder'), (3, 'Stall', 'Bath', 1, null);`;

const POLICY = `
version: 1
roles:
  editor:
    console: [audit]
    models:
      shops:
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow, auto_set: { opened_by: principal.user_id } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startLouver({
    engine: "sqlite",
    ddl: DDL,
    policy: POLICY,
    users: [{ email: EDITOR, roles: ["editor"] }],
  });
});
test.afterAll(() => louver?.stop());
test.beforeEach(({ page }) => louver.signIn(page, EDITOR));

test("the history follows each save, and Revert makes an ordinary draft", async ({ page }) => {
  const form = new FormPage(page, louver);
  const history = page.getByRole("region", { name: "History" });
  await form.open("/models/shops/1");
  await form.button("History").click();
  await expect(history).toContainText("no change to this record");
  await form.control("City").fill("Leeds");
  await form.control("Seats").fill("5");
  await form.save();
  await expect(history.getByRole("row", { name: /City/ })).toHaveText(/York\s*Leeds/);
  await form.control("City").fill("Ripon");
  await form.save();
  await expect(form.button("Revert")).toHaveCount(2);

  await form.control("Seats").fill("9");
  await form.button("Revert").last().click();
  await expect(form.dialog()).toContainText("what you entered in Seats");
  await form.button("Keep my edits").click();
  await expect(history.getByRole("status")).toContainText("Changed again since: City");
  await expect(history.getByRole("status")).toContainText("Seats was left as it is");
  await expect(history.getByRole("status")).toBeFocused();
  await expectAccessible(page);
  expect(await form.save()).toEqual({ data: { city: "York", seats: 9 }, expected: { city: "Ripon", seats: 5 } });
  await expect(history.getByRole("status")).toBeHidden();
  await expect(history.getByRole("link", { name: "Who has seen this?" })).toHaveAttribute("href", /model=shops&key=1/);
});

test("a deleted record is offered back by the toast, its audit record and its page, and returns as it was", async ({
  page,
}) => {
  const form = new FormPage(page, louver);
  const restoreLink = page.getByRole("link", { name: "Restore", exact: true });
  await form.open("/models/shops/2");
  await form.button("Delete").click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(page).toHaveURL(/\/models\/shops$/);
  await expect(restoreLink).toHaveAttribute("href", "/create/shops?restore=2");

  await form.open("/models/shops/2");
  await expect(page.getByRole("heading", { name: "Deleted record" })).toBeVisible();
  await expect(restoreLink).toHaveAttribute("href", /restore=2&deletion=/);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Audit record" }).click();
  await expect(page).toHaveURL(/\/audit\?id=/);
  await restoreLink.click();

  await expect(form.control("Name")).toHaveValue("Kiosk");
  await expectAccessible(page);
  await form.control("City").fill("Leeds");
  await form.button("Restore").click();
  await expect(page).toHaveURL(/\/models\/shops\/2$/);
  expect(JSON.parse(form.writes.at(-1) ?? "").data).toEqual({ city: "Leeds" });
  expect(await form.cell("shops", "name || '|' || city || '|' || opened_by", "id = 2")).toBe("Kiosk|Leeds|founder");
  await form.button("History").click();
  await expect(page.getByText(`Restored by ${EDITOR}`)).toBeVisible();
});

test("a record whose key was given out again returns under a new one, and is not mistaken for its successor", async ({
  page,
}) => {
  const form = new FormPage(page, louver);
  await form.open("/models/shops/3");
  await form.control("Seats").fill("2");
  await form.save();
  await form.button("Delete").click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(page).toHaveURL(/\/models\/shops$/);
  await louver.sql("insert into shops (id, name) values (3, 'Successor')");

  await form.open("/models/shops/3");
  await form.button("History").click();
  await expect(page.getByText("an earlier one that had the same key")).toHaveCount(2);
  await expect(form.button("Revert")).toHaveCount(0);
  await page.getByRole("link", { name: "Restore", exact: true }).click();
  await expect(page.getByText("Another record has its key now")).toBeVisible();
  await expect(form.control("Name")).toHaveValue("Stall");
  await expectAccessible(page);
  await form.button("Restore").click();
  await expect(page).toHaveURL(/\/models\/shops\/4$/);
  expect(await form.cell("shops", "name || '|' || seats || '|' || opened_by", "id = 4")).toBe(`Stall|2|${EDITOR}`);
  expect(await form.cell("shops", "name", "id = 3")).toBe("Successor");
});
