// Runs the fault tests at their full count, against the production build. Arguments pass on to Vitest.
import { fail, runTool } from "./checkout.mjs";
import { ensureBuilt } from "./ensure-built.mjs";
import { ensureInstalled } from "./ensure-installed.mjs";

ensureInstalled();
ensureBuilt();

process.env.LOUVER_TEST_FAULTS = "full";
const flags = ["--reporter=verbose", ...process.argv.slice(2)];
if (!runTool("vitest", "vitest", ["run", "test/faults", ...flags], { stdio: "inherit" })) fail("Some tests failed.");
