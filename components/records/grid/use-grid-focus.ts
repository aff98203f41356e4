import { type RefCallback, useMemo } from "react";
import { cellOf, keepOneTabStop, rowOf, stopAt } from "./grid-focus";

export interface GridFocus {
  ref: RefCallback<HTMLTableElement>;
  /** Gives the focus back to the table: where it last was, or in that column of another row of records. */
  enter(row?: number): void;
}

/** Makes the table one tab stop. The stop is kept in the DOM, so that moving it renders nothing. */
export function useGridFocus(): GridFocus {
  return useMemo((): GridFocus => {
    let table: HTMLTableElement | null = null;
    let place = { row: 1, column: 0 };
    const enter = (row = place.row - 1): void => void (table && stopAt(table, row + 1, place.column)?.focus());

    function watch(element: HTMLTableElement): () => void {
      table = element;
      place = { row: 1, column: 0 };
      let focused: HTMLElement | undefined;
      const mark = (): void => {
        const isLost = focused?.isConnected === false;
        if (isLost) focused = undefined;
        keepOneTabStop(element, focused ?? stopAt(element, place.row, place.column));
        // A saved row can leave the list, and take the focus with it.
        if (isLost && document.activeElement === document.body) enter();
      };
      const follow = ({ target }: FocusEvent): void => {
        const cell = cellOf(target);
        if (!cell) return;
        place = { row: rowOf(cell).rowIndex, column: cell.cellIndex };
        focused = target as HTMLElement;
        mark();
      };
      const enterOnArrow = (event: KeyboardEvent): void => {
        const isIdle = event.target instanceof Element && event.target.matches("body, main, main [type=search]");
        if (event.key !== "ArrowDown" || !isIdle || event.isComposing || event.defaultPrevented) return;
        event.preventDefault();
        enter();
      };
      mark();
      const changes = new MutationObserver(mark);
      changes.observe(element, { childList: true, subtree: true });
      const listening = new AbortController();
      element.addEventListener("focusin", follow, { signal: listening.signal });
      window.addEventListener("keydown", enterOnArrow, { signal: listening.signal });
      return () => {
        table = null;
        changes.disconnect();
        listening.abort();
      };
    }

    return { ref: (element) => (element ? watch(element) : undefined), enter };
  }, []);
}
