import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.mjs";

// Each spec file starts its own server from the production build: see e2e/support.
export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  globalSetup: "./test/support/global-setup.ts",
  // The built code is plain JavaScript already.
  build: { external: ["**/dist/**"] },
  // A test often waits for its server or its browser, so a third keeps two cores busy.
  workers: 3,
  forbidOnly: Boolean(process.env.CI),
  // To keep CI well inside its time, it leaves these repeats on a further engine to `npm test`.
  grepInvert: process.env.CI ? /Chinook on postgres (?!the API)|\bmysql\b(?! (the API|policy check))/ : undefined,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    // Otherwise each click in a menu or a dialog waits for it to fade in.
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
});
