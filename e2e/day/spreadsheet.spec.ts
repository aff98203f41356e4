import { readFileSync } from "node:fs";
import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { tabTo } from "./keyboard.ts";

const DDL = `create table members (id integer primary key, club text, name text not null, email text, fee numeric(8, 2),
  joined date, visits integer);
insert into members values (1, 'north', 'Member 1', 'one@example.com', 10.5, '2024-01-15', 3),
  (2, 'north', '=1+1', 'two@example.com', -5, '2024-02-20', 0),
  (3, 'south', 'Member 3', 'three@example.com', 10.5, '2024-01-15', 3),
  (4, 'south', '=1+1', 'four@example.com', -5, '2024-02-20', 0);`;
const POLICY = `version: 1
roles:
  clerk:
    models:
      members:
        export: true
        fields: { "*": allow, email: mask }
        write_policy: { create: allow, update: allow, require_reason: true }
  trainee: { extends: clerk, models: { members: { export: false, write_policy: { update: require_approval } } } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  const users = ["clerk", "trainee"].map((role) => ({ email: `${role}@example.com`, roles: [role] }));
  louver = await startLouver({ ddl: DDL, policy: POLICY, users });
});
test.afterAll(() => louver.stop());

function hands(page: Page, by: "pointer" | "keyboard") {
  const press = async (target: Locator, key?: string) => {
    if (by === "pointer") return target.click();
    await tabTo(page, target, key);
    await page.keyboard.press("Enter");
  };
  const button = (name: string) => press(page.getByRole("button", { name, exact: true }));
  return {
    press,
    button,
    async type(target: Locator, text: string) {
      await (by === "pointer" ? target.click() : tabTo(page, target));
      await page.keyboard.type(text);
    },
    async chooseFile(label: string, buffer: Buffer) {
      const chooser = page.waitForEvent("filechooser");
      await button(label);
      await (await chooser).setFiles({ name: "members.csv", mimeType: "text/csv", buffer });
    },
  };
}

/** As a spreadsheet saves it in much of Europe: Windows-1252, semicolons, decimal commas, no quotes. */
function resaved(csv: string): Buffer {
  const plain = csv.replace("\uFEFF", "").replaceAll('"', "").replaceAll(",", ";");
  return Buffer.from(plain.replace(/(\d)\.(\d)/g, "$1,$2"), "latin1");
}

for (const [by, club, colorScheme] of [
  ["pointer", "north", "light"],
  ["keyboard", "south", "dark"],
] as const) {
  test(`export a list, edit it in a spreadsheet and import it, by ${by}`, async ({ page }) => {
    const { press, button, type, chooseFile } = hands(page, by);
    await page.emulateMedia({ colorScheme });
    await louver.signIn(page, "clerk@example.com");
    await page.goto(`${louver.url}/models/members?search=${club}`);
    await expect(page.getByRole("row")).toHaveCount(3);

    const download = page.waitForEvent("download");
    await button("Export");
    await press(page.getByRole("menuitem", { name: "CSV" }), "ArrowDown");
    const csv = readFileSync(await (await download).path(), "utf8");
    await expect(page.getByText("Exported 2 records")).toBeVisible();
    expect(csv).not.toContain("example.com");

    const edited = `${csv.replace("visits", "Times seen").replace(/10\.50?/, "12.75")},${club},Zoë,,8,03/04/2025,`;
    await press(page.getByRole("link", { name: "Import" }));
    await expect(page.getByText("Drop a file here")).toBeVisible();
    await expectAccessible(page);
    await chooseFile("Choose a file", resaved(`${edited}many\r\n`));
    await expect(page.getByText("Not imported")).toBeVisible();
    await expectAccessible(page);
    const mapping = page.getByLabel("Field for Times seen");
    await (by === "pointer" ? mapping.selectOption("Visits") : type(mapping, "V"));
    await press(page.getByRole("button", { name: /2025-04-03|3 April/ }), "Shift+Tab");
    await expect(page.getByText("Answer the question")).toBeHidden();
    await expect(page.getByRole("progressbar")).toBeHidden();
    await button("See what would change");
    await expect(page.getByRole("region", { name: "Refused rows" })).toContainText(/4\s*Times seen.*whole number/);
    await expectAccessible(page);

    await chooseFile("Choose another file", resaved(`${edited}1\r\n`));
    await expect(mapping).toHaveValue("visits");
    await expect(page.getByRole("progressbar")).toBeHidden();
    await button("See what would change");
    await expect(page.getByText("1 created, 1 changed, 1 left alone")).toBeVisible();
    await expect(page.getByRole("region", { name: "Changed rows" })).toContainText(/Fee\s*10\.50?\s*12\.75/);
    await button("Import 2 rows");
    await expect(page.getByText("Your role must give a reason.")).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.type("New fees");
    await button("Import 2 rows");
    await expect(page.getByRole("heading", { name: "Imported 2 rows" })).toBeFocused();
    await press(page.getByRole("link", { name: "Back to the list" }));
    await expect(page.getByRole("row", { name: new RegExp(`${club}.*Zoë`) })).toBeVisible();

    const stored = await louver.sql(`select name, cast(fee as text) as fee, joined, email like '%example.com' as kept
      from members where club = '${club}' order by id`);
    expect(stored.map((row) => Object.values(row).join(" "))).toEqual([
      expect.stringMatching(/^Member \d 12\.75 2024-01-15 1$/),
      "=1+1 -5 2024-02-20 1",
      "Zoë 8 2025-04-03 ",
    ]);
  });
}

test("an import stops when a record has changed since the dry run, and can ask for approval", async ({ page }) => {
  const { button, type, chooseFile } = hands(page, "pointer");
  await louver.sql("insert into members (id, name, visits) values (100, 'Member 100', 1)");
  await louver.signIn(page, "trainee@example.com");
  await page.goto(`${louver.url}/import/members`, { waitUntil: "networkidle" });
  await chooseFile("Choose a file", Buffer.from("id,visits\n100,9\n"));
  await expect(page.getByText("The file has 1 row.")).toBeVisible();
  await button("See what would change");
  await type(page.getByLabel("Reason"), "A recount");
  await louver.sql("update members set visits = 2 where id = 100");
  await button("Ask for approval");
  await expect(page.getByText("changed since the dry run")).toBeVisible();
  await button("Check again");
  await expect(page.getByRole("region", { name: "Changed rows" })).toContainText(/Visits\s*2\s*9/);
  await button("Ask for approval");
  await expect(page.getByRole("link", { name: "View request" })).toBeVisible();
  await expectAccessible(page);
  expect(await louver.sql("select cast(visits as text) as visits from members where id = 100")).toEqual([
    { visits: "2" },
  ]);
});
