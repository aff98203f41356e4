import { expect } from "@playwright/test";
import { test } from "../support/test.ts";
import { ADMIN, onChinook, TABLES } from "./chinook.ts";

onChinook((chinook) => {
  test("policy check accepts what init wrote", async () => {
    const summary = await chinook.louver.command(["policy", "check"]);
    expect(summary).toBe("policy.yaml is valid: 2 roles, with access to 11 of 11 models.\n");
  });

  test("the API gives every row and column of every table, and opens a record", async ({ request }) => {
    const { louver, name } = chinook;
    const token = (await louver.command(["token", "create", ADMIN])).trim();
    const get = async (path, params = {}, role = "admin") => {
      const headers = { Authorization: `Bearer ${token}`, "X-Louver-Role": role };
      return (await request.get(`${louver.url}/api/v1/${path}`, { params, headers, failOnStatusCode: true })).json();
    };
    const { models } = await get("models");
    expect(models.map((model) => model.name).sort()).toEqual(Object.keys(TABLES).map(name).sort());

    for (const [table, [count]] of Object.entries(TABLES)) {
      const records = `models/${name(table)}/records`;
      let page = await get(records, { limit: 1000 });
      const rows = [...page.rows];
      while (page.next_cursor) {
        page = await get(records, { limit: 1000, cursor: page.next_cursor });
        rows.push(...page.rows);
      }
      expect([rows.length, new Set(rows.map((row) => row.key)).size], table).toEqual([count, count]);
      const [stored] = await louver.sql(`select * from ${name(table)} limit 1`);
      expect(Object.keys(rows[0].values)).toEqual(Object.keys(stored));
      expect(await get(`${records}/${rows.at(-1).key}`)).toEqual(rows.at(-1));
    }

    const { values } = await get(`models/${name("Customer")}/records/1`, {}, "viewer");
    expect(values).toMatchObject({
      [name("Email")]: "l***@***.br",
      [name("Country")]: "Brazil",
      [name("SupportRepId")]: 3,
    });
  });

  test("every table lists and opens in the browser", async ({ page }) => {
    const { louver, name } = chinook;
    const crashes: Error[] = [];
    page.on("pageerror", (error) => crashes.push(error));
    await louver.signIn(page, ADMIN);
    for (const [table, [count, title]] of Object.entries(TABLES)) {
      await page.goto(`${louver.url}/models/${name(table)}`);
      const rowLinks = page.getByRole("grid").getByRole("link", { name: /^Open / });
      await expect(rowLinks).toHaveCount(Math.min(count, 50));
      await expect(page.getByRole("navigation", { name: "Pages" })).toContainText(count.toLocaleString("en-US"));
      await rowLinks.first().click();
      const [stored] = await louver.sql(`select * from ${name(table)} limit 1`);
      await expect(page.locator("[data-field]")).toHaveCount(Object.keys(stored).length);
      await expect(page.getByRole("heading", { level: 1 })).toContainText(title);
    }
    expect(crashes).toEqual([]);
  });
});
