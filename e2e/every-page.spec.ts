import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { expect } from "@playwright/test";
import { expectAccessibleInBothThemes, type RunningDemo, startDemo } from "./support/index.ts";
import { test } from "./support/test.ts";

/** Other tests check these in both themes, with something on them. A new page is visited here unless it is listed. */
const CHECKED_ELSEWHERE = {
  "/account": "account.spec.ts",
  "/enrol": "account.spec.ts",
  "/import/[model]": "day/spreadsheet.spec.ts",
  "/login": "sign-in.spec.ts",
  "/models/[model]": "list/finding.spec.ts",
  "/models/[model]/[key]": "forms/related.spec.ts",
  "/people": "day/invite.spec.ts",
  "/policy": "review/policy.spec.ts",
  "/policy/draft": "review/draft.spec.ts",
  "/preview": "review/preview.spec.ts",
  "/set-password": "day/invite.spec.ts",
  "/setup": "sign-in.spec.ts",
  "/tools/[name]": "tools.spec.ts",
};

const ROUTES = readdirSync(new URL("../app", import.meta.url), { recursive: true, encoding: "utf8" })
  .filter((file) => basename(file) === "page.tsx")
  .map((file) => dirname(`/${file}`.replaceAll(/\/\(\w+\)/g, "")));

let demo: RunningDemo;
test.beforeAll(async () => {
  demo = await startDemo();
});
test.beforeEach(({ page }) => demo.signIn(page, "admin"));
test.afterAll(() => demo.stop());

test("axe finds nothing serious on any other page, light or dark", async ({ page }) => {
  expect(ROUTES).toEqual(expect.arrayContaining(Object.keys(CHECKED_ELSEWHERE)));
  for (const route of ROUTES.filter((route) => !(route in CHECKED_ELSEWHERE))) {
    await test.step(route, async () => {
      const query = route === "/audit/readers" ? "?model=orders&key=1" : "";
      const url = demo.url + route.replace("[model]", "orders") + query;
      expect((await page.goto(url))?.status()).toBe(200);
      await expect(page).toHaveURL(url);
      await expect(page.getByRole("heading", { level: 1 })).not.toHaveText(/No access|not found|could not/);
      await expect(page.locator("[aria-busy=true], form[inert]")).toHaveCount(0);
      await expectAccessibleInBothThemes(page);
    });
  }
});

test("nor on the pages for an unknown address and for a failure", async ({ page }) => {
  await page.goto(`${demo.url}/no-such-page`);
  await expect(page.getByRole("heading", { name: "Page not found" })).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await page.goto(`${demo.url}/models/orders/1`);
  await expect(page.locator("form[inert]")).toHaveCount(0);
  // As after an upgrade, when the scripts that an open page asks for are gone.
  await page.route("**/_next/static/**", (route) => route.abort());
  await page.getByRole("button", { name: "History" }).click();
  await expect(page.getByRole("heading", { name: "This page could not be shown" })).toBeVisible();
  await expectAccessibleInBothThemes(page);
});

test("markup that reached a page could run nothing and load nothing, and any test would notice", async ({
  page,
  breaches,
}) => {
  await page.goto(`${demo.url}/policy/instances`);
  await expect(page.getByRole("row", { name: /Answered you.*Running/ })).toBeVisible();
  const otherOrigin = demo.url.replace("127.0.0.1", "localhost");
  await page.evaluate((origin) => {
    document.body.insertAdjacentHTML("beforeend", `<img src="${origin}/icon.svg" onerror="document.title = 'Ran'">`);
  }, otherOrigin);
  await expect.poll(() => breaches.toSorted().join()).toMatch(/img-src.*script-src-attr.*asked for/);
  await expect(page).not.toHaveTitle("Ran");
  breaches.length = 0;
});
