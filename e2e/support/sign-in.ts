import type { Page } from "@playwright/test";

/** Signs the page's browser context in through `/api/auth/{route}`, without visiting a page. */
export async function signInThrough(page: Page, url: string, route: string, data: object): Promise<void> {
  const reply = await page.request.post(`${url}/api/auth/${route}`, { data, headers: { Origin: url } });
  if (!reply.ok()) throw new Error(`Sign-in gave ${reply.status()}: ${await reply.text()}`);
}
