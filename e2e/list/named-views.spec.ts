import { expect } from "@playwright/test";
import { FormPage } from "../forms/form-page.ts";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { expectColumn } from "./list-page.ts";

const DDL = `
  create table customers (id integer primary key, name text, email text);
  create table orders (id integer primary key, customer_id integer references customers (id), status text, notes text);
  insert into customers values (1, 'Sample One', 'one@example.com'), (2, 'Sample Two', 'two@example.com');
  insert into orders values (1, 1, 'paid', 'Leave at the door');`;

const POLICY = `
version: 1
models:
  customers: { views: { card: { include_fields: [email] } } }
  orders:
    views:
      summary: { include_fields: [status, id], include_relations: { customer: card } }
      detail: { extends: summary, include_fields: [customer_id] }
roles:
  staff:
    console: [preview]
    models:
      customers: { fields: { "*": allow }, views: { list: card } }
      orders: { fields: { "*": allow }, views: { list: summary, detail: detail }, write_policy: { update: allow } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startLouver({ ddl: DDL, policy: POLICY, users: [{ email: "staff@example.com", roles: ["staff"] }] });
});
test.afterAll(() => louver.stop());
test.beforeEach(({ page }) => louver.signIn(page, "staff@example.com"));

test("a list shows the role's view, and keeps another choice in its address", async ({ page }) => {
  await page.goto(`${louver.url}/models/orders`);
  await expect(page.getByRole("columnheader")).toHaveText(["Open", "Status", "ID", "Customer"]);
  await expectColumn(page, "Customer", ["Sample One"]);
  await page.getByRole("button", { name: "View: Summary" }).click();
  await page.getByRole("menuitemradio", { name: "All fields" }).click();
  await expect(page).toHaveURL(/view=load/);
  await page.reload();
  await expectColumn(page, "Notes", ["Leave at the door"]);
  await expectAccessible(page);
});

test("a record and its preview follow the detail view, and its picker still works", async ({ page }) => {
  const related = page.getByRole("region", { name: "Related: Customer" });
  await page.goto(`${louver.url}/preview?role=staff&model=orders&view=edit`);
  await expect(related).toContainText("one@example.com");
  await expect(page.getByRole("textbox", { name: "Notes" })).toHaveCount(0);

  await page.goto(`${louver.url}/models/orders/1`);
  await expect(related).toContainText("one@example.com");
  await expect(page.getByRole("textbox", { name: "Notes" })).toHaveCount(0);
  await expectAccessible(page);
  const form = new FormPage(page, louver);
  await form.hydrated();
  await form.row("customer_id").getByRole("combobox").click();
  await page.getByRole("option", { name: "Sample Two" }).click();
  expect(await form.save()).toEqual({ data: { customer_id: 2 }, expected: { customer_id: 1 } });
  await expect(related).toContainText("two@example.com");

  await page.getByRole("button", { name: "View: Detail" }).click();
  await page.getByRole("menuitemradio", { name: "All fields" }).click();
  await expect(page.getByRole("textbox", { name: "Notes" })).toHaveValue("Leave at the door");
});
