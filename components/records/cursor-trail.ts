// The API pages forwards only. To go back, the tab remembers which cursor led to each other one.
const PREFIX = "louver:cursor-before:";

export function rememberStep(from: string, to: string): void {
  try {
    sessionStorage.setItem(PREFIX + to, from);
  } catch {
    // With storage off or full, "First page" and the browser's Back still work.
  }
}

/** The cursor of the page before, which is "" for the first page. Null if this tab never saw that page. */
export function cursorBefore(cursor: string): string | null {
  try {
    return sessionStorage.getItem(PREFIX + cursor);
  } catch {
    return null;
  }
}
