// The programs that the tests need and npm does not bring.
import { trySystemChromium } from "./chromium.mjs";
import { ensureOptionalServers } from "./optional-servers.mjs";
import { ensurePostgres } from "./postgres.mjs";

// Otherwise Playwright's own download, which needs the npm packages, is tried first.
if (process.env.LOUVER_TEST_SYSTEM_CHROMIUM) trySystemChromium();
ensurePostgres();
if (process.env.LOUVER_TEST_EVERY_SERVER) ensureOptionalServers();
