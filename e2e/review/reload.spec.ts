import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";

const POLICY = `version: 1
roles:
  admin:
    console: [policy, audit]
    models:
      people: { fields: { "*": allow, ssn: mask } }
`;

let louver: RunningLouver;
test.beforeAll(async () => {
  louver = await startLouver({
    ddl: "create table people (id integer primary key, ssn text); insert into people values (1, '123-45-6789');",
    policy: POLICY,
    users: [{ email: "admin@example.com", roles: ["admin"] }],
  });
});
test.afterAll(() => louver.stop());

test("a changed file takes effect, a faulty one is shown, and a record leads to its version", async ({ page }) => {
  const rewrite = (rule: string) =>
    writeFileSync(join(louver.directory, "policy.yaml"), POLICY.replace("ssn: mask", rule));
  const listShows = (text: string) =>
    expect(async () => {
      await page.goto(`${louver.url}/models/people`);
      await expect(page.getByRole("main")).toContainText(text, { timeout: 2000 });
    }).toPass();
  await louver.signIn(page, "admin@example.com");
  await listShows("***6789");
  rewrite("ssn: allow");
  await listShows("123-45-6789");
  rewrite("snn: deny");
  await listShows('policy.yaml:6: "people" has no column "snn"');
  await expect(page.getByRole("main")).toContainText("123-45-6789");

  await page.goto(`${louver.url}/policy/history`);
  await expect(page.getByText("the last good version is still in force")).toHaveCount(1);
  await expect(page.getByText("admin now reads people.ssn in clear; it was masked")).toBeVisible();
  await expectAccessible(page);

  const [{ id }] = await louver.sql("select id from louver_audit where tool_name = 'query' order by seq limit 1");
  await page.goto(`${louver.url}/audit?id=${id}`);
  await page.getByTitle("Show the version that decided this").click();
  await expect(page.getByText("This is the first version")).toBeVisible();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(POLICY);
});
