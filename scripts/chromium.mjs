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
  return onPath.find((path) => existsSync(path)) ?? playwrightsOwn();
}

/**
 * Needs none of the npm packages, so it can run while they are installed.
 * @returns {void}
 */
export function trySystemChromium() {
  if (process.getuid?.() !== 0 || findChromium()) return;
  say("Installing Chromium from the system's packages…");
  aptInstall(["chromium-headless-shell", "fonts-liberation"]);
}

/** @returns {void} */
export function ensureChromium() {
  if (findChromium()) return;
  say("Downloading Chromium…");
  const options = { timeout: DOWNLOAD_TIMEOUT_MS };
  const downloaded = runTool("@playwright/test", "playwright", ["install", "--no-shell", "chromium"], options);
  // A bare container lacks the libraries that the download links to.
  if (downloaded && process.getuid?.() === 0) runTool("@playwright/test", "playwright", ["install-deps", "chromium"]);
  trySystemChromium();
  if (!findChromium()) fail("The tests need Chromium. Install it on PATH, or set LOUVER_TEST_CHROMIUM to its file.");
}

/** @returns {string | undefined} */
function playwrightsOwn() {
  try {
    const path = createRequire(import.meta.url)("@playwright/test").chromium.executablePath();
    return existsSync(path) ? path : undefined;
  } catch {
    // Playwright is not installed yet.
    return undefined;
  }
}
