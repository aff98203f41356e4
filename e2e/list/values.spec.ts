import { expect } from "@playwright/test";
import { ENGINES, type Engine } from "../../test/support/databases.ts";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { addFilter, column, expectColumn, sortBy } from "./list-page.ts";

function ddl(engine: Engine): string {
  const [json, binary, bytes] =
    engine === "postgres" ? ["jsonb", "bytea", "'\\x010203'"] : ["json", "blob", "x'010203'"];
  const longText = engine === "sqlite" ? "hex(zeroblob(1000000))" : "repeat('0', 2000000)";
  const utc = engine === "mysql" ? "" : "Z";
  return `
    create table owners (id integer primary key, name text, email text, ssn text, token text, salary integer);
    insert into owners values (1, 'Sample One', 'one@example.com', '123-45-6789', 'abc', 987654), (2, 'Sample Two', null, null, null, 1);
    create table things (
      id bigint primary key, owner_id integer references owners (id), note text, price numeric(12, 2), born date,
      seen timestamp, stamped timestamptz, facts ${json}, photo ${binary}, essay text
    );
    insert into things values
      (9007199254740992, 1, null, 1234.5, '2001-07-01', '2024-03-10 02:30:00', '2024-03-10T23:59:59.123456${utc}',
       '{"id": 9007199254740993}', ${bytes}, ${longText}),
      (9007199254740993, null, '', 7, null, '2024-03-11 00:00:00', '2024-03-11T00:00:00${utc}', null, null, 'NULL');
    create table "odd.name/with 50%" (id integer primary key, "a.b" text, "x[0]" text, "__proto__" text, "No. of items" text);
    insert into "odd.name/with 50%" values (1, 'b1', 'b2', 'b3', 'b4'), (2, 'a1', 'a2', 'a3', 'a4');
    create table notes (body text);
    insert into notes values ('loose');
    create view owner_names as select name from owners;`;
}

const POLICY = `
version: 1
roles:
  staff:
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow }
      owners:
        fields: { email: mask, ssn: redact, token: hash, salary: deny }
`;

test.use({ timezoneId: "America/New_York" });

for (const engine of ENGINES) {
  test.describe(engine, () => {
    let louver: RunningLouver;
    test.beforeAll(async () => {
      const users = [{ email: "staff@example.com", roles: ["staff"] }];
      louver = await startLouver({ engine, ddl: ddl(engine), policy: POLICY, users, env: { TZ: "Asia/Tokyo" } });
    });
    test.afterAll(() => louver.stop());
    test.beforeEach(({ page }) => louver.signIn(page, "staff@example.com"));

    test("values show exactly as they are stored", async ({ page }) => {
      await page.goto(`${louver.url}/models/things`);
      await expectColumn(page, "ID", ["9007199254740992", "9007199254740993"]);
      await expectColumn(page, "Price", ["1234.50", "7.00"]);
      await expect((await column(page, "Price")).first()).toHaveCSS("text-align", "right");
      await expectColumn(page, "Born", ["2001-07-01", "NULL"]);
      await expectColumn(page, engine === "sqlite" ? "Seen" : "Seen (no zone)", [
        "2024-03-10 02:30:00",
        "2024-03-11 00:00:00",
      ]);
      await expectColumn(page, "Stamped", ["2024-03-10 23:59:59.123456 UTC", "2024-03-11 00:00:00 UTC"]);
      await expectColumn(page, "Facts", ['{"id":9007199254740993}', "NULL"]);
      await expectColumn(page, "Photo", ["3 bytes", "NULL"]);
      await expectColumn(page, "Essay", [/^0{200}…2 MB$/, "NULL"]);

      await expect((await column(page, "Note")).locator("[data-value]")).toHaveText(["NULL", "empty"]);
      // The second essay is the word NULL, and must not look like the absence of a value.
      await expect((await column(page, "Essay")).locator("[data-value=null]")).toHaveCount(0);
      await expect(page.getByRole("link", { name: "Sample One" })).toHaveAttribute("href", "/models/owners/1");
      await expectAccessible(page);
    });

    test("filters keep their digits, and a date means its whole day", async ({ page }) => {
      const cases: [string, string, string | undefined, string][] = [
        ["ID", "is", "9007199254740993", "9007199254740993"],
        ["Stamped", "is", "2024-03-10", "9007199254740992"],
        ["Seen", "is after", "2024-03-10", "9007199254740993"],
        ["Price", "is more than", "7.001", "9007199254740992"],
        ["Note", "is NULL", undefined, "9007199254740992"],
        ["Note", "is", "", "9007199254740993"],
      ];
      await page.goto(`${louver.url}/models/things`);
      for (const [field, condition, value, id] of cases) {
        await addFilter(page, field, condition, value);
        await expectColumn(page, "ID", [id]);
        await page.getByRole("button", { name: /^Remove filter/ }).click();
        await expect(await column(page, "ID")).toHaveCount(2);
      }
    });

    test("protected values are marked, say why, and can't be sorted or filtered", async ({ page }) => {
      await page.goto(`${louver.url}/models/owners`);
      await expectColumn(page, "Email", ["Masked: o***@***.com", "NULL"]);
      await expectColumn(page, "SSN", ["Redacted: [REDACTED]", "Redacted: [REDACTED]"]);
      await expectColumn(page, "Token", [/^Hashed: [0-9a-f]{12}…$/, "NULL"]);
      await page.getByRole("button", { name: /^Masked/ }).hover();
      await expect(page.getByRole("tooltip")).toContainText("The staff role gets this field masked");
      await page.getByRole("button", { name: /^Hashed/ }).focus();
      await expect(page.getByRole("tooltip")).toContainText("The staff role gets this field hashed");

      await expect(page.getByRole("columnheader")).toHaveText(["Open", "ID", "Name", "Email", "SSN", "Token"]);
      await expect(page.getByRole("columnheader").getByRole("button")).toHaveText(["ID", "Name"]);
      await page.getByRole("button", { name: "Filter", exact: true }).click();
      await expect(page.getByLabel("Field").getByRole("option")).toHaveText(["ID", "Name"]);
    });

    test("oddly named models and columns list, sort and filter", async ({ page }) => {
      await page.goto(louver.url);
      await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Odd.name/with 50%" }).click();
      for (const [index, header] of ["A.b", "X[0]", "Proto", "No. of items"].entries()) {
        const [a, b] = [`a${index + 1}`, `b${index + 1}`];
        await expectColumn(page, header, [b, a]);
        await sortBy(page, header);
        await expectColumn(page, header, [a, b]);
        await addFilter(page, header, "is", b);
        await expectColumn(page, header, [b]);
        await page.goto(`${louver.url}/models/${encodeURIComponent("odd.name/with 50%")}`);
      }
      await page.getByRole("link", { name: "New" }).click();
      await expect(page).toHaveTitle(/^New record · Odd\.name\/with 50%/);
      await page.goBack();
      await page.getByRole("link", { name: "Open #2" }).click();
      await expect(page).toHaveTitle(/^Record · Odd\.name\/with 50%/);
    });

    test("a view and a keyless table are read-only, and say why", async ({ page }) => {
      for (const [model, reason, text] of [
        ["owner_names", "This is a view", "Sample One"],
        ["notes", "no primary key", "loose"],
      ]) {
        await page.goto(`${louver.url}/models/${model}`);
        await expect(page.getByRole("gridcell", { name: text })).toBeVisible();
        await expect(page.getByRole("main")).toContainText(reason);
        await expect(page.getByRole("main").getByRole("link", { name: /^(New|Open)/ })).toHaveCount(0);
      }
    });
  });
}
