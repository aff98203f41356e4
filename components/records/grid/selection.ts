/** The chosen records: some by key, from any page, or all that match the list. */
export interface Selection {
  keys: ReadonlySet<string>;
  isAll: boolean;
  /** The row toggled last, where a range starts. */
  anchor?: string;
}

export const NOTHING_SELECTED: Selection = { keys: new Set(), isAll: false };

export function isSelected({ keys, isAll }: Selection, key: string): boolean {
  return isAll || keys.has(key);
}

/** `page` holds the keys on screen. "All that match" has no exceptions, so changing a row first narrows it to those. */
export function withRows(selection: Selection, page: string[], rows: string[], isChosen: boolean): Selection {
  const keys = new Set(selection.isAll ? page : selection.keys);
  for (const key of rows.filter((row) => page.includes(row))) {
    if (isChosen) keys.add(key);
    else keys.delete(key);
  }
  return { keys, isAll: false, anchor: rows.at(-1) };
}

/** Flips a row. As a range, the rows from the anchor to it follow. */
export function toggled(selection: Selection, page: string[], key: string, extent: "row" | "range"): Selection {
  const to = page.indexOf(key);
  const from = extent === "range" && selection.anchor !== undefined ? page.indexOf(selection.anchor) : -1;
  const between = from < 0 ? [] : page.slice(Math.min(from, to), Math.max(from, to) + 1);
  return withRows(selection, page, [...between, key], !isSelected(selection, key));
}
