import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fail, ROOT, runTool } from "./checkout.mjs";
import { ensureChromium } from "./chromium.mjs";
import { ensureBuilt } from "./ensure-built.mjs";
import { ensureInstalled } from "./ensure-installed.mjs";
import { sayWhatWasSkipped } from "./optional-servers.mjs";

if (process.argv.length > 2) fail('To run some of the tests, use "npx vitest run FILE" or "npx playwright test FILE".');

// In a process of its own, so that it runs beside npm's install and the build.
const programs = spawn(process.execPath, [join(ROOT, "scripts", "install-programs.mjs")], { stdio: ["ignore", 2, 2] });
ensureInstalled();
ensureBuilt();
const [code] = await once(programs, "exit");
if (code !== 0) fail("A program that the tests need is missing: see the message above.");
ensureChromium();

const passed = [
  runTool("vitest", "vitest", ["run"], { stdio: "inherit" }),
  runTool("@playwright/test", "playwright", ["test"], { stdio: "inherit" }),
];
sayWhatWasSkipped();
if (passed.includes(false)) fail("Some tests failed.");
