import { useState } from "react";
import type { RecordRow } from "@/lib/wire/records";
import { isSelected, NOTHING_SELECTED, type Selection, toggled, withRows } from "./selection";

export interface RowSelection extends Selection {
  isEmpty: boolean;
  /** How much of the page is chosen. */
  ofPage: "none" | "some" | "all";
  has(key: string): boolean;
  toggle(key: string, extent: "row" | "range"): void;
  add(keys: string[]): void;
  togglePage(): void;
  selectPage(): void;
  selectAll(): void;
  clear(): void;
}

/** `matches` names the search and filters. When it changes the selection ends, since its rows may be out of sight. */
export function useSelection(rows: RecordRow[], matches: string): RowSelection {
  const [held, setHeld] = useState({ matches, selection: NOTHING_SELECTED });
  const set = (selection: Selection): void => setHeld({ matches, selection });
  if (held.matches !== matches) set(NOTHING_SELECTED);
  const { selection } = held;
  const page = rows.flatMap(({ key }) => key ?? []);
  const has = (key: string): boolean => isSelected(selection, key);
  const ofPage = !page.some(has) ? "none" : page.every(has) ? "all" : "some";
  return {
    ...selection,
    isEmpty: !selection.isAll && selection.keys.size === 0,
    ofPage,
    has,
    toggle: (key, extent) => set(toggled(selection, page, key, extent)),
    add: (keys) => selection.isAll || set(withRows(selection, page, keys, true)),
    togglePage: () => set(withRows(selection, page, page, ofPage !== "all")),
    selectPage: () => set(withRows(NOTHING_SELECTED, page, page, true)),
    selectAll: () => set({ ...NOTHING_SELECTED, isAll: true }),
    clear: () => set(NOTHING_SELECTED),
  };
}
