import type { KeyboardEvent } from "react";
import type { RecordRow } from "@/lib/wire/records";
import { cellOf, rowOf, stopAfter } from "./grid-focus";
import type { RecordGrid } from "./use-record-grid";

export function onGridKey(grid: RecordGrid, event: KeyboardEvent<HTMLTableElement>): void {
  const target = event.target as HTMLElement;
  const cell = cellOf(target);
  // A menu's keys bubble here through React, though it is outside the table.
  if (!cell || !event.currentTarget.contains(cell) || event.defaultPrevented || event.altKey) return;
  const action = grid.edited ? whileEditorLoads(grid, event) : (move(grid, event) ?? command(grid, cell, event));
  if (!action) return;
  event.preventDefault();
  action();
}

type Action = (() => unknown) | undefined;

/** What is typed before the editor has the focus is meant for the editor, and must not act on rows. */
function whileEditorLoads(grid: RecordGrid, { key }: KeyboardEvent): Action {
  return () => key === "Escape" && grid.edit(undefined);
}

function move(grid: RecordGrid, event: KeyboardEvent<HTMLTableElement>): Action {
  const from = event.target as HTMLElement;
  const to = stopAfter(event.currentTarget, from, event);
  if (!to) return undefined;
  return () => {
    to.focus({ preventScroll: true });
    cellOf(to)?.scrollIntoView({ block: "nearest", inline: "nearest" });
    const [start = 0, end = 0] = [from, to].map((stop) => stop.closest("tr")?.rowIndex);
    if (!event.shiftKey || start === end) return;
    const passed = grid.rows.slice(Math.max(Math.min(start, end) - 1, 0), Math.max(start, end));
    grid.selection?.add(passed.flatMap(({ key }) => key ?? []));
  };
}

function command(grid: RecordGrid, cell: HTMLTableCellElement, event: KeyboardEvent): Action {
  const { selection, panelKey } = grid;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) return key === "a" ? selection?.togglePage : undefined;
  if (key === "escape") return panelKey === null ? selection?.clear : () => grid.showInPanel(null);
  const row = grid.rows[rowOf(cell).rowIndex - 1];
  if (row) return rowCommand(grid, row, cell, event);
  return key === "x" ? selection?.togglePage : undefined;
}

function rowCommand(grid: RecordGrid, row: RecordRow, cell: HTMLTableCellElement, event: KeyboardEvent): Action {
  const { key } = row;
  const { column: field } = cell.dataset;
  const target = event.target as HTMLElement;
  switch (event.key.toLowerCase()) {
    case "f2":
    case "e":
      return field === undefined ? undefined : () => grid.edit({ row, field, element: cell });
    case "enter":
      return key === null || target.matches("a") ? undefined : () => rowOf(cell).querySelector("a")?.click();
    case "x":
      return key === null ? undefined : () => grid.selection?.toggle(key, event.shiftKey ? "range" : "row");
    case " ":
      return key === null || target.matches("input")
        ? undefined
        : () => grid.showInPanel(key === grid.panelKey ? null : key);
    default:
      return undefined;
  }
}
