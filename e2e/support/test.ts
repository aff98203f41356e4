import { type BrowserContext, test as base, expect } from "@playwright/test";

const VIOLATION = "Content-Security-Policy violation:";

/** Playwright's `test`, which also fails when a page breaks its Content-Security-Policy or asks another origin for anything. */
export const test = base.extend<{ checkBreaches: undefined }, { breaches: string[] }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  breaches: [({}, use) => use([]), { scope: "worker" }],
  browser: [
    async ({ browser, breaches }, use) => {
      // Every context comes from here, those that a test opens for a second person too.
      const newContext = browser.newContext.bind(browser);
      browser.newContext = async (options) => watch(await newContext(options), breaches);
      await use(browser);
    },
    { scope: "worker" },
  ],
  checkBreaches: [
    async ({ breaches }, use) => {
      await use(undefined);
      expect(breaches.splice(0)).toEqual([]);
    },
    { auto: true },
  ],
});

async function watch(context: BrowserContext, breaches: string[]): Promise<BrowserContext> {
  // The browser logs no violation that a script catches, but it fires the event for all.
  await context.addInitScript((prefix) => {
    document.addEventListener("securitypolicyviolation", (event) => {
      console.debug(`${prefix} ${event.effectiveDirective} ${event.blockedURI} at ${event.sourceFile}`);
    });
  }, VIOLATION);
  context.on("console", (message) => {
    if (message.text().startsWith(VIOLATION)) breaches.push(message.text());
  });
  context.on("request", (request) => {
    if (request.isNavigationRequest() || !/^https?:/.test(request.url())) return;
    const from = new URL(request.frame().url()).origin;
    if (new URL(request.url()).origin !== from) breaches.push(`${from} asked for ${request.url()}`);
  });
  return context;
}
