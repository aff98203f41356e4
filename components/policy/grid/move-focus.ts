import type { KeyboardEvent } from "react";

const STEPS: Record<string, { axis: "row" | "column"; by: number }> = {
  ArrowLeft: { axis: "row", by: -1 },
  ArrowRight: { axis: "row", by: 1 },
  ArrowUp: { axis: "column", by: -1 },
  ArrowDown: { axis: "column", by: 1 },
};

/** Moves the focus among a table's buttons by the arrow keys, passing over cells that have none. */
export function moveFocus(event: KeyboardEvent<HTMLTableElement>): void {
  const step = STEPS[event.key];
  const current = event.target;
  if (!step || event.altKey || event.metaKey || !(current instanceof HTMLButtonElement)) return;
  const lineOf = (button: Element): unknown =>
    step.axis === "row" ? button.closest("tr") : button.closest<HTMLTableCellElement>("td, th")?.cellIndex;
  const line = [...event.currentTarget.querySelectorAll("button")].filter(
    (button) => lineOf(button) === lineOf(current),
  );
  event.preventDefault();
  line[line.indexOf(current) + step.by]?.focus();
}
