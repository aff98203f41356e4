import { fail, runTool } from "./checkout.mjs";
import { ensureChromium } from "./chromium.mjs";
import { ensureBuilt } from "./ensure-built.mjs";
import { ensureInstalled } from "./ensure-installed.mjs";
import { ensurePostgres } from "./postgres.mjs";

if (process.argv.length > 2) fail('To run some of the tests, use "npx vitest run FILE" or "npx playwright test FILE".');

ensureInstalled();
ensureChromium();
ensurePostgres();
ensureBuilt();

const passed = [
  runTool("vitest", "vitest", ["run"], { stdio: "inherit" }),
  runTool("@playwright/test", "playwright", ["test"], { stdio: "inherit" }),
];
if (passed.includes(false)) fail("Some tests failed.");
