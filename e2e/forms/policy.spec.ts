import { expect } from "@playwright/test";
import { expectAccessible } from "../support/index.ts";
import { onSqlite } from "./form-page.ts";

const DDL = `
  create table members (id integer primary key, name text, email text, phone text, pin text, city text,
    api_key text not null default 'key-shown-once');
  insert into members (name, email, phone, pin, city) values
    ('First', 'first@example.com', '020 7946 0001', '1111', 'York'), ('Second', null, null, null, null);
  create table refunds (id integer primary key, note text); insert into refunds values (1, 'old'), (2, 'old');
  create table rates (id integer primary key, name text); insert into rates values (1, 'Standard');
  create table payroll (id integer primary key); insert into payroll values (1);`;

const POLICY = `
version: 1
models:
  members:
    fields:
      pin: { access: write_only }
      api_key: { access: read_only_on_creation }
roles:
  editor:
    models:
      members:
        fields: { "*": allow, email: mask, phone: { action: mask, writable: true } }
        write_policy: { create: allow, update: allow, required_fields: [city] }
      refunds:
        fields: { "*": allow }
        write_policy: { update: allow, delete: allow, require_reason: true }
      rates:
        fields: { "*": allow }
`;

onSqlite(
  () => ({ ddl: DDL, policy: POLICY }),
  (test) => {
    test("a masked field says why, and one that can be written starts empty", async ({ form, page }) => {
      await page.setViewportSize({ width: 390, height: 800 });
      await page.emulateMedia({ colorScheme: "dark" });
      await form.open("/models/members/1");
      await form.row("email").getByRole("button", { name: "Masked: f***@***.com" }).focus();
      await expect(page.getByRole("tooltip")).toContainText("The editor role gets this field masked");
      await expect(form.control("Phone")).toHaveValue("");
      await expect(form.control("Phone")).toHaveAccessibleDescription(/Set a new value.*\*\*\*0001/);
      expect(await page.content()).not.toMatch(/first@example|020 7946|key-shown-once/);

      await form.control("Phone").fill("020 7946 0002");
      await form.control("Pin").fill("2222");
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      expect(await form.save()).toEqual({
        data: { phone: "020 7946 0002", pin: "2222" },
        expected: { phone: "***0001" },
      });
      await expect(form.control("Pin")).toHaveValue("");
      expect(await form.cell("members", "phone || '|' || pin", "id = 1")).toBe("020 7946 0002|2222");
    });

    test("an old row that breaks a newer rule still saves its other fields", async ({ form }) => {
      await form.open("/models/members/2");
      await form.control("Name").fill("Renamed");
      expect((await form.save()).data).toEqual({ name: "Renamed" });
      expect(await form.cell("members", "city", "name = 'Renamed'")).toBeNull();
    });

    test("a value that is readable only on creation is shown once", async ({ form, page, context }) => {
      await context.grantPermissions(["clipboard-read", "clipboard-write"]);
      await form.open("/create/members");
      await form.control("Name").fill("Third");
      await form.control("City").fill("Hull");
      await form.button("Create").click();
      await expect(form.row("api_key")).toContainText("key-shown-once");
      await form.button("Copy API key").click();
      expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("key-shown-once");
      await expectAccessible(page);

      await page.getByRole("link", { name: "Open the record" }).click();
      await expect(page.getByRole("heading", { level: 1 })).toHaveText("Third");
      await expect(page.getByText("key-shown-once")).toHaveCount(0);
    });

    test("a save and a delete ask for the reason that the policy requires", async ({ form, page }) => {
      await form.open("/models/refunds/1");
      await form.control("Note").fill("new");
      await form.button("Save").click();
      await form.control("Reason").press("Enter");
      await expect(form.control("Reason")).toHaveAccessibleDescription(/Give a reason/);
      await form.control("Reason").fill("Typing mistake");
      await form.control("Reason").press("Enter");
      await form.saved();

      await form.button("Delete").click();
      await form.control("Reason").press("Enter");
      await form.control("Reason").fill("Duplicate");
      await form.control("Reason").press("Enter");
      await expect(page).toHaveURL(/\/models\/refunds$/);
      expect(form.writes.map((body) => JSON.parse(body).reason)).toEqual(["Typing mistake", "Duplicate"]);
      expect(await form.cell("louver_audit", "count(*)", "model = 'refunds' and action in ('update', 'delete')")).toBe(
        "2",
      );
    });

    test("read-only, not found and no access are different screens", async ({ form, page }) => {
      const main = page.getByRole("main");
      await form.open("/models/rates/1");
      await expect(form.row("name")).toContainText("Standard");
      await expect(main).toContainText("Your role can view this record but not change it.");
      await expect(main.getByRole("textbox")).toHaveCount(0);
      await expect(main.getByRole("button")).toHaveText(["Why ID is read-only", "Why Name is read-only", "History"]);
      await form.button("Why Name is read-only").focus();
      await expect(page.getByRole("tooltip")).toContainText("The editor role may not update these records");
      await expectAccessible(page);

      for (const [path, heading] of [
        ["/models/rates/2", "Record not found"],
        ["/models/payroll/1", "No access"],
        ["/create/rates", "No access"],
        ["/create/nothing", "No access"],
      ]) {
        await form.open(path);
        await expect(main.getByRole("heading")).toHaveText(heading);
      }
    });
  },
);
