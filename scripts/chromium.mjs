import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { aptInstall } from "./apt-install.mjs";
import { fail, runTool, say } from "./checkout.mjs";

// The headless shell draws no window around a page, and so opens one several times faster.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

/**
 * The browser for the tests: the one that LOUVER_TEST_CHROMIUM names, else one on PATH, else Playwright's own.
 * @returns {string | undefined}
 */
export function findChromium() {
  const setting = process.env.LOUVER_TEST_CHROMIUM;
  if (setting)
    return existsSync(setting) ? setting : fail(`LOUVER_TEST_CHROMIUM names ${setting}, which does not exist.`);
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const { chromium } = createRequire(import.meta.url)("@playwright/test");
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

/** @returns {void} */
export function ensureChromium() {
  if (findChromium()) return;
  say("Downloading Chromium…");
  const isRoot = process.getuid?.() === 0;
  const options = { timeout: DOWNLOAD_TIMEOUT_MS };
  if (runTool("@playwright/test", "playwright", ["install", "--no-shell", "chromium"], options)) {
    // A bare container lacks the libraries that the download links to.
    if (isRoot) runTool("@playwright/test", "playwright", ["install-deps", "chromium"]);
  } else if (isRoot) {
    say("The download failed. Installing Chromium from the system's packages…");
    aptInstall(["chromium-headless-shell", "fonts-liberation"]);
  }
  if (!findChromium()) fail("The tests need Chromium. Install it on PATH, or set LOUVER_TEST_CHROMIUM to its file.");
}
