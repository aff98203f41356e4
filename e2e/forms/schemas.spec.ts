import { expect } from "@playwright/test";
import { expectAccessible } from "../support/index.ts";
import { EDIT_EVERYTHING, onSqliteAndPostgres } from "./form-page.ts";

const TEXT_KEYS = ["a/b", "50%", "..", "new"];
const SHARED = `
  create table "odd names" (id integer primary key, "a.b" text, "x[0]" text, "__proto__" text, "No. of items" text);
  insert into "odd names" values (1, 'old', 'old', 'old', 'old');
  create table bins (aisle integer, slot integer, name text, primary key (aisle, slot));
  insert into bins values (1, 1, 'Bolts'), (1, 2, 'Nuts'), (2, 7, 'Washers');
  create table parts (id integer primary key, code text unique, stock integer check (stock >= 0), aisle integer,
    slot integer, foreign key (aisle, slot) references bins (aisle, slot));
  insert into parts values (1, 'A', 1, 1, 2), (2, 'B', 1, 1, 2);
  create view part_codes as select code from parts;
  create table slugs (slug text primary key, note text);
  insert into slugs values ${TEXT_KEYS.map((key) => `('${key}', 'old')`)};`;
const DDL = {
  postgres: `${SHARED}
    create table hashes (hash bytea primary key, note text); insert into hashes values ('\\x00ff2f', 'old');
    create table sums (id integer generated always as identity primary key, part integer not null,
      kind text not null default 'plain', twice integer generated always as (part * 2) stored);
    create schema a; create schema b;
    create table a.users (id integer primary key, name text); insert into a.users values (1, 'One of a'), (2, 'Two of a');
    create table b.users (id integer primary key, name text); insert into b.users values (1, 'One of b');
    create table b.orders (id integer primary key, user_id integer references a.users); insert into b.orders values (1, 1);`,
  sqlite: `${SHARED}
    create table hashes (hash blob primary key, note text); insert into hashes values (x'00ff2f', 'old');
    create table sums (id integer primary key, part integer not null,
      kind text not null default 'plain', twice integer generated always as (part * 2) stored);`,
};

