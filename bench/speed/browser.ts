import { gzipSync } from "node:zlib";
import { type Browser, chromium } from "@playwright/test";
import { findChromium } from "../../scripts/chromium.mjs";
import { median } from "../scale/measure.ts";
import type { Options } from "./options.ts";
import { printComparison } from "./report.ts";
import type { Target } from "./target.ts";

const QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

interface Visit {
  milliseconds: number;
  kilobytes: number;
}

export async function measureBrowser(all: Target[], options: Options): Promise<void> {
  const targets = all.filter((target) => target.console);
  const visit = await visitLists(targets, options.rounds);
  printComparison("The list of orders, in Chromium", targets, [
    ["Cold navigation to the first rows, in milliseconds", (target) => visit(target).milliseconds],
    ["JavaScript, gzipped, in kB", (target) => visit(target).kilobytes],
  ]);
}

/** The browser's cache is empty at each visit. The server has answered one before. */
export async function visitLists(targets: Target[], rounds: number): Promise<(target: Target) => Visit> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  const visits = new Map(targets.map((target): [Target, Visit[]] => [target, []]));
  try {
    for (let round = 0; round <= rounds; round++) {
      for (const [target, own] of visits) own.push(await visitList(browser, target));
    }
  } finally {
    await browser.close();
  }
  return (target) => {
    const own = visits.get(target)?.slice(1) ?? [];
    return {
      milliseconds: median(own.map((each) => each.milliseconds)),
      kilobytes: median(own.map((each) => each.kilobytes)),
    };
  };
}

async function visitList(browser: Browser, { name, server, console: pages }: Target): Promise<Visit> {
  if (!pages) throw new Error(`${name} has no pages.`);
  const page = await browser.newPage();
  try {
    await pages.signIn(page);
    const scripts: Promise<Buffer>[] = [];
    page.on(
      "response",
      (response) => /javascript/.test(response.headers()["content-type"] ?? "") && scripts.push(response.body()),
    );
    await page.goto(server.url + pages.listPath, { waitUntil: "commit" });
    // The page's own clock starts with the navigation, and is read at the first frame that has a row.
    const shownAt = await page.waitForFunction(
      (row) => document.querySelector(row)?.checkVisibility() && performance.now(),
      pages.firstRow,
    );
    const milliseconds = Number(await shownAt.jsonValue());
    await page.waitForLoadState("networkidle");
    return {
      milliseconds,
      kilobytes: (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000,
    };
  } finally {
    await page.close();
  }
}
