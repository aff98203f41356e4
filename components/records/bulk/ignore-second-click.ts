import type { MouseEvent } from "react";

/** For a button whose first click can change what it asks: a double click must not answer the new question. */
export function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}
