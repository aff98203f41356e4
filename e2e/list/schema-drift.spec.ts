import { expect } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";

let louver: RunningLouver;

test.beforeAll(async () => {
  louver = await startLouver({
    ddl: `create table people (id integer primary key, name text, ssn text, note text);
      insert into people values (1, 'Ann', '123-45-6789', 'First');`,
    policy: `version: 1
roles:
  admin:
    console: [policy]
    models: { people: { fields: { "*": allow, ssn: mask }, write_policy: { update: allow } } }
`,
    users: [{ email: "admin@example.com", roles: ["admin"] }],
  });
});
test.afterAll(() => louver.stop());

test("open pages follow a changing table, and a form keeps its draft while its model is closed", async ({ page }) => {
  const heading = (name: string) => page.getByRole("columnheader", { name });
  const status = async () => (await page.request.get(`${louver.url}/api/v1/models/people/records`)).status();
  await louver.signIn(page, "admin@example.com");
  await page.goto(`${louver.url}/models/people`);
  await expect(heading("Note")).toBeVisible();
  await louver.sql("alter table people drop column note; alter table people add column city text default 'Oslo'");
  await page.getByRole("button", { name: "Refresh" }).click();
  await expect(page.getByRole("gridcell", { name: "Oslo" })).toBeVisible();
  await expect(heading("Note")).toBeHidden();

  await page.goto(`${louver.url}/models/people/1`);
  const name = page.getByRole("textbox", { name: "Name" });
  await name.fill("Anna");
  await louver.sql("alter table people rename column ssn to tax_id");
  await expect.poll(status).toBe(503);
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("closed until an administrator updates the policy")).toBeVisible();
  await expect(name).toHaveValue("Anna");

  const other = await page.context().newPage();
  await other.goto(`${louver.url}/models/people`);
  await expect(other.getByRole("heading", { name: "Closed for now" })).toBeVisible();
  await expect(other.getByText('Line 5: "people" has no column "ssn"')).toBeVisible();
  await expectAccessible(other);
  await other.close();

  // No statement can fail on a closed model, so this is the poll's doing.
  await louver.sql("alter table people rename column tax_id to ssn");
  await expect.poll(status, { timeout: 15_000 }).toBe(200);
  await page.getByRole("button", { name: "Save" }).click();
  await expect.poll(() => louver.sql("select name from people")).toEqual([{ name: "Anna" }]);
});
