import { expect, type Locator, type Page } from "@playwright/test";

/** A column's cells, top to bottom, once the table is there. */
export async function column(page: Page, header: string): Promise<Locator> {
  const cell = page.getByRole("columnheader", { name: header, exact: true });
  const index = await cell.evaluate((element: HTMLTableCellElement) => element.cellIndex);
  return page.locator(`tbody td:nth-child(${index + 1})`);
}

export async function expectColumn(page: Page, header: string, texts: (string | RegExp)[]): Promise<void> {
  await expect(await column(page, header)).toHaveText(texts);
}

export async function addFilter(page: Page, field: string, condition: string, value?: string): Promise<void> {
  await page.getByRole("button", { name: "Filter", exact: true }).click();
  const form = page.getByRole("dialog", { name: "Filter" });
  await form.getByLabel("Field").selectOption({ label: field });
  await form.getByLabel("Condition").selectOption({ label: condition });
  if (value !== undefined) await form.getByLabel(/^Values?$/).fill(value);
  await form.getByRole("button", { name: "Apply" }).click();
}

export function sortBy(page: Page, header: string): Promise<void> {
  return page.getByRole("columnheader").getByRole("button", { name: header, exact: true }).click();
}

export function pagingStatus(page: Page): Locator {
  return page.getByRole("navigation", { name: "Pages" }).getByRole("status");
}
