const CONTROLS = "a[href], button, input";
const PAGE_ROWS = 10;

/** Where the arrow keys stop in a cell: at its own controls, or else at the cell. `data-pointer` marks a control that a key stands for. */
export function stopsIn(cell: HTMLElement): HTMLElement[] {
  const controls = [...cell.querySelectorAll<HTMLElement>(`:is(${CONTROLS}):not([data-pointer])`)];
  return controls.length > 0 ? controls : [cell];
}

export function cellOf(target: EventTarget | null): HTMLTableCellElement | null {
  return target instanceof Element ? target.closest<HTMLTableCellElement>("td, th") : null;
}

export function rowOf(cell: HTMLTableCellElement): HTMLTableRowElement {
  return cell.parentElement as HTMLTableRowElement;
}

/** The stop nearest to a position, which may lie outside the table. Row 0 is the header. */
export function stopAt({ rows }: HTMLTableElement, row: number, column: number): HTMLElement | undefined {
  const cells = rows[Math.max(0, Math.min(row, rows.length - 1))]?.cells;
  const cell = cells?.[Math.min(column, cells.length - 1)];
  return cell && stopsIn(cell)[0];
}

/** Takes everything in the table but one stop out of the Tab order. */
export function keepOneTabStop(table: HTMLTableElement, stop: HTMLElement | undefined): void {
  for (const element of table.querySelectorAll<HTMLElement>(`td, th, ${CONTROLS}`)) {
    const index = element === stop ? "0" : "-1";
    if (element.getAttribute("tabindex") !== index) element.setAttribute("tabindex", index);
  }
}

/** Where a key leads from a stop: the same stop at an edge, and nothing for a key that does not move. */
export function stopAfter(
  table: HTMLTableElement,
  from: HTMLElement,
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey">,
): HTMLElement | undefined {
  const cell = cellOf(from);
  if (!cell) return undefined;
  const { rowIndex, cells } = rowOf(cell);
  const stops = [...cells].flatMap(stopsIn);
  const at = stops.indexOf(stops.includes(from) ? from : (stopsIn(cell)[0] ?? cell));
  const inRow = (row: number): HTMLElement | undefined => stopAt(table, row, cell.cellIndex);
  switch (key) {
    case "ArrowLeft":
      return stops[at - 1] ?? from;
    case "ArrowRight":
      return stops[at + 1] ?? from;
    case "ArrowUp":
      return inRow(rowIndex - 1);
    case "ArrowDown":
      return inRow(rowIndex + 1);
    case "PageUp":
      return inRow(Math.max(rowIndex - PAGE_ROWS, 1));
    case "PageDown":
      return inRow(rowIndex + PAGE_ROWS);
    case "Home":
      return ctrlKey || metaKey ? inRow(1) : stops[0];
    case "End":
      return ctrlKey || metaKey ? inRow(table.rows.length) : stops.at(-1);
    default:
      return undefined;
  }
}
