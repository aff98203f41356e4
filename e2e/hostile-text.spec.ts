import { expect } from "@playwright/test";
import {
  HOSTILE_COLUMN,
  HOSTILE_DDL,
  HOSTILE_LINE,
  HOSTILE_POLICY,
  HOSTILE_TABLE,
  HOSTILE_TEXT,
} from "../test/support/hostile-text.ts";
import { type RunningLouver, startLouver } from "./support/index.ts";
import { test } from "./support/test.ts";

const MARKUP = "<img src=x id=injected onerror=alert(1)>";
const model = encodeURIComponent(HOSTILE_TABLE);

let louver: RunningLouver;
test.beforeAll(async () => {
  const users = ["admin", "clerk"].map((role) => ({ email: `${role}@example.com`, roles: [role] }));
  louver = await startLouver({ ddl: HOSTILE_DDL, policy: HOSTILE_POLICY, users });
});
test.afterAll(() => louver.stop());

test("markup in names, values, reasons and headers stays text on every screen", async ({ page }) => {
  async function send(method: string, path: string, data: object) {
    const headers = { Origin: louver.url, "X-Trace-ID": HOSTILE_LINE };
    const reply = await page.request.fetch(`${louver.url}/api/v1/${path}`, { method, data, headers });
    expect(reply.ok(), await reply.text()).toBe(true);
    return reply.json();
  }
  async function expectAsText(place = page.getByRole("main")) {
    await expect(place).toContainText(MARKUP);
    await expect(page.locator("#injected")).toHaveCount(0);
  }

  await louver.signIn(page, "admin@example.com");
  const data = { id: "a", title: HOSTILE_LINE, [HOSTILE_COLUMN]: HOSTILE_TEXT };
  await send("POST", `models/${model}/records`, { data, reason: HOSTILE_TEXT });
  await send("POST", "saved-views", { model: HOSTILE_TABLE, name: `View ${MARKUP}`, settings: { search: "a" } });
  await louver.signIn(page, "clerk@example.com");
  await send("PATCH", `models/${model}/records/a`, { data: { [HOSTILE_COLUMN]: MARKUP }, reason: HOSTILE_TEXT });
  await louver.signIn(page, "admin@example.com");

  await page.goto(`${louver.url}/models/${model}`);
  await expectAsText(page.getByRole("row").last());
  await expect(page.getByRole("columnheader", { name: /<img id=injected/i })).toBeVisible();

  await page.keyboard.press("Control+k");
  await page.getByRole("combobox", { name: "Search models, pages and records" }).fill("onerror");
  await expectAsText(page.getByRole("option", { name: /View <img/ }).first());
  await expectAsText(page.getByRole("option", { name: /drop table/ }).first());

  await page.goto(`${louver.url}/models/${model}/a`);
  await expect(page.getByRole("textbox", { name: "Title", exact: true })).toHaveValue(HOSTILE_LINE);
  await expectAsText();

  await page.goto(`${louver.url}/approvals`);
  await expectAsText(page.getByRole("article"));

  const { rows } = await (await page.request.get(`${louver.url}/api/v1/audit?action=create`)).json();
  await page.goto(`${louver.url}/audit?id=${rows[0].id}`);
  await expectAsText(page.getByText("drop table").first());

  await page.goto(`${louver.url}/import/${model}`, { waitUntil: "networkidle" });
  const buffer = Buffer.from(`id,title,"${HOSTILE_COLUMN.replaceAll('"', '""')}"\nb,${MARKUP},x\n`);
  await page.locator("input[type=file]").setInputFiles({ name: `${MARKUP}.csv`, mimeType: "text/csv", buffer });
  await expect(page.getByText(`${MARKUP}.csv`).first()).toBeVisible();
  await page.getByRole("button", { name: "See what would change" }).click();
  await expect(page.getByText(/1 created/)).toBeVisible();
  await expectAsText();
});