onSqliteAndPostgres(
  (engine) => ({ ddl: DDL[engine], policy: EDIT_EVERYTHING }),
  (test, engine) => {
    const read = async (form, path) => (await form.page.request.get(`${form.louver.url}/api/v1/${path}`)).json();
    const keysOf = async (form, model) => (await read(form, `models/${model}/records`)).rows.map((row) => row.key);

    test("columns with dots, brackets and special names each save on their own", async ({ form }) => {
      await form.open("/models/odd%20names/1");
      for (const name of ["a.b", "x[0]", "__proto__", "No. of items"]) {
        await form.row(name).getByRole("textbox").fill(`new ${name}`);
        await form.save();
        expect(form.writes.at(-1)).toBe(`{"data":{"${name}":"new ${name}"},"expected":{"${name}":"old"}}`);
        expect(await form.cell('"odd names"', `"${name}"`, "id = 1")).toBe(`new ${name}`);
      }
    });

    test("a composite key changes exactly one row", async ({ form }) => {
      await form.open(`/models/bins/${(await keysOf(form, "bins"))[0]}`);
      await form.control("Name").fill("Screws");
      await form.save();
      await expect(form.page.getByRole("heading", { level: 1 })).toHaveText("Screws");
      const names = await form.louver.sql("select name from bins order by aisle, slot");
      expect(names.map(({ name }) => name)).toEqual(["Screws", "Nuts", "Washers"]);
    });

    test("awkward text keys and a binary key each open, save and delete", async ({ form, page }) => {
      for (const [model, count] of [
        ["slugs", TEXT_KEYS.length],
        ["hashes", 1],
      ]) {
        const keys = await keysOf(form, model);
        expect(keys).toHaveLength(count);
        for (const [done, key] of keys.entries()) {
          await form.open(`/models/${model}/${key}`);
          await form.control("Note").fill("edited");
          await form.save();
          expect(await form.cell(model, "count(*)", "note = 'edited'")).toBe("1");
          await form.button("Delete").click();
          await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
          await expect(page).toHaveURL(new RegExp(`/models/${model}$`));
          expect(await form.cell(model, "count(*)", "note = 'old'")).toBe(String(count - done - 1));
          expect(await form.cell(model, "count(*)", "note = 'edited'")).toBe("0");
        }
      }
    });

    test("create sends neither generated columns nor defaults", async ({ form, page }) => {
      await form.open("/create/sums");
      await expect(form.row("twice")).toHaveCount(0);
      await expect(form.control("Kind")).toHaveAccessibleDescription(/^Default\s*'plain'/);
      await form.button("Create").click();
      await expect(form.row("part").getByRole("alert")).toHaveText("This field is required.");
      await expect(form.control("Part")).toBeFocused();
      await expectAccessible(page);

      await form.control("Part").fill("21");
      await form.button("Create").dblclick();
      await expect(page).toHaveURL(/\/models\/sums\/1$/);
      expect(form.writes).toEqual(['{"data":{"part":21}}']);
      expect(await form.cell("sums", "kind || twice", "id = 1")).toBe("plain42");
      await form.button("Why Twice is read-only").focus();
      await expect(page.getByRole("tooltip")).toHaveText("The database makes this value.");
    });

    test("a broken constraint is explained beside its field, and the typing stays", async ({ form }) => {
      await form.open("/models/parts/1");
      await form.control("Code").fill("B");
      await form.button("Review").click();
      await form.dialog().getByRole("button", { name: "Save" }).click();
      await expect(form.row("code").getByRole("alert")).toHaveText("Another record already has this value.");
      await expect(form.control("Code")).toBeFocused();
      await expect(form.control("Code")).toHaveValue("B");

      await form.button("Discard").click();
      await form.control("Stock").fill("-1");
      await form.button("Save").click();
      await expect(form.row("stock").getByRole("alert")).toHaveText("This value breaks one of the database's rules.");

      await form.button("Discard").click();
      await form.control("Aisle").fill("99");
      await form.button("Save").click();
      await expect(form.row("aisle").getByRole("alert")).toContainText("Choose a record that exists");
      expect(await form.cell("parts", "code || stock || aisle", "id = 1")).toBe("A11");
    });

    test("the picker of a composite foreign key sets all of its columns", async ({ form, page }) => {
      await form.open("/models/parts/2");
      await expect(form.control("Slot")).toContainText("Nuts");
      await form.control("Slot").press("Enter");
      await page.keyboard.type("wash");
      await expect(page.getByRole("option")).toHaveText([/^Washers/]);
      await expectAccessible(page);
      await page.keyboard.press("Enter");
      await expect(form.control("Slot")).toContainText("Washers");
      await form.button("Review").click();
      await expect(form.dialog().getByRole("definition").last()).toHaveText(/Nuts · 2\s*becomes\s*Washers · 7/);
      await page.keyboard.press("Escape");
      await expect(form.button("Review")).toBeFocused();
      expect((await form.save()).data).toEqual({ aisle: 2, slot: 7 });
      await page.getByRole("link", { name: "Open Washers" }).click();
      await expect(page.getByRole("heading", { level: 1 })).toHaveText("Washers");
    });

    test("a delete that other rows block says which", async ({ form, page }) => {
      await form.open(`/models/bins/${(await keysOf(form, "bins"))[1]}`);
      await form.button("Delete").click();
      const dialog = page.getByRole("alertdialog", { name: "Delete “Nuts”?" });
      await expect(dialog.getByRole("button", { name: "Cancel" })).toBeFocused();
      expect(form.writes).toEqual([]);
      await expect(dialog.getByRole("link")).toHaveText(["Parts"]);
      await expect(dialog.getByRole("button", { name: "Delete" })).toBeDisabled();
      await expectAccessible(page);
      expect(await form.cell("bins", "count(*)", "name = 'Nuts'")).toBe("1");
    });

    test("a view takes no new record, and says why", async ({ form, page }) => {
      await form.open("/create/part_codes");
      await expect(page.getByRole("main")).toContainText(/No access.*view/i);
    });

    if (engine === "postgres") {
      test("the picker reads the right one of two tables with one name", async ({ form, page }) => {
        const orders = (await read(form, "models")).models.find(({ name }) => name.endsWith("orders"));
        await form.open(`/models/${orders.name}/1`);
        await form.row("user_id").getByRole("combobox").click();
        await expect(page.getByRole("option")).toHaveText([/^One of a/, /^Two of a/]);
      });
    }
  },
);
