import { expect } from "@playwright/test";
import { expectAccessible, PASSWORD } from "../support/index.ts";
import { EDIT_EVERYTHING, FormPage, onSqlite } from "./form-page.ts";

const DDL = `
  create table shops (id integer primary key, name text not null, city text, seats integer);
  insert into shops values ${Array.from({ length: 10 }, (_, at) => `(${at + 1}, 'Corner shop', 'York', 4)`)};`;

onSqlite(
  () => ({ ddl: DDL, policy: EDIT_EVERYTHING }),
  (test) => {
    const shop = (form, id) => form.cell("shops", "name || '|' || city || '|' || seats", `id = ${id}`);

    test("changes are marked, reset one by one, and reviewed as old and new", async ({ form }) => {
      await form.open("/models/shops/1");
      await form.control("Name").fill("Other");
      await form.control("Name").fill("Corner shop");
      await expect(form.status()).toHaveText("No changes");

      await form.control("City").fill("Leeds");
      await form.control("Seats").fill("5");
      await expect(form.status()).toHaveText("2 changes");
      await expect(form.row("seats")).toContainText("Changed from 4");
      await form.button("Reset Seats").click();
      await expect(form.control("Seats")).toHaveValue("4");
      await expect(form.control("Seats")).toBeFocused();

      await form.button("Review").click();
      await expect(form.dialog().getByRole("term")).toHaveText(["City"]);
      await expect(form.dialog().getByRole("definition")).toHaveText(/York\s*becomes\s*Leeds/);
      await expectAccessible(form.page);
      await form.page.keyboard.press("Control+s");
      await form.saved();
      expect(form.writes).toEqual(['{"data":{"city":"Leeds"},"expected":{"city":"York"}}']);
      expect(await shop(form, 1)).toBe("Corner shop|Leeds|4");
    });

    test("one save goes at a time, succeeds only after the commit, and keeps later typing", async ({ form, page }) => {
      await form.open("/models/shops/2");
      let release = () => {};
      const held = new Promise<void>((resolve) => {
        release = resolve;
      });
      await page.route("**/records/2", (route) => held.then(() => route.continue()));
      await form.control("City").fill("Leeds");
      for (const key of ["Enter", "Control+s", "Enter"]) await page.keyboard.press(key);
      await form.control("City").fill("Leeds West");
      await expect(page.getByText("Changes saved")).toBeHidden();
      release();
      await expect(page.getByText("Changes saved")).toBeVisible();
      expect(form.writes).toHaveLength(1);
      await expect(form.control("City")).toHaveValue("Leeds West");
      expect(await form.save()).toEqual({ data: { city: "Leeds West" }, expected: { city: "Leeds" } });
    });

    test("two tabs save different fields, then the same one", async ({ form, context }) => {
      const other = new FormPage(await context.newPage(), form.louver);
      await form.open("/models/shops/3");
      await other.open("/models/shops/3");
      await other.control("City").fill("Hull");
      await other.save();
      await form.control("Seats").fill("9");
      await form.save();
      await expect(form.control("City")).toHaveValue("Hull");
      expect(await shop(form, 3)).toBe("Corner shop|Hull|9");

      await other.control("Seats").fill("7");
      await other.button("Save").click();
      await expect(other.dialog().locator("[data-side]")).toHaveText(["Original4", "Theirs9", "Mine7"]);
      await other.dialog().getByRole("radio", { name: "Theirs" }).check();
      await other.button("Save with these choices").click();
      await expect(other.control("Seats")).toHaveValue("9");
      await expect(other.status()).toHaveText("No changes");
      expect(other.writes).toHaveLength(2);
    });

    test("a conflict with plain SQL keeps the draft and takes a choice for each field", async ({ form }) => {
      await form.open("/models/shops/4");
      await form.control("Name").fill("My name");
      await form.control("City").fill("My city");
      await form.control("Seats").fill("8");
      await form.louver.sql("update shops set name = 'Their name', city = 'Their city' where id = 4");
      await form.button("Save").click();
      await expect(form.button("Save with these choices")).toBeDisabled();
      await expectAccessible(form.page);
      await form.button("Keep editing").click();
      await expect(form.control("City")).toHaveValue("My city");
      expect(await shop(form, 4)).toBe("Their name|Their city|4");

      await form.button("Save").click();
      await form.dialog().getByRole("radio", { name: "Theirs Their name" }).check();
      await form.dialog().getByRole("radio", { name: "Mine My city" }).check();
      await form.button("Save with these choices").click();
      await form.saved();
      expect(form.writes.at(-1)).toBe(
        '{"data":{"city":"My city","seats":8},"expected":{"city":"Their city","seats":4}}',
      );
      expect(await shop(form, 4)).toBe("Their name|My city|8");
    });

    test("a background refetch keeps the draft and what the editor saw", async ({ form, page }) => {
      await form.open("/models/shops/5");
      await form.control("City").fill("Leeds");
      await form.louver.sql("update shops set city = 'Hull', seats = 6 where id = 5");
      await page.clock.setFixedTime(Date.now() + 60_000);
      await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange", { bubbles: true })));
      await expect(form.control("Seats")).toHaveValue("6");
      await expect(form.control("City")).toHaveValue("Leeds");
      await form.button("Save").click();
      await expect(form.dialog().locator("[data-side]")).toHaveText(["OriginalYork", "TheirsHull", "MineLeeds"]);
    });

    test("an ended sign-in keeps the draft", async ({ form, context }) => {
      await form.open("/models/shops/6");
      await form.control("City").fill("Leeds");
      await context.clearCookies();
      await form.button("Save").click();
      await form.control("Password").fill(PASSWORD);
      await form.button("Sign in").click();
      await expect(form.dialog()).toBeHidden();
      expect((await form.save()).data).toEqual({ city: "Leeds" });
      expect(await shop(form, 6)).toBe("Corner shop|Leeds|4");
    });

    test("no answer and a server restart keep the draft", async ({ form, page }) => {
      await form.open("/models/shops/7");
      await form.control("City").fill("Leeds");
      await page.route("**/records/7", (route) => route.abort(), { times: 1 });
      await form.button("Save").click();
      await expect(page.locator("form").getByRole("alert")).toContainText("Louver did not answer");
      await form.louver.restart();
      expect((await form.save()).data).toEqual({ city: "Leeds" });
      expect(await shop(form, 7)).toBe("Corner shop|Leeds|4");
    });

    test("a database outage keeps the draft and the sign-in, and a page says what is wrong", async ({
      form,
      page,
      context,
    }) => {
      await form.open("/models/shops/10");
      await form.control("City").fill("Leeds");
      const other = await context.newPage();
      // SQLite has no server to stop. Without this table, a request fails at its first statement, as in an outage.
      await form.louver.sql("alter table louver_sessions rename to away");
      try {
        await form.button("Save").click();
        await expect(page.locator("form").getByRole("alert")).toContainText("The database is not answering");
        expect((await other.goto(page.url()))?.status()).toBe(503);
        await expect(other.getByRole("heading", { name: "The database is not answering" })).toBeVisible();
      } finally {
        await form.louver.sql("alter table away rename to louver_sessions");
      }
      expect((await form.save()).data).toEqual({ city: "Leeds" });
      await other.getByRole("button", { name: "Reload the page" }).click();
      await expect(other.getByLabel("City", { exact: true })).toHaveValue("Leeds");
    });

    test("leaving asks first, and Back then shows what was saved", async ({ form, page }) => {
      const listLink = page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("link");
      await form.open("/models/shops/8");
      await form.control("City").fill("Leeds");
      await listLink.click();
      await form.button("Keep editing").click();
      await form.save();
      await listLink.click();
      await expect(page).toHaveURL(/\/models\/shops$/);
      await page.goBack();
      await expect(form.control("City")).toHaveValue("Leeds");

      await form.control("City").fill("Hull");
      await listLink.click();
      await form.button("Discard changes").click();
      await expect(page).toHaveURL(/\/models\/shops$/);
      expect(form.writes).toHaveLength(1);
    });
  },
);
