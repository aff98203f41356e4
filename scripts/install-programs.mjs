// The programs that the tests need and npm does not bring.
import { trySystemChromium } from "./chromium.mjs";
import { ensurePostgres } from "./postgres.mjs";

trySystemChromium();
ensurePostgres();
