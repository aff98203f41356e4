import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { PASSWORD } from "../support/index.ts";
import { test } from "../support/test.ts";
import { ADMIN, type Chinook, onChinook, TABLES } from "./chinook.ts";

const SUPPORT = "support@example.com";
const REP = 3;

/** It goes under `roles`, which ends the file that init wrote. */
const supportRole = ({ name }: Chinook) => `
  support:
    console: [audit]
    models:
      ${name("Customer")}:
        scoping: { ${name("SupportRepId")}: principal.user_id }
        fields: { "*": allow, ${name("Email")}: mask }
        write_policy: { update: allow }
      ${name("Employee")}:
        fields: { "*": allow, ${name("Email")}: mask }
`;

/** Every response passes through here whole, so that one that the browser drops half-read still counts. */
async function recordResponses(page: Page) {
  const responses: { url: string; type: string; text: string }[] = [];
  await page.route("**/*", async (route) => {
    const response = await route.fetch({ maxRedirects: 0 });
    const text = JSON.stringify(response.headers()) + (await response.text());
    responses.push({ url: route.request().url(), type: response.headers()["content-type"] ?? "", text });
    await route.fulfill({ response });
  });
  return async () => {
    await page.unrouteAll({ behavior: "wait" });
    return responses;
  };
}

async function emailsIn(responses: { text: string }[], { louver, name }: Chinook) {
  const rows = await louver.sql(
    `select email as address from ${name("Customer")} union select email from ${name("Employee")}`,
  );
  return rows.map((row) => String(row.address)).filter((email) => responses.some(({ text }) => text.includes(email)));
}

async function everyCell({ louver, name }: Chinook) {
  const tables = {};
  for (const table of Object.keys(TABLES))
    tables[table] = await louver.sql(`select * from ${name(table)} order by 1, 2`);
  return tables;
}

onChinook((chinook) => {
  test.beforeAll(async () => {
    const { louver } = chinook;
    await louver.restart(readFileSync(join(louver.directory, "policy.yaml"), "utf8") + supportRole(chinook));
    await louver.command(
      ["user", "add", SUPPORT, "--role", "support", "--user-id", `${REP}`, "--password-stdin"],
      PASSWORD,
    );
  });

  test("support edits one cell of its own customer, and never receives an email", async ({ page }) => {
    const { louver, name } = chinook;
    const customers = `${louver.url}/models/${name("Customer")}`;
    const before = await everyCell(chinook);
    const finishRecording = await recordResponses(page);

    await test.step("sign in", async () => {
      await page.goto(customers);
      await page.getByLabel("Email", { exact: true }).fill(SUPPORT);
      await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
      await page.getByRole("button", { name: "Sign in", exact: true }).click();
    });

    await test.step("see only its own customers, with masked emails", async () => {
      const own = before.Customer.filter((row) => row[name("SupportRepId")] === REP);
      const rowLinks = page.getByRole("grid").getByRole("link", { name: /^Open / });
      await expect(rowLinks).toHaveCount(21);
      const names = await rowLinks.evaluateAll((links) => links.map((link) => link.getAttribute("aria-label")));
      expect(names).toEqual(own.map((row) => `Open ${row[name("FirstName")]} ${row[name("LastName")]}`));
      await expect(page.getByRole("grid").getByText(/^.\*\*\*@\*\*\*\.\w+$/)).toHaveCount(21);
    });

    await test.step("change one field", async () => {
      await page.getByRole("link", { name: "Open Luís Gonçalves" }).click();
      await expect(page.locator(`[data-field="${name("Email")}"]`)).toContainText("l***@***.br");
      await page.getByLabel("City", { exact: true }).fill("Campinas");
      const sent = page.waitForRequest((request) => request.method() === "PATCH");
      await page.getByRole("button", { name: "Save", exact: true }).click();
      await expect(page.getByText("Changes saved")).toBeVisible();
      expect((await sent).postDataJSON()).toEqual({
        data: { [name("City")]: "Campinas" },
        expected: { [name("City")]: "São José dos Campos" },
      });
      const [first, ...others] = before.Customer;
      expect(await everyCell(chinook)).toEqual({
        ...before,
        Customer: [{ ...first, [name("City")]: "Campinas" }, ...others],
      });
    });

    await test.step("find the change in the audit log", async () => {
      await page.getByRole("link", { name: /^Audit/ }).click();
      const records = page.getByRole("table", { name: "Audit records" });
      await records
        .getByRole("row")
        .filter({ hasText: /Updated?/ })
        .getByRole("link", { name: /UTC$/ })
        .click();
      await expect(page.getByRole("row", { name: /^City/ }).getByRole("cell")).toHaveText([
        "São José dos Campos",
        "Campinas",
      ]);
      await page.getByLabel("Show unchanged fields").check();
      await expect(page.getByRole("row", { name: /^Email/ })).toContainText("l***@***.br");
    });

    await test.step("load records as whole pages, another rep's customer among them", async () => {
      await page.goto(`${customers}/1`);
      await expect(page.getByLabel("City", { exact: true })).toHaveValue("Campinas");
      await page.goto(`${customers}/2`);
      await expect(page.getByText(/not found|no such record/i).first()).toBeVisible();
    });

    const responses = await finishRecording();
    const withMask = responses.filter(({ text }) => text.includes("l***@***.br")).map(({ type }) => type.split(";")[0]);
    expect(new Set(withMask)).toEqual(new Set(["application/json", "text/html", "text/x-component"]));
    expect(await emailsIn(responses, chinook)).toEqual([]);
    expect(responses.filter(({ text }) => text.includes("Köhler")).map(({ url }) => url)).toEqual([]);
  });

  test("the same search of responses does find the emails that admin receives", async ({ page }) => {
    const finishRecording = await recordResponses(page);
    await chinook.louver.signIn(page, ADMIN);
    await page.goto(`${chinook.louver.url}/models/${chinook.name("Customer")}`);
    await expect(page.getByText("luisg@embraer.com.br")).toBeVisible();
    expect(await emailsIn(await finishRecording(), chinook)).toHaveLength(50);
  });
});
